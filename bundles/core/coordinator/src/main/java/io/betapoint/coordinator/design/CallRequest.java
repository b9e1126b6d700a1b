package io.betapoint.coordinator.design;

import io.betapoint.coordinator.evaluation.PointHash;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One call that a study wants of its model. Requests for the same call are equal. */
final class CallRequest {
    private final ProblemAtDesign at;
    private final double[] x;
    private final Key key;

    /** @param gradients whether a program is to give its gradients too */
    CallRequest(ProblemAtDesign at, double[] x, boolean gradients) {
        this.at = at;
        this.x = x;
        this.key = new Key(at.hash(), PointHash.of(x), gradients);
    }

    ProblemAtDesign at() {
        return at;
    }

    double[] x() {
        return x;
    }

    Key key() {
        return key;
    }

    /** The requests of each design, in the order of their first ones. */
    static List<List<CallRequest>> byDesign(Collection<CallRequest> requests) {
        return List.copyOf(requests.stream()
                .collect(
                        Collectors.groupingBy(request -> request.key.design(), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CallRequest request && key.equals(request.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }

    /** Stands for a call in a cache, without keeping its point or its design in memory. */
    record Key(PointHash design, PointHash x, boolean gradients) {}
}

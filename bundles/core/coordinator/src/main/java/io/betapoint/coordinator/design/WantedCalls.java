package io.betapoint.coordinator.design;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The calls and exact gradients that are to go out in one batch, each of them once. */
final class WantedCalls {
    final Set<CallRequest> calls = new LinkedHashSet<>();

    /** Each is computed after the calls, whose outputs it may use. */
    final Map<Object, Supplier<double[]>> gradients = new LinkedHashMap<>();

    /** Whether a failed call makes the others needless. */
    boolean fatal;

    static WantedCalls of(Collection<CallRequest> calls) {
        WantedCalls wanted = new WantedCalls();
        wanted.calls.addAll(calls);
        return wanted;
    }

    void add(WantedCalls other) {
        calls.addAll(other.calls);
        gradients.putAll(other.gradients);
    }
}

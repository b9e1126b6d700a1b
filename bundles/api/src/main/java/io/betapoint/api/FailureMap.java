package io.betapoint.api;

import java.util.List;

/** The probability of failure at each node of a mesh, in the order of its points. */
public record FailureMap(Mesh mesh, List<Double> pf) {
    public FailureMap {
        pf = List.copyOf(pf);
        if (pf.size() != mesh.points().size()) {
            throw new IllegalArgumentException(
                    pf.size() + " values for " + mesh.points().size() + " nodes");
        }
    }
}

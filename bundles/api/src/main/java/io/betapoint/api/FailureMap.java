package io.betapoint.api;

import java.util.List;

/** The probability of failure at each node of a mesh. */
public record FailureMap(List<Node> nodes) {
    public FailureMap {
        nodes = List.copyOf(nodes);
    }

    /** A node's coordinates, and its probability of failure. */
    public record Node(List<Double> at, double pf) {}
}

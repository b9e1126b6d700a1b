package io.betapoint.method.subset;

/** A sample with its values, and the index of the plain sample that its chains descend from. */
final class ChainState {
    final double[] u;
    /** g, and then the modes of a system. */
    final double[] values;

    final int ancestor;

    ChainState(double[] u, double[] values, int ancestor) {
        this.u = u;
        this.values = values;
        this.ancestor = ancestor;
    }

    double g() {
        return values[0];
    }
}

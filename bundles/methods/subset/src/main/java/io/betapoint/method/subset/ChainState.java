package io.betapoint.method.subset;

/** A state of a Markov chain: a point, its values, and the index of the first-level sample that it descends from. */
final class ChainState {
    final double[] u;
    /** The value of g, followed by those of a system's modes. */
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

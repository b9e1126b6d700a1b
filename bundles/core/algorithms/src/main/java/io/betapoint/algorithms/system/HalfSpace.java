package io.betapoint.algorithms.system;

import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.Vectors;

/** The half-space alpha . u &gt;= beta, in which a linearized limit state fails. */
public final class HalfSpace {
    final double[] alpha;
    final double beta;
    /** The point at which the limit state was linearized. */
    final double[] u;

    /** The norm of the gradient at that point. */
    final double slope;
    /** The mode of a system that it belongs to, or {@link WeightedPoint#WHOLE}. */
    final int mode;

    /** The tangent plane, moved along its normal to the distance {@code beta}. */
    public HalfSpace(Tangent tangent, double beta, int mode) {
        double[] gradient = tangent.gradient();
        this.alpha = Vectors.times(-1, Vectors.unit(gradient));
        this.beta = beta;
        this.u = tangent.u();
        this.slope = Vectors.norm(gradient);
        this.mode = mode;
    }

    public int mode() {
        return mode;
    }

    public Tangent tangent() {
        return new Tangent(u, Vectors.times(-slope, alpha), beta);
    }

    /** The other half-space. */
    public HalfSpace opposite() {
        return new HalfSpace(new Tangent(u, Vectors.times(slope, alpha), -beta), -beta, mode);
    }
}

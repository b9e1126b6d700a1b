package io.betapoint.pluginkit;

import io.betapoint.algorithms.limitstate.AffineSubspace;
import io.betapoint.algorithms.limitstate.ProjectedLimitState;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.Vectors;
import java.util.List;

/**
 * A linear subspace of standard space, for a reduction. Its axes are orthonormal, so the coordinates y along them are
 * independent standard normal variables too, and any method can run on g(V y). Immutable.
 */
public final class Subspace {
    /** A direction adds no axis if it is within this angle of the span. Differences give a gradient no more exactly. */
    private static final double MIN_ANGLE = 1e-8;

    private final AffineSubspace span;
    private final int variables;

    private Subspace(AffineSubspace span, int variables) {
        this.span = span;
        this.variables = variables;
    }

    /**
     * Returns the span of some directions, of any length. The axes follow their order, by the Gram-Schmidt process. A
     * direction that is zero, or that depends on those before it, adds none.
     *
     * @throws IllegalArgumentException if the directions differ in size, are not finite, or are all zero
     */
    public static Subspace spannedBy(List<double[]> directions) {
        int variables = directions.isEmpty() ? 0 : directions.get(0).length;
        OrthonormalBasis basis = new OrthonormalBasis(variables);
        for (double[] direction : directions) {
            if (!Vectors.isFinite(requireSize(direction, variables))) {
                throw new IllegalArgumentException("a direction has an entry that is not finite");
            }
            basis.extend(direction, MIN_ANGLE * Vectors.norm(direction));
        }
        if (basis.size() == 0) {
            throw new IllegalArgumentException("a subspace needs a direction that is not zero");
        }
        return new Subspace(AffineSubspace.of(basis, variables), variables);
    }

    /** Returns the number of axes. */
    public int dimension() {
        return span.dimension();
    }

    /** Returns the point of the whole space that has these coordinates. */
    public double[] point(double[] y) {
        return span.point(requireSize(y, dimension()));
    }

    /** Returns the coordinates of the nearest point to u. */
    public double[] coordinates(double[] u) {
        return span.coordinates(requireSize(u, variables));
    }

    /**
     * Returns g on this subspace, with its modes if it is a system. Without exact derivatives, differences are taken
     * along the axes, so a gradient costs one call for each axis.
     */
    public LimitState restrict(LimitState g, Context context) {
        if (g.dimension() != variables) {
            throw new IllegalArgumentException("g has " + g.dimension() + " variables, and not " + variables);
        }
        return new ProjectedLimitState(g, span, context.analysis().batch());
    }

    /**
     * Maps an estimate for the {@linkplain #restrict restricted} g to the whole space, and names the variables that the
     * axes lean on as the important ones. A verified estimate becomes an approximate one. The caller adds a warning if
     * the dropped directions may matter.
     */
    public Estimate.Builder toFullSpace(Estimate reduced) {
        return span.toFullSpace(reduced).kept(new Estimate.Kept(span.importantVariables(), 0));
    }

    private static double[] requireSize(double[] vector, int size) {
        if (vector.length != size) {
            throw new IllegalArgumentException("a vector has " + vector.length + " entries, and not " + size);
        }
        return vector;
    }
}

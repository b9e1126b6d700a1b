package io.betapoint.solver.sensitivity;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.osgi.service.component.annotations.Component;

/**
 * Method 1 of Adhikari (2010). With alpha the direction of steepest descent at the last point, it solves g(beta alpha)
 * = 0 for the smallest beta, and takes the next gradient there.
 */
@Component(property = Service.NAME + "=gradient-iteration")
public final class GradientIteration implements Solver {
    /** Roots are found to 1e-11, since on a rippled surface each iteration magnifies the error of the one before. */
    private static final BrentSolver BRENT = new BrentSolver(0, 1e-11, 0);

    /**
     * Beyond a distance of 6, where pf is below 1e-9, steps grow in proportion to it, so that a ray ends in 20 calls.
     */
    private static final int STEP_DIVISOR = 6;

    @Override
    public String summary() {
        return "Adhikari's method 1: root-finding along the gradient's ray";
    }

    @Override
    public List<Option> options() {
        return List.of(OuterIteration.EPSILON, DesignPointIteration.ITERATIONS);
    }

    @Override
    public Search search(LimitState g, Context context) {
        double atOrigin = g.value(new double[g.dimension()]);
        return OuterIteration.run(g, context, at -> {
            double[] ray = Vectors.times(atOrigin < 0 ? -1 : 1, at.alpha());
            OptionalDouble root = firstRoot(t -> valueOrZero(g, Vectors.times(t, ray)), Math.abs(at.beta()));
            if (root.isEmpty()) {
                Warning reason = new Warning(
                        "not-converged", "no design point was found: g keeps its sign along the gradient's ray");
                return new OuterIteration.Round(Optional.empty(), Double.NaN, List.of(reason));
            }
            return new OuterIteration.Round(
                    Optional.of(Vectors.times(root.getAsDouble(), ray)), root.getAsDouble(), List.of());
        });
    }

    /** Returns zero for a value within the model's rounding, so that the root finder stops there. */
    private static double valueOrZero(LimitState g, double[] u) {
        double value = g.value(u);
        return Math.abs(value) <= g.precision(u) ? 0 : value;
    }

    /** Steps outward by about 1 so as to bracket the nearest root first. One step ends at the expected root. */
    private static OptionalDouble firstRoot(DoubleUnaryOperator along, double expected) {
        double sign = Math.signum(along.applyAsDouble(0));
        if (sign == 0) {
            return OptionalDouble.of(0);
        }
        double inner = 0;
        while (inner < StandardNormal.MAX_ABS_U) {
            double outer = inner + Math.max(1, inner / STEP_DIVISOR);
            if (inner < expected && expected < outer) {
                outer = expected;
            }
            if (sign * along.applyAsDouble(outer) <= 0) {
                return OptionalDouble.of(BRENT.findRoot(along, inner, outer));
            }
            inner = outer;
        }
        return OptionalDouble.empty();
    }
}

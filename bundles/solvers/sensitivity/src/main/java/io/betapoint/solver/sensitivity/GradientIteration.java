package io.betapoint.solver.sensitivity;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.api.NotANumberException;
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
import java.util.stream.DoubleStream;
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

    /** Under --batch, the steps up to this far beyond the expected root share a round, and usually bracket it. */
    private static final int EXPECTED_MARGIN = 2;

    /** These halvings find a root that lies 0.001 short of infinite values, which is the default epsilon. */
    private static final int MAX_HALVINGS = 10;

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
        return OuterIteration.run(g, context, at -> {
            double atOrigin = g.value(new double[g.dimension()]);
            double[] ray = Vectors.times(atOrigin < 0 ? -1 : 1, at.alpha());
            double expected = Math.abs(at.beta());
            double reach = Math.min(expected + EXPECTED_MARGIN, StandardNormal.MAX_ABS_U);
            context.prefetch(DoubleStream.iterate(outward(0, expected), t -> t < reach, t -> outward(t, expected))
                    .<Runnable>mapToObj(t -> () -> g.value(Vectors.times(t, ray)))
                    .toList());
            OptionalDouble root = firstRoot(t -> valueOrZero(g, Vectors.times(t, ray)), expected);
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
            double outer = outward(inner, expected);
            if (sign * along.applyAsDouble(outer) <= 0) {
                return OptionalDouble.of(rootBetween(along, inner, outer));
            }
            inner = outer;
        }
        return OptionalDouble.empty();
    }

    private static double outward(double inner, double expected) {
        double outer = inner + Math.max(1, inner / STEP_DIVISOR);
        return inner < expected && expected < outer ? expected : outer;
    }

    /** Halves the bracket until both its ends have finite values, since the root finder interpolates between them. */
    private static double rootBetween(DoubleUnaryOperator along, double from, double to) {
        DoubleUnaryOperator finite = t -> {
            double value = along.applyAsDouble(t);
            if (!Double.isFinite(value)) {
                throw new NotANumberException("g has no finite value where the gradient's ray meets the surface");
            }
            return value;
        };
        double inner = from;
        double outer = to;
        for (int halving = 0; halving < MAX_HALVINGS && Double.isInfinite(along.applyAsDouble(outer)); halving++) {
            double middle = (inner + outer) / 2;
            if (along.applyAsDouble(middle) * along.applyAsDouble(inner) > 0) {
                inner = middle;
            } else {
                outer = middle;
            }
        }
        return BRENT.findRoot(finite, inner, outer);
    }
}

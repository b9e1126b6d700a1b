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

/** Method 1: finds where the gradient's ray from the origin meets the surface, and takes the gradient there. */
@Component(property = Service.NAME + "=gradient-iteration")
public final class GradientIteration implements Solver {
    /** On a rippled surface each round magnifies the error of the last, so the roots must be sharp. */
    private static final BrentSolver BRENT = new BrentSolver(0, 1e-11, 0);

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
            OptionalDouble root = firstRoot(t -> snapped(g, Vectors.times(t, ray)), Math.abs(at.beta()));
            if (root.isEmpty()) {
                Warning reason = new Warning(
                        "not-converged", "no design point was found: g keeps its sign along the gradient's ray");
                return new OuterIteration.Round(Optional.empty(), Double.NaN, List.of(reason));
            }
            return new OuterIteration.Round(
                    Optional.of(Vectors.times(root.getAsDouble(), ray)), root.getAsDouble(), List.of());
        });
    }

    /** A value within its own rounding is as good as a root. */
    private static double snapped(LimitState g, double[] u) {
        double value = g.value(u);
        return Math.abs(value) <= g.precision(u) ? 0 : value;
    }

    /**
     * Walks out in steps of about 1, so as to meet the nearest root first, and stops on the way at the expected one.
     */
    private static OptionalDouble firstRoot(DoubleUnaryOperator along, double expected) {
        double sign = Math.signum(along.applyAsDouble(0));
        if (sign == 0) {
            return OptionalDouble.of(0);
        }
        double inner = 0;
        while (inner < StandardNormal.REACH) {
            double outer = inner + Math.max(1, inner / 6);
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

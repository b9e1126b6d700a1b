package io.betapoint.solver.sensitivity;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.HlrfSteps;
import io.betapoint.api.Limits;
import io.betapoint.api.Option;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Methods 2 and 3 of Adhikari (2010), which search a {@link DominantSubspace} in each iteration. The first gradient
 * fixes the number of dominant variables.
 */
abstract class DominantVariableSolver implements Solver {
    private static final Option KEEP = Option.whole("keep", 1, Limits.VARIABLES, "The number of dominant variables");
    private static final Option RATIO = Option.number(
                    "ratio",
                    0,
                    1,
                    "Without keep, take the variables whose derivative is at least this share of the largest")
            .byDefault("0.05");

    private final boolean combinesRest;

    DominantVariableSolver(boolean combinesRest) {
        this.combinesRest = combinesRest;
    }

    @Override
    public final List<Option> options() {
        return List.of(
                KEEP, RATIO, OuterIteration.EPSILON, DesignPointIteration.TOLERANCE, DesignPointIteration.ITERATIONS);
    }

    @Override
    public final Search search(LimitState g, Context context) {
        long[] count = {context.option(KEEP).map(keep -> keep.whole("keep", 1)).orElse(0L)};
        return OuterIteration.run(g, context, at -> {
            double[] sizes = Arrays.stream(at.gradient()).map(Math::abs).toArray();
            if (count[0] == 0) {
                double least =
                        context.number(RATIO) * Arrays.stream(sizes).max().orElseThrow();
                count[0] = Arrays.stream(sizes).filter(size -> size >= least).count();
            }
            DominantSubspace subspace =
                    new DominantSubspace(g, at, Vectors.largest(sizes, count[0]), combinesRest, context);
            Search inner = DesignPointIteration.search(subspace, context, () -> HlrfSteps::improvedHlrf);
            Optional<Tangent> point = inner.designPoints().stream().findFirst();
            return new OuterIteration.Round(
                    point.map(found -> subspace.expand(found.u())),
                    point.map(found -> Math.abs(found.beta())).orElse(Double.NaN),
                    inner.warnings());
        });
    }
}

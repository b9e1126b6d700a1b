package io.betapoint.reduction.subspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.ImprovedHlrfStepRule;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.algorithms.expansion.DesignPointMethod;
import io.betapoint.algorithms.expansion.SecondOrderSaddlepoint;
import io.betapoint.api.Analysis;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.api.method.Tangent;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Saddlepoint;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubspaceReductionTest {
    private static final Solver SOLVER = new Solver() {
        @Override
        public String summary() {
            return "The default search";
        }

        @Override
        public Search search(LimitState g, Context context) {
            return DesignPointIteration.search(SearchFunction.of(g), context, ImprovedHlrfStepRule::new);
        }
    };

    private static final Method SOSPA = new DesignPointMethod() {
        @Override
        public String summary() {
            return "The saddlepoint method";
        }

        @Override
        protected void expand(LimitState g, Tangent point, Context context, Estimate.Builder estimate) {
            SecondOrderSaddlepoint.expand(g, point, estimate);
        }
    };

    private static Estimate reduced(LimitState g, Analysis analysis) {
        Context context = new DirectContext(analysis).withSolver(SOLVER).withSolver("ihlrf", SOLVER);
        return new SubspaceReduction().estimate(g, small -> SOSPA.estimate(small, context), context);
    }

    private static OrthonormalBasis rotation(int dimension, int directions) {
        RandomStream random = new RandomStream(dimension);
        OrthonormalBasis basis = new OrthonormalBasis(dimension);
        IntStream.range(0, directions).forEach(k -> basis.extend(random.normal(dimension), 0));
        return basis;
    }

    private static double paraboloid(double[] y) {
        double[] curvatures = {0, 0.4, -0.1, 0.2, 0.1};
        return 3.5
                - y[0]
                + IntStream.range(1, y.length)
                        .mapToDouble(k -> curvatures[k] * y[k] * y[k] / 2)
                        .sum();
    }

    @ParameterizedTest
    @CsvSource({"30, 2", "100, 3", "300, 5"})
    void givesTheFigureOfTheSameSurfaceInItsOwnAxes(int dimension, int directions) {
        OrthonormalBasis axes = rotation(dimension, directions);
        FunctionLimitState g = FunctionLimitState.of(dimension, u -> paraboloid(axes.coordinates(u)));
        Estimate estimate = reduced(g, Analysis.defaults());
        Estimate small = SOSPA.estimate(
                FunctionLimitState.of(directions, SubspaceReductionTest::paraboloid),
                new DirectContext().withSolver(SOLVER));
        assertThat(estimate.pf()).isCloseTo(small.pf(), withinPercentage(0.5));
        assertThat(estimate.figures()).containsEntry("directions", (double) directions);
        assertThat(estimate.warnings()).isEmpty();
        assertThat(estimate.designPoints().get(0).u())
                .containsExactly(axes.point(Arrays.copyOf(new double[] {3.5}, directions)), within(0.01));
        assertThat(g.calls()).isLessThan((directions + 1L) * (dimension + 100));
    }

    /** The sum of the squares is chi-squared, so the saddlepoint of the whole quadratic is accurate. */
    @Test
    void carriesManySmallCurvatures() {
        Estimate estimate = reduced(
                FunctionLimitState.of(200, u -> 4 - u[0] - 0.004 * (Vectors.dot(u, u) - u[0] * u[0])),
                Analysis.defaults());
        double[] quadratic =
                IntStream.range(0, 200).mapToDouble(i -> i == 0 ? 0 : -0.008).toArray();
        assertThat(estimate.pf())
                .isCloseTo(
                        Saddlepoint.of(4, OrthonormalBasis.axis(200, 0), quadratic)
                                .orElseThrow()
                                .pf(),
                        withinPercentage(4));
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void warnsWhenItMayNotKeepADirectionThatMatters() {
        OrthonormalBasis axes = rotation(50, 2);
        LimitState g = FunctionLimitState.of(50, u -> paraboloid(axes.coordinates(u)));
        assertThat(reduced(g, Analysis.defaults().withOption("directions", 1)).warnings())
                .extracting(Warning::code)
                .contains("reduction-doubtful");
    }

    @Test
    void keepsTheDirectionOfAModeThatAMinimumHides() {
        OrthonormalBasis axes = rotation(80, 2);
        LimitState g = FunctionLimitState.of(80, u -> {
            double[] y = axes.coordinates(u);
            return Math.min(3.5 - y[0], 100 * (3.5 - y[1]));
        });
        assertThat(reduced(g, Analysis.defaults()).figures()).containsEntry("directions", 2.0);
    }

    @Test
    void keepsTheModesOfASystemApart() {
        OrthonormalBasis axes = rotation(60, 3);
        LimitState g = FunctionLimitState.system(
                60,
                List.of(
                        u -> 3 - axes.coordinates(u)[0],
                        u -> 2 - axes.coordinates(u)[1],
                        u -> 1.5 - axes.coordinates(u)[2]),
                List.of(List.of(0), List.of(1, 2)));
        Estimate estimate = reduced(g, Analysis.defaults());
        double pair = StandardNormal.cdf(-2) * StandardNormal.cdf(-1.5);
        assertThat(estimate.pf()).isCloseTo(StandardNormal.cdf(-3) * (1 - pair) + pair, withinPercentage(0.1));
        assertThat(estimate.modes()).hasSize(3);
        assertThat(estimate.figures()).containsEntry("directions", 3.0);
    }

    @Test
    void keepsTheSignWhereTheMedianFails() {
        OrthonormalBasis axes = rotation(40, 1);
        assertThat(reduced(FunctionLimitState.of(40, u -> axes.coordinates(u)[0] - 2), Analysis.defaults())
                        .beta())
                .isCloseTo(-2, within(1e-3));
    }
}

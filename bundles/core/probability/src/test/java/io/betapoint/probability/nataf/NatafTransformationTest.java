package io.betapoint.probability.nataf;

import static io.betapoint.probability.ClosedForms.moments;
import static io.betapoint.probability.ClosedForms.variables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.transform.MomentSensitivities;
import io.betapoint.probability.transform.Transformation;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NatafTransformationTest {
    private static final double[] U = {0.7, -1.3, 2.1};

    private static Problem.Builder mixed() {
        return Problem.builder()
                .variable("a", "lognormal", moments(10, 3))
                .variable("b", "normal", moments(5, 2))
                .variable("c", "uniform", moments(1, 0.5));
    }

    private static Transformation correlated() {
        return variables(mixed().correlation("a", "b", 0.6).correlation("b", "c", -0.3))
                .transformation();
    }

    @Test
    void samplesHaveThePearsonCorrelationThatWasAskedFor() {
        int count = 200_000;
        Block u = Block.of(3, count);
        Block x = Block.of(3, count);
        new NormalStream(1).fill(u);
        correlated().samplesToPhysical(u, x);
        double covariance = IntStream.range(0, count)
                        .mapToDouble(s -> (x.row(0)[s] - 10) * (x.row(1)[s] - 5))
                        .sum()
                / count;
        // The standard error is about 0.003, and the copula's own correlation would be 0.013 off.
        assertThat(covariance / (3 * 2)).isCloseTo(0.6, within(0.009));
        assertThat(correlated().describeCorrelations().get(0).copula())
                .isCloseTo(0.6 * 0.3 / Math.sqrt(Math.log(1.09)), within(1e-9));
    }

    @Test
    void blocksAgreeWithSinglePoints() {
        Block u = Block.of(3, 1);
        Block x = Block.of(3, 1);
        u.setPoint(0, U);
        correlated().toPhysical(u, x);
        assertThat(x.point(0)).containsExactly(correlated().toPhysical(U));
        correlated().samplesToPhysical(u, x);
        assertThat(x.point(0)).containsExactly(correlated().toPhysical(U), within(1e-8));
    }

    @Test
    void drawingDirectlyGivesTheSameSamples() {
        Transformation independent = variables(mixed()).transformation();
        Block u = Block.of(3, 500);
        Block mapped = Block.of(3, 500);
        Block drawn = Block.of(3, 500);
        new NormalStream(4).fill(u);
        independent.samplesToPhysical(u, mapped);
        independent.directSampler().orElseThrow().draw(new NormalStream(4), drawn);
        for (int i = 0; i < 3; i++) {
            assertThat(drawn.row(i)).containsExactly(mapped.row(i));
        }
        assertThat(correlated().directSampler()).isEmpty();
    }

    @Test
    void theChainRuleHoldsInBothDirections() {
        Transformation map = correlated();
        double[] byX = {2, -1, 4};
        double[] byU = map.toStandardGradient(U, byX);
        for (int i = 0; i < 3; i++) {
            double[] above = U.clone();
            double[] below = U.clone();
            above[i] += 1e-5;
            below[i] -= 1e-5;
            double change = Vectors.dot(byX, map.toPhysical(above)) - Vectors.dot(byX, map.toPhysical(below));
            assertThat(byU[i]).isCloseTo(change / 2e-5, within(1e-7));
        }
        double[] moved = Vectors.plus(map.toPhysical(U), 1, new double[] {0.1, 0.5, 0.01});
        assertThat(map.firstOrderChange(U, byU, moved)).isCloseTo(0.2 - 0.5 + 0.04, within(1e-12));
    }

    @Test
    void errorsAreMeasuredInStandardDeviations() {
        double[] x = {10, 5, 1};
        double zeta = Math.sqrt(Math.log(1.09));
        assertThat(correlated().toStandardErrors(x, new double[] {0.1, 0.1, 0}))
                .containsExactly(new double[] {Math.log(1.01) / zeta, 0.05, 0}, within(1e-12));
    }

    @Test
    void importanceDoesNotDependOnTheCorrelation() {
        Transformation map = variables(Problem.builder()
                        .variable("R", "normal", moments(20, 3))
                        .variable("S", "normal", moments(5, 4))
                        .correlation("R", "S", 0.7))
                .transformation();
        double[] u = new double[2];
        assertThat(map.importance(u, map.toStandardGradient(u, new double[] {1, -1})))
                .containsExactly(new double[] {9.0 / 25, 16.0 / 25}, within(1e-12));
    }

    /** For g = x - 4 with x normal (10, 2), pf is Phi(-3), with the derivatives -phi(3) / 2 and 3 phi(3) / 2. */
    @Test
    void sensitivitiesOverTheSurfaceAndOverTheRegionMatchTheClosedForm() {
        Transformation map = variables(Problem.builder().variable("x", "normal", moments(10, 2)))
                .transformation();
        double density = StandardNormal.density(3);
        List<WeightedPoint> surface = List.of(new WeightedPoint(new double[] {-3}, density / 2));
        List<WeightedPoint> region = IntStream.range(0, 5000)
                .mapToDouble(k -> -3 - (k + 0.5) / 1000)
                .mapToObj(u -> new WeightedPoint(new double[] {u}, StandardNormal.density(u) / 1000))
                .toList();
        for (Support support : List.of(new Support(List.of(), surface), new Support(region, List.of()))) {
            MomentSensitivities found = map.sensitivities(support, point -> new double[] {2});
            assertThat(found.byMean(0)).isCloseTo(-density / 2, withinPercentage(0.01));
            assertThat(found.byStd(0)).isCloseTo(3 * density / 2, withinPercentage(0.01));
        }
    }

    @Test
    void aCorrelationThatTheMarginalsCannotHaveIsRefused() {
        assertThatThrownBy(() -> variables(mixed().correlation("b", "c", 0.99)).transformation())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("between -0.9772 and 0.9772");
    }
}

package io.betapoint.method.sfem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.FailureMap;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.model.Block;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SfemTest {
    private static final int SAMPLES = 20_000;
    private static final Analysis FIXED =
            Analysis.defaults().withSamples(SAMPLES).withSeed(7).withThreads(1);
    private static final SpringChain CHAIN = new SpringChain(6, 10);

    @Test
    void meetsTheTargetCovOnOneSpring() {
        // The logarithm of the displacement is normal with the variance 2 SIGMA^2, so beta is 2.5.
        SpringChain spring = new SpringChain(1, Math.exp(2.5 * Math.sqrt(2) * SpringChain.SIGMA));
        Estimate estimate = run(spring, Analysis.defaults().withCov(0.04).withSeed(7));
        assertThat(estimate.cov()).isLessThanOrEqualTo(0.04);
        assertThat(estimate.pf()).isCloseTo(6.2097e-3, withinPercentage(3 * 4));
        assertThat(estimate.figures()).containsEntry("terms", 1.0);
    }

    @Test
    void countsTheFailuresThatExactSolutionsHaveAtEachNode() {
        Estimate estimate = run(CHAIN, FIXED);
        List<Double> exact = exactPfByNode();
        assertThat(exact.get(4)).isPositive();
        assertThat(estimate.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(estimate.pf()).isCloseTo(exact.get(5), within(1e-12));
        assertThat(estimate.field()).contains(new FailureMap(CHAIN.mesh(), exact));
    }

    @Test
    void refinesABasisThatFailsItsCheck() {
        Estimate estimate = run(CHAIN, FIXED.withOption("tolerance", 1));
        assertThat(estimate.warnings()).isEmpty();
        assertThat(estimate.pf()).isCloseTo(exactPfByNode().get(5), withinPercentage(1));
    }

    @Test
    void isInconclusiveWhenTheTermsAreTooFew() {
        Estimate estimate = run(CHAIN, FIXED.withOption("terms", 1));
        assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(estimate.warnings()).extracting(Warning::code).containsExactly("basis-inaccurate");
    }

    @Test
    void givesTheSameFiguresOnAnyNumberOfThreads() {
        Estimate one = run(CHAIN, FIXED);
        Estimate three = run(CHAIN, FIXED.withThreads(3));
        assertThat(three.figures()).isEqualTo(one.figures());
        assertThat(three.tables()).isEqualTo(one.tables());
        assertThat(three.field()).isEqualTo(one.field());
    }

    @Test
    void refusesAModelThatIsNotAffine() {
        assertThatThrownBy(() -> new Sfem().estimate(FunctionLimitState.of(1, u -> 3 - u[0]), new DirectContext()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("affine");
    }

    private static Estimate run(SpringChain chain, Analysis analysis) {
        return new Sfem().estimate(chain.limitState(), new DirectContext(analysis));
    }

    private static List<Double> exactPfByNode() {
        Block u = new SamplePopulation(7, new DirectContext(FIXED).nextSeed(), SAMPLES)
                .points(LongStream.range(0, SAMPLES).boxed().toList());
        List<double[]> solutions = IntStream.range(0, SAMPLES)
                .mapToObj(s -> CHAIN.displacements(u.point(s)))
                .toList();
        return IntStream.range(0, CHAIN.springs())
                .mapToObj(node -> (double) solutions.stream()
                                .filter(d -> d[node] >= CHAIN.limit())
                                .count()
                        / SAMPLES)
                .toList();
    }
}

package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.numerics.StandardNormal;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default method on a structure whose deflection grows without bound, and whose solver then stops converging. */
class CollapseIT {
    private static final int VARIABLES = 8;

    /** The load effect is a standard normal variable, at 3.3 of which the structure collapses. */
    private static final String LOAD = "((3*u1 + 2*u2 - u3 + u4 + u5)/4)";

    /** It reaches 80 at a load of 3.25. */
    private static final String DEFLECTION = "(20 + 60/sqrt(20*abs(3.3 - " + LOAD + ")))";

    private static final double PF = StandardNormal.cdf(-3.25);

    private static void assertCheaplyVerified(Result result, double pf) {
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(pf, withinPercentage(8));
        assertThat(result.calls()).isLessThan(1500);
    }

    @Test
    void aStandInValueIsNotTakenForAValue() {
        Problem problem = standard(VARIABLES, "if(" + LOAD + " > 3.3, -100, 80 - " + DEFLECTION + ")");
        assertCheaplyVerified(run(problem, Analysis.defaults().withBlackBox(true)), PF);
    }

    @Test
    void aLoadFactorInStepsMarksTheOtherOutputsAsThoseOfAnUnfinishedRun() {
        Problem problem = standard(VARIABLES)
                .limitState("collapse", "min(1, floor(20*exp((3.3 - " + LOAD + ")/4))/20) - 0.999")
                .limitState("deflection", "80 - if(" + LOAD + " > 3.3, 50 + 40*sin(50*u1), " + DEFLECTION + ")")
                .build();
        assertCheaplyVerified(run(problem, Analysis.defaults().withBlackBox(true)), PF);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 64})
    void divergenceIsTheFailureAndItsShareIsGiven(int batch) {
        Problem problem = standard(VARIABLES, "80 - " + DEFLECTION + " + 0*sqrt(3.3 - " + LOAD + ")");
        Result result = run(
                problem,
                Analysis.defaults()
                        .withBlackBox(true)
                        .withErrorsAsFailures(true)
                        .withBatch(batch));
        assertThat(pf(result)).isCloseTo(PF, withinPercentage(8));
        assertThat(result.figures().get("failed_share")).isCloseTo(StandardNormal.cdf(-3.3) / PF, within(0.1));
    }

    @Test
    void aCollapseThatTheValuesGiveNoSignOfIsFound() {
        Problem problem = standard(VARIABLES, "3.5 - u6 + 0*sqrt(3.3 - " + LOAD + ")");
        assertCheaplyVerified(
                run(problem, Analysis.defaults().withBlackBox(true).withErrorsAsFailures(true)),
                1 - StandardNormal.cdf(3.5) * StandardNormal.cdf(3.3));
    }

    /** The collapse lies 25 degrees from the other mode, and so has no design point outside it. */
    @Test
    void aCollapseThatOverlapsAnotherModeIsCounted() {
        Problem problem = standard(4, "3.1 - u1 + 0*sqrt(3.35 - 0.9063*u1 - 0.4226*u2)");
        double step = 0.01;
        double exact = IntStream.range(-800, 800)
                .mapToDouble(k -> k * step)
                .map(u -> StandardNormal.cdf(-Math.min(3.1, (3.35 - 0.4226 * u) / 0.9063))
                        * (StandardNormal.cdf(u + step / 2) - StandardNormal.cdf(u - step / 2)))
                .sum();
        for (int seed = 1; seed <= 6; seed++) {
            Analysis analysis = Analysis.defaults()
                    .withBlackBox(true)
                    .withErrorsAsFailures(true)
                    .withSeed(seed);
            assertThat(pf(run(problem, analysis))).isCloseTo(exact, withinPercentage(6));
        }
    }

    @Test
    void aSearchThatIsStoppedByFailedCallsSaysSoEarly() {
        Problem problem = standard(2, "8 - u1 + 0*sqrt(3 - u1)");
        Result result = run(problem, Analysis.of("form").withBlackBox(true).withErrorsAsFailures(true));
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(result.warnings()).anyMatch(warning -> warning.message().contains("calls fail just beyond"));
        assertThat(result.calls()).isLessThan(100);
    }

    @Test
    void aModelThatThrowsAtRemotePointsIsBorne() {
        Problem problem = standard(3)
                .limitState(x -> {
                    if (x.get("u2") > 5.5) {
                        throw new IllegalStateException("mesh distorted");
                    }
                    return 3.5 - x.get("u1");
                })
                .build();
        Result result = run(problem, Analysis.defaults());
        assertCheaplyVerified(result, StandardNormal.cdf(-3.5));
        assertThat(result.notes()).anyMatch(note -> note.contains("mesh distorted"));
    }
}

package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.example;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.launcher.Platform;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.BundleException;

/** The default method: right for few calls, with its route in words, whatever is installed. */
class AutoIT {
    private static final Analysis BLACK_BOX = Analysis.defaults().withBlackBox(true);

    private static void assertChecked(Result result, double pf) {
        assertThat(codes(result)).isSubsetOf(pf(result) > 0.5 ? List.of("fails-at-medians") : List.of());
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(pf, withinPercentage(10));
    }

    /** The references are from Yin and Du's examples recomputed, and from direct sampling of the dome. */
    @ParameterizedTest
    @CsvSource({"parabolic, 6.35125e-3", "cantilever, 1.9212e-6", "dome, 5.028e-3"})
    void thePapersExamplesAreVerifiedInFewCalls(String name, double pf) {
        Result result = run(example(name), BLACK_BOX.with("method", "auto"));
        assertChecked(result, pf);
        assertThat(result.calls()).isLessThan(1500);
        assertThat(result.alternatives()).containsKey("form");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2; 3.5 - max(abs(u1), abs(u2)); 9.302999e-4",
                "2; min(if(u1 < 3.5, 0.85 - 0.1*u1, 4 - u1), if(u2 < 2, 2.3 - u2, 0.5 - 0.1*u2)); 3.195788e-5",
                "2; if(u1 + u2 > 4.5, -1, 1); 7.313583e-4",
                "2; abs(u1 - 3) - 0.0001; 8.863697e-7",
                "2; min((u1 - 3)^2 + (u2 - 1)^2 - 0.5, 5 - u2); 2.586e-3",
                "3; 16 - u1^2 - u2^2 - u3^2; 1.133984e-3",
                "1; 9 - u1; 1.128588e-19",
                "1; u1 - 1; 0.8413447",
                "40; 3.5 - abs(u7); 4.652582e-4"
            })
    void hardShapesAreVerified(int variables, String limitState, double pf) {
        assertChecked(run(standard(variables, limitState), BLACK_BOX), pf);
    }

    @Test
    void itSaysWhyFormIsOff() {
        Result result = run(standard(2, "2.5 - u2 + 0.2*u1^2"), BLACK_BOX);
        assertThat(result.method()).isEqualTo("auto");
        assertThat(result.alternatives().get("form")).isCloseTo(StandardNormal.cdf(-2.5), withinPercentage(0.1));
        assertThat(result.alternatives().get("sospa")).isCloseTo(pf(result), withinPercentage(10));
        assertThat(String.join("\n", result.notes()))
                .contains("one design point", "checked by guided-sampling", "too high: the surface is curved");
    }

    @Test
    void aLackOfValuesMattersOnlyWhereItIsLikely() {
        assertChecked(run(standard(1, "sqrt(u1 + 5.5) - sqrt(2.5)"), BLACK_BOX), 1.349898e-3);
        assertThatThrownBy(() -> run(standard(1, "sqrt(u1 + 3.2) - sqrt(0.2)"), BLACK_BOX))
                .isInstanceOf(NotANumberException.class);
    }

    @Test
    void aSmallBudgetLeavesTheUncheckedFigureFlagged() {
        Result result = run(standard(2, "3 - u1 + 0.1*u2^2"), BLACK_BOX.withMaxCalls(30));
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).contains("budget-exhausted");
        assertThat(result.designPoints()).hasSize(1);
        assertThat(result.beta().orElseThrow()).isBetween(2.999, 3.001);
    }

    @Test
    void itFallsBackAsServicesGo() throws BundleException {
        try (Platform platform = RunningProduct.start()) {
            Reliability reliability = platform.service(Reliability.class);
            Problem problem = Problem.builder()
                    .variable("x", "normal", Map.of("mean", 0, "std", 1, "size", 20))
                    .limitState("2 - x[1]")
                    .build();
            List<String> samplers =
                    List.of("guided-sampling", "importance-sampling", "line-sampling", "subset", "monte-carlo");
            for (String sampler : samplers) {
                Result result = reliability.analyze(problem, BLACK_BOX);
                assertChecked(result, StandardNormal.cdf(-2));
                assertThat(result.notes()).contains("pf was checked by " + sampler);
                stop(platform, "io.betapoint.method." + sampler);
            }
            stop(platform, "io.betapoint.solver.multistart");
            Result unchecked = reliability.analyze(problem, BLACK_BOX);
            assertThat(unchecked.status()).isEqualTo(Status.APPROXIMATE);
            assertThat(codes(unchecked)).containsExactly("unchecked");
            assertThat(pf(unchecked)).isCloseTo(StandardNormal.cdf(-2), withinPercentage(0.1));
        }
    }

    private static void stop(Platform platform, String name) throws BundleException {
        Arrays.stream(platform.context().getBundles())
                .filter(bundle -> name.equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow()
                .stop();
    }
}

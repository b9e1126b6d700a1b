package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Any solver serves any method. */
class SolversIT {
    static Stream<String> solvers() {
        return RunningProduct.RELIABILITY.services().stream()
                .filter(service -> service.kind().equals("solver"))
                .map(ServiceInfo::name);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void servesEveryMethodWithAndWithoutAReduction(String solver) {
        Problem problem = standard(3, "3 - (u2 + u3)/sqrt(2) + 0.02*(u2 - u3)^2 - 0.001*u1");
        // The integral of Phi(-3 - 0.04 v^2) over a standard normal v.
        double exact = IntStream.range(-800, 800)
                .mapToDouble(
                        k -> 0.01 * StandardNormal.density(k / 100.0) * StandardNormal.cdf(-3 - 0.04 * k * k / 1e4))
                .sum();
        for (String method : List.of("sospa", "sorm", "udr")) {
            Analysis analysis = Analysis.of(method).withSolver(solver);
            for (Analysis each :
                    List.of(analysis, analysis.withReduction("first-step").withBlackBox(true))) {
                Result result = run(problem, each);
                assertThat(pf(result)).as(method).isCloseTo(exact, withinPercentage(1));
                assertThat(result.warnings()).isEmpty();
                assertThat(result.history().get(result.history().size() - 1).beta())
                        .isCloseTo(3, within(2e-3));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void keepsTheSignWhereTheMedianFails(String solver) {
        Analysis form = Analysis.of("form").withSolver(solver);
        assertThat(beta(run(standard(2, "-5 - 3*u1 + 4*u2"), form))).isCloseTo(-1, within(1e-6));
        assertThat(beta(run(standard(2, "u1 + u2"), form))).isZero();
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void leavesAStationaryStartAndAdmitsWhenThereIsNoSurface(String solver) {
        Analysis form = Analysis.of("form").withSolver(solver);
        assertThat(run(standard(1, "9 - u1^2"), form.withBlackBox(true))
                        .designPoints()
                        .get(0)
                        .beta())
                .isCloseTo(3, within(1e-4));
        assertThat(run(standard(2, "2 + tanh(u1)"), form).status()).isEqualTo(Status.INCONCLUSIVE);
    }

    @Test
    void sqpNeedsFewerGradientsOnACurvedSurface() {
        Problem curved = standard(4, "3 - u1 + (u2 - 1)^2 + 0.3*(u3 - 1)^2 - 0.1*(u4 - 1)^2");
        Result sqp = run(curved, Analysis.of("form").withSolver("sqp"));
        Result ihlrf = run(curved, Analysis.of("form").withOption("iterations", 1000));
        assertThat(beta(sqp)).isCloseTo(beta(ihlrf), within(1e-4));
        assertThat(sqp.gradientCalls()).isLessThan(ihlrf.gradientCalls());
    }
}

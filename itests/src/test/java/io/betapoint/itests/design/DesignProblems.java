package io.betapoint.itests.design;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** What the tests of the strategy {@code verified} share. */
final class DesignProblems {
    static final Analysis BLACK_BOX = Analysis.defaults().withBlackBox(true);
    static final double TARGET = tail(3);

    private DesignProblems() {}

    static double tail(double beta) {
        return StandardNormal.cdf(-beta);
    }

    /** The sizes a and b, and this many standard normal variables u1, u2 and so on. */
    static Problem.Builder pair(int variables) {
        return RunningProduct.standard(variables)
                .design("a", 0.5, 10, 6)
                .design("b", 0.5, 10, 8)
                .minimize("a + b");
    }

    static Optimum optimize(Problem.Builder problem) {
        return optimize(problem.build(), BLACK_BOX, Plan.defaults());
    }

    static Optimum optimize(Problem problem, Analysis analysis, Plan plan) {
        return RunningProduct.PLATFORM.service(Optimization.class).optimize(problem, analysis, plan, Monitor.NONE);
    }

    static List<String> codes(Optimum optimum) {
        return optimum.warnings().stream().map(Warning::code).toList();
    }

    /** The exact pf, as a function of a and b, meets the target, and the objective is within 1% of the least. */
    static void assertSafeAndNear(Optimum optimum, DoubleBinaryOperator pf, double least) {
        assertThat(optimum.status()).as("%s", optimum).isEqualTo(Status.VERIFIED);
        assertThat(optimum.warnings()).isEmpty();
        assertThat(pf.applyAsDouble(optimum.design().get("a"), optimum.design().get("b")))
                .isLessThanOrEqualTo(TARGET);
        assertThat(optimum.objective()).isBetween(least, 1.01 * least);
    }
}

package io.betapoint.method.auto;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.SamplerDeclaration.Placement;
import io.betapoint.api.model.Evaluator;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrossCheckTest {
    private final LimitState dear = FunctionLimitState.of(1, u -> 3 - u[0]);
    private final LimitState cheap = new Formula(dear);
    private final List<String> asked = new ArrayList<>();
    private final DirectContext context = new DirectContext();

    @Test
    void aDearModelIsNotSampledAgain() {
        install("plain", Placement.PLAIN, verified(0.1));
        assertThat(CrossCheck.of(verified(1e-3), dear, context).status()).isEqualTo(Status.VERIFIED);
        assertThat(asked).isEmpty();
    }

    @Test
    void agreementIsNotedAndLeavesTheFigure() {
        install("adaptive", Placement.ADAPTIVE, verified(0.1));
        install("plain", Placement.PLAIN, verified(1.03e-3));
        Estimate estimate = CrossCheck.of(verified(1e-3), cheap, context);
        assertThat(asked).containsExactly("plain");
        assertThat(estimate.status()).isEqualTo(Status.VERIFIED);
        assertThat(estimate.pf()).isEqualTo(1e-3);
        assertThat(estimate.notes()).anyMatch(note -> note.contains("plain"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {5e-4, 2e-3})
    void plainSamplesContradictInEitherDirection(double second) {
        install("plain", Placement.PLAIN, verified(second));
        Estimate estimate = CrossCheck.of(verified(1e-3), cheap, context);
        assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(estimate.warnings()).extracting(Warning::code).containsExactly("cross-check-failed");
    }

    @Test
    void anAdaptiveSamplerContradictsATinyFigureOnlyFromAbove() {
        install("plain", Placement.PLAIN, verified(0.1));
        install("adaptive", Placement.ADAPTIVE, verified(1e-9));
        assertThat(CrossCheck.of(verified(5e-10), cheap, context).status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(CrossCheck.of(verified(2e-9), cheap, context).status()).isEqualTo(Status.VERIFIED);
        assertThat(asked).containsOnly("adaptive");
    }

    private void install(String name, Placement placement, Estimate answer) {
        context.withSampler(name, placement, new Scripted(name, answer, asked));
    }

    private static Estimate verified(double pf) {
        return Estimate.builder(Status.VERIFIED)
                .probability(pf, -StandardNormal.quantile(pf))
                .sampled(new Interval(0.96 * pf, 1.04 * pf), 0.02)
                .build();
    }

    /** A sampler that gives a fixed answer, and records that it was asked. */
    private record Scripted(String name, Estimate answer, List<String> asked) implements Method {
        @Override
        public String summary() {
            return "A sampler for a test";
        }

        @Override
        public Estimate estimate(LimitState g, Context context) {
            asked.add(name);
            return answer;
        }
    }

    /** A limit state that declares itself a formula of ten operations. */
    private record Formula(LimitState g) implements LimitState, Inexpensive {
        @Override
        public long operations() {
            return 10;
        }

        @Override
        public int dimension() {
            return g.dimension();
        }

        @Override
        public double[] values(List<double[]> points) {
            return g.values(points);
        }

        @Override
        public double[] gradient(double[] u, int[] variables) {
            return g.gradient(u, variables);
        }

        @Override
        public double[][] hessian(double[] u, int[] variables) {
            return g.hessian(u, variables);
        }

        @Override
        public Evaluator evaluator(int capacity) {
            return g.evaluator(capacity);
        }

        @Override
        public <T> Optional<T> ability(Class<T> type) {
            return type == Inexpensive.class ? Optional.of(type.cast(this)) : Optional.empty();
        }
    }
}

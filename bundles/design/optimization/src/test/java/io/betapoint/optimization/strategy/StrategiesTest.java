package io.betapoint.optimization.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Requirement;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Strategy;
import io.betapoint.api.method.Tangent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** For g = d^2 - 2 u and a target of 3, beta is d^2 / 2, so the exact margin is d^2 / 2 - 3 and its slope is d. */
class StrategiesTest {
    static List<Strategy> strategies() {
        return List.of(new RiaStrategy(), new PmaStrategy(), new SoraStrategy());
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void theMarginIsBetaLessItsTarget(Strategy strategy) {
        Response margin = strategy.margin(new LinearRequirement(true), new double[] {2});
        assertThat(margin.value(new double[] {2})).isCloseTo(-1, within(1e-12));
        assertThat(margin.value(new double[] {4})).isCloseTo(5, within(1e-12));
        assertThat(margin.gradient(new double[] {4})).containsExactly(new double[] {4}, within(1e-12));
    }

    @Test
    void riaFallsBackOnThePerformanceMeasureWithoutADesignPoint() {
        Response margin = new RiaStrategy().margin(new LinearRequirement(false), new double[] {2});
        assertThat(margin.value(new double[] {4})).isCloseTo(5, within(1e-12));
    }

    @Test
    void soraSearchesOnceACycleAndPmaAtEveryDesign() {
        LinearRequirement sora = new LinearRequirement(true);
        LinearRequirement pma = new LinearRequirement(true);
        new SoraStrategy().margin(sora, new double[] {2}).value(new double[] {4});
        new PmaStrategy().margin(pma, new double[] {2}).value(new double[] {4});
        assertThat(sora.searched).containsExactly(2.0);
        assertThat(pma.searched).containsExactly(2.0, 4.0);
    }

    private record Point(double level, double slope) implements Requirement.Worst {
        @Override
        public double[] u() {
            return new double[] {3};
        }
    }

    private static final class LinearRequirement implements Requirement {
        private final List<Double> searched = new ArrayList<>();
        private final boolean hasDesignPoint;

        LinearRequirement(boolean hasDesignPoint) {
            this.hasDesignPoint = hasDesignPoint;
        }

        @Override
        public String name() {
            return "g";
        }

        @Override
        public double target() {
            return 3;
        }

        @Override
        public Optional<Tangent> nearest(double[] design) {
            double beta = design[0] * design[0] / 2;
            return hasDesignPoint
                    ? Optional.of(new Tangent(new double[] {beta}, new double[] {-2}, beta))
                    : Optional.empty();
        }

        @Override
        public Requirement.Worst worst(double[] design) {
            searched.add(design[0]);
            return new Point(design[0] * design[0] - 6, 2);
        }

        @Override
        public Response at(double[] u) {
            return Response.of(d -> d[0] * d[0] - 2 * u[0], d -> new double[] {2 * d[0]});
        }

        @Override
        public Optional<Spec> option(Option option) {
            return Optional.empty();
        }
    }
}

package io.betapoint.method.phi2;

import static io.betapoint.numerics.StandardNormal.cdf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.algorithms.designpoint.ForwardingLimitState;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.TimeVariant;
import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.solver.hlrf.ImprovedHlrf;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class Phi2Test {
    private static final double LIFE = 50;

    private static final class Life extends ForwardingLimitState implements TimeVariant {
        private final List<Load> loads;
        private final BiFunction<Double, Set<Integer>, LimitState> instants;

        Life(List<Load> loads, BiFunction<Double, Set<Integer>, LimitState> instants) {
            super(instants.apply(0.0, Set.of()));
            this.loads = loads;
            this.instants = instants;
        }

        @Override
        public List<Double> times() {
            return IntStream.rangeClosed(0, 5).mapToObj(k -> k * LIFE / 5).toList();
        }

        @Override
        public List<Load> loads() {
            return loads;
        }

        @Override
        public LimitState at(double t, Set<Integer> acting) {
            return instants.apply(t, acting);
        }

        @Override
        public <T> Optional<T> ability(Class<T> type) {
            return type == TimeVariant.class ? Optional.of(type.cast(this)) : g.ability(type);
        }
    }

    private static Estimate estimate(LimitState g) {
        return new Phi2().estimate(g, new DirectContext().withSolver(new ImprovedHlrf()));
    }

    private static Estimate estimate(ToDoubleBiFunction<double[], Double> g, Load... loads) {
        return estimate(new Life(List.of(loads), (t, acting) -> FunctionLimitState.of(2, u -> g.applyAsDouble(u, t))));
    }

    private static Load process(int variable, double length) {
        return new Load(variable, Kind.GAUSSIAN_PROCESS, length, 0);
    }

    private static Load renewed(int variable, double interval) {
        return new Load(variable, Kind.RENEWED, interval, 0);
    }

    /** Rice's rate of upcrossings for the correlation exp(-(dt / length)^2). */
    private static double rice(double level, double length) {
        return Math.sqrt(2) / length / (2 * Math.PI) * Math.exp(-level * level / 2);
    }

    private static double pfAtStep(Estimate estimate, int step) {
        return estimate.tables().get(0).rows().get(step).get(1);
    }

    private static void assertPf(Estimate estimate, double expected) {
        assertThat(estimate.status()).as("%s", estimate.warnings()).isEqualTo(Status.APPROXIMATE);
        assertThat(estimate.pf()).isCloseTo(expected, withinPercentage(0.5));
    }

    @Test
    void givesRicesFormulaForAStationaryProcessInThreeSearches() {
        Estimate estimate = estimate((u, t) -> 5 - u[0], process(0, 0.1));
        assertPf(estimate, cdf(-5) + LIFE * rice(5, 0.1));
        assertThat(pfAtStep(estimate, 0)).isCloseTo(cdf(-5), withinPercentage(0.5));
        assertThat(pfAtStep(estimate, 1)).isCloseTo(cdf(-5) + 10 * rice(5, 0.1), withinPercentage(0.5));
        assertThat(estimate.figures()).containsEntry("searches", 3.0);
        assertThat(estimate.notes()).singleElement().asString().contains("upper bound");
    }

    @Test
    void aVariableThatLastsSlowsTheCrossings() {
        assertPf(
                estimate((u, t) -> 4.5 - 0.6 * u[0] + 0.8 * u[1], process(0, 1)),
                cdf(-4.5) + LIFE * 0.6 * rice(4.5, 1));
    }

    @Test
    void isTheLastInstantsFigureWhereOnlyWearActs() {
        assertPf(estimate((u, t) -> 5 - 8e-4 * t * t - u[0]), cdf(-3));
        assertPf(estimate((u, t) -> (t < 21 ? 5 : 3) - u[0]), cdf(-3));
    }

    @Test
    void isTheFirstInstantsFigureWhereTheStructureHardens() {
        assertPf(estimate((u, t) -> 3 + 0.05 * t - u[0]), cdf(-3));
    }

    @Test
    void followsALimitStateThatCannotFailAtFirst() {
        assertPf(estimate((u, t) -> 1 - t / LIFE * Math.exp(0.5 * (u[0] - 3))), cdf(-3));
    }

    /** A plane at the distance beta that turns by an angle sweeps that angle's share of the circle's outside. */
    @Test
    void countsTheCrossingsOfAPlaneThatTurns() {
        assertPf(
                estimate((u, t) -> 3 - Math.cos(t / 25) * u[0] - Math.sin(t / 25) * u[1]),
                cdf(-3) + 2 / (2 * Math.PI) * Math.exp(-4.5));
    }

    @Test
    void findsEachWorstSeasonThoughTheLifeIsAWholeNumberOfThem() {
        Estimate estimate = estimate((u, t) -> 4.5 + 0.5 * Math.cos(2 * Math.PI * t / 5) - u[0]);
        assertThat(estimate.pf()).isCloseTo(cdf(-5) + 10 * (cdf(-4) - cdf(-5)), withinPercentage(2));
    }

    @Test
    void countsACrossingAtEachRenewalWithinTheLife() {
        double p = cdf(-4);
        Estimate yearly = estimate((u, t) -> 4 - u[0], renewed(0, 1));
        assertPf(yearly, p + 49 * p * (1 - p));
        assertThat(pfAtStep(yearly, 1)).isCloseTo(10 * p, withinPercentage(0.5));
        assertPf(estimate((u, t) -> 7 - u[0], renewed(0, 1e-6)), 5e7 * cdf(-7));
    }

    @Test
    void loadsThatAreRenewedTogetherGiveOneChanceToFail() {
        assertPf(estimate((u, t) -> 4 - 0.6 * u[0] - 0.8 * u[1], renewed(0, 0.1), renewed(1, 0.1)), 500 * cdf(-4));
    }

    @Test
    void aRenewedLoadFailsAWornMemberAtTheEndOfEachInterval() {
        double sum =
                IntStream.rangeClosed(1, 5).mapToDouble(k -> cdf(0.2 * k - 5)).sum();
        assertPf(estimate((u, t) -> 5 - 0.02 * t - u[0], renewed(0, 10)), sum);
    }

    private static Estimate ofPulses(double duration, ToDoubleBiFunction<double[], Set<Integer>> g) {
        return estimate(new Life(
                List.of(new Load(0, Kind.PULSES, 5, duration), new Load(1, Kind.PULSES, 2, duration)),
                (t, acting) -> FunctionLimitState.of(2, u -> g.applyAsDouble(u, acting))));
    }

    @Test
    void countsEachPulseThatIsTooHigh() {
        assertPf(ofPulses(1e-4, (u, acting) -> 9 - (acting.contains(0) ? 5 + u[0] : 0)), LIFE / 5 * cdf(-4));
    }

    /** Short pulses coincide at the rate of their two rates times the sum of their durations (Wen's formula). */
    @Test
    void countsPulsesThatFailOnlyTogether() {
        Estimate estimate = ofPulses(
                1e-3,
                (u, acting) -> 20 - acting.stream().mapToDouble(i -> 9 + u[i]).sum());
        assertPf(estimate, LIFE / 5 / 2 * 2e-3 * cdf(-Math.sqrt(2)));
    }

    @Test
    void addsUpTheModesOfASeriesSystemAndRefusesAParallelOne() {
        List<ToDoubleFunction<double[]>> modes = List.of(u -> 4 - u[0], u -> 5 - u[1]);
        List<Load> loads = List.of(renewed(0, 1), process(1, 0.1));
        Estimate series = estimate(new Life(
                loads, (t, acting) -> FunctionLimitState.system(2, modes, List.of(List.of(0), List.of(1)))));
        assertPf(series, 50 * cdf(-4) + cdf(-5) + LIFE * rice(5, 0.1));
        assertThat(series.modes().get(0).share()).isCloseTo(50 * cdf(-4) / series.pf(), withinPercentage(0.5));
        assertThatThrownBy(() -> estimate(new Life(
                        loads, (t, acting) -> FunctionLimitState.system(2, modes, List.of(List.of(0, 1))))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("parallel system");
    }

    @Test
    void refusesWhatHasNoRateOfCrossings() {
        assertThatThrownBy(() -> estimate((u, t) -> 5 - u[0], new Load(0, Kind.EXPONENTIAL_PROCESS, 1, 0)))
                .hasMessageContaining("exponential correlation");
        assertThatThrownBy(() -> estimate(FunctionLimitState.of(1, u -> 3 - u[0])))
                .hasMessageContaining("needs a problem with time");
    }

    @Test
    void isInconclusiveWhereTheBoundSaysNothing() {
        Estimate frequent = estimate((u, t) -> 1 - u[0], process(0, 0.1));
        assertThat(frequent.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(frequent.warnings()).extracting(Warning::code).containsExactly("not-bounded");
        assertThat(estimate((u, t) -> 1).warnings()).extracting(Warning::code).containsExactly("no-failure-region");
    }
}

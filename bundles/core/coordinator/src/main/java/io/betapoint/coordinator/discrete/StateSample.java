package io.betapoint.coordinator.discrete;

import io.betapoint.api.Analysis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An importance sample of the states that have not been listed. The states of the rounds that adapt its density join
 * the listed ones, with their own probabilities, so that no call is lost and the later rounds are unbiased.
 */
final class StateSample {
    private static final int ROUND = 200;
    private static final int MAX_LEARNING_ROUNDS = 10;

    /** A tilt is fitted to weights that are flattened until they are worth this many states. */
    private static final int MIN_EFFECTIVE = 25;

    /** The learning ends once so many rounds have needed no flattening. */
    private static final int SETTLED_ROUNDS = 2;

    /** The variance of fewer rounds is not to be trusted. More than the most would keep too many states in memory. */
    private static final int MIN_ROUNDS = 3;

    private static final int MAX_ROUNDS = 200;

    /** The sample may take half of the variance that the target allows, and the method's runs the other half. */
    private static final double SHARE_OF_COV = Math.sqrt(0.5);

    /** Where nothing is known to fail, states are sampled down to this probability. */
    private static final double MIN_PROBABILITY = 1e-15;

    private final StateScreening screening;
    private final Analysis analysis;
    private final DoubleUnaryOperator reference;
    private final StateProposal proposal;
    private final RandomStream random;

    /** The weights of the draws of each sampled state. */
    private final Map<ScreenedState, List<Double>> draws = new LinkedHashMap<>();

    private long count;
    private double skipped;

    StateSample(
            StateSpace space, StateScreening screening, Analysis analysis, DoubleUnaryOperator reference, int number) {
        this.screening = screening;
        this.analysis = analysis;
        this.reference = reference;
        this.random = new RandomStream(Seeds.derive(Seeds.derive(analysis.seed(), -1), number));
        this.proposal = new StateProposal(space, -Math.log(Math.max(MIN_PROBABILITY, pf(screening, reference) / 100)));
    }

    private static double pf(StateScreening screening, DoubleUnaryOperator reference) {
        return reference.applyAsDouble(
                screening.all().stream().mapToDouble(ScreenedState::roughPart).sum());
    }

    /** @param afterLearning may list further states */
    void take(Runnable afterLearning) {
        int settled = 0;
        for (int round = 0; round < MAX_LEARNING_ROUNDS && settled < SETTLED_ROUNDS; round++) {
            settled += learn() ? 1 : 0;
        }
        afterLearning.run();
        Set<DiscreteState> listed =
                screening.all().stream().map(ScreenedState::state).collect(Collectors.toSet());
        for (int round = 1; round <= MAX_ROUNDS; round++) {
            double pf = pf(screening, reference);
            List<DiscreteState> drawn =
                    draw().stream().filter(state -> !listed.contains(state)).toList();
            List<DiscreteState> relevant = relevant(drawn, pf);
            skipped += Math.max(0, sumOfWeights(drawn) - sumOfWeights(relevant));
            screening
                    .screen(relevant, pf)
                    .forEach(each -> draws.computeIfAbsent(each, any -> new ArrayList<>())
                            .add(proposal.weight(each.state())));
            count += ROUND;
            draws.forEach((each, weights) ->
                    each.setWeight(weights.stream().mapToDouble(w -> w).sum() / (double) count));
            if (round >= MIN_ROUNDS && error() <= SHARE_OF_COV * analysis.cov() * pf(screening, reference)) {
                return;
            }
        }
    }

    private double sumOfWeights(List<DiscreteState> states) {
        return states.stream().mapToDouble(proposal::weight).sum();
    }

    private List<DiscreteState> draw() {
        return Stream.generate(() -> proposal.draw(random)).limit(ROUND).toList();
    }

    /** A draw that would be negligible even if it always failed needs no call. */
    private List<DiscreteState> relevant(List<DiscreteState> states, double pf) {
        return states.stream()
                .filter(state -> proposal.weight(state) > StateCensus.NEGLIGIBLE_SHARE * pf)
                .toList();
    }

    /** Tilts the density by one round, and returns whether its weights could be taken as they are. */
    private boolean learn() {
        double pf = pf(screening, reference);
        List<DiscreteState> states = relevant(draw(), pf);
        List<ScreenedState> screened = screening.screen(states, pf);
        screened.forEach(each -> each.setWeight(each.state().probability()));
        double[] parts = screened.stream()
                .mapToDouble(each -> proposal.weight(each.state()) * each.roughPf())
                .toArray();
        if (Arrays.stream(parts).filter(part -> part > 0).count() < MIN_EFFECTIVE) {
            // Too few states can fail, so the density follows the lowest values of g, as subset simulation does.
            double[] values = screened.stream()
                    .mapToDouble(ScreenedState::atOrigin)
                    .sorted()
                    .toArray();
            if (values.length > 0) {
                double level = values[Math.min(values.length, MIN_EFFECTIVE) - 1];
                tilt(
                        states,
                        screened.stream()
                                .mapToDouble(each -> each.atOrigin() <= level ? proposal.weight(each.state()) : 0)
                                .toArray());
            }
            return false;
        }
        return tilt(states, parts);
    }

    private boolean tilt(List<DiscreteState> states, double[] parts) {
        double largest = Arrays.stream(parts).max().orElseThrow();
        for (double power = 1; ; power /= 2) {
            double exponent = power;
            double[] weights = Arrays.stream(parts)
                    .map(part -> Math.pow(part / largest, exponent))
                    .toArray();
            weights = Vectors.times(1 / Arrays.stream(weights).sum(), weights);
            if (1 / Vectors.dot(weights, weights) >= MIN_EFFECTIVE / 2.0 || power < 1e-3) {
                proposal.tiltToward(states, weights);
                return power == 1;
            }
        }
    }

    /** The probability that the draws without a call stand for. Empty before the first round has ended. */
    Optional<Double> leftOut() {
        return count == 0 ? Optional.empty() : Optional.of(skipped / (double) count);
    }

    double error() {
        double sum = 0;
        double squares = 0;
        for (Map.Entry<ScreenedState, List<Double>> each : draws.entrySet()) {
            double pf = each.getKey().roughPf();
            for (double weight : each.getValue()) {
                sum += weight * pf;
                squares += Math.pow(weight * pf, 2);
            }
        }
        return count == 0 ? 0 : Math.sqrt(Math.max(0, squares - sum * sum / (double) count)) / (double) count;
    }
}

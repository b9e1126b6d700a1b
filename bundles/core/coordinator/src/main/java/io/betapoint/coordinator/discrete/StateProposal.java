package io.betapoint.coordinator.discrete;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A density from which states are sampled where they are too many to list. It is a mixture of the variables' own
 * probabilities raised to powers below 1, which makes rare values of every kind likelier, and of one that is tilted
 * toward the states that have been seen to matter (the cross-entropy method of Rubinstein, 1997).
 */
final class StateProposal {
    /** The flattened parts reach this many equal steps of surprise, up to that of the least relevant state. */
    private static final int FLATTENED_PARTS = 4;

    /** A power below zero favours the less likely value of variables that have no rare one. */
    private static final double MIN_POWER = -4;

    /** The share of the tilted part. The rest guards against states that it does not expect. */
    private static final double TILTED_SHARE = 0.7;

    /** A tilt of this size shifts a variable past any state that is listed. */
    private static final double MAX_TILT = 30;

    /** The tilt goes this share of the way to the mean that was seen, so that no value's probability becomes zero. */
    private static final double SMOOTHING = 0.95;

    private static final int BISECTIONS = 30;

    private final StateSpace space;
    private final DiscreteState usual;
    private final List<Part> parts = new ArrayList<>();
    private final Map<DiscreteState, Double> weights = new HashMap<>();
    private double[] shares;

    /** @param surprise minus the logarithm of the probability of the rarest states that may matter */
    StateProposal(StateSpace space, double surprise) {
        this.space = space;
        this.usual = space.usual();
        Map<StateTable, Long> counts = IntStream.range(0, space.size())
                .mapToObj(usual::table)
                .collect(Collectors.groupingBy(table -> table, LinkedHashMap::new, Collectors.counting()));
        for (int step = 0; step <= FLATTENED_PARTS; step++) {
            double wanted = surprise * step / FLATTENED_PARTS;
            double power = 1
                    - solve(
                            drop -> counts.entrySet().stream()
                                    .mapToDouble(each -> each.getValue() * divergence(each.getKey(), 1 - drop))
                                    .sum(),
                            wanted,
                            0,
                            1 - MIN_POWER);
            parts.add(new Part(power, new double[space.size()]));
        }
        shares = new double[parts.size()];
        Arrays.fill(shares, 1.0 / shares.length);
    }

    /** Where a rising function reaches a value, or the nearer end. */
    private static double solve(DoubleUnaryOperator rising, double wanted, double from, double to) {
        double low = from;
        double high = to;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            if (rising.applyAsDouble(middle) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double[] probabilities(StateTable table, double power, double tilt) {
        double[] logs = new double[table.size()];
        Arrays.setAll(logs, k -> power * Math.log(table.probability(k)) + (tilt == 0 ? 0 : tilt * table.meanScore(k)));
        double largest = Arrays.stream(logs).max().orElseThrow();
        double[] weights =
                Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
        return Vectors.times(1 / Arrays.stream(weights).sum(), weights);
    }

    /** Kullback and Leibler's divergence of the flattened probabilities from the variable's own. */
    private static double divergence(StateTable table, double power) {
        double[] q = probabilities(table, power, 0);
        return IntStream.range(0, q.length)
                .mapToDouble(k -> q[k] > 0 ? q[k] * Math.log(q[k] / table.probability(k)) : 0)
                .sum();
    }

    /**
     * Tilts each variable so that its mean score is that of these states. Variables with equal probabilities are drawn
     * toward their common mean as far as their differences are noise (James and Stein, 1961).
     *
     * @param importance add up to 1
     */
    void tiltToward(List<DiscreteState> states, double[] importance) {
        double[] tilts = new double[space.size()];
        double noise = Vectors.dot(importance, importance);
        IntStream.range(0, space.size())
                .boxed()
                .collect(Collectors.groupingBy(usual::table))
                .forEach((table, alike) -> {
                    double[] means = alike.stream()
                            .mapToDouble(k -> moment(states, importance, k, 1))
                            .toArray();
                    double common = Arrays.stream(means).average().orElseThrow();
                    double within = alike.stream()
                                    .mapToDouble(k -> moment(states, importance, k, 2))
                                    .average()
                                    .orElseThrow()
                            - common * common;
                    double between = Arrays.stream(means)
                            .map(mean -> Math.pow(mean - common, 2))
                            .average()
                            .orElseThrow();
                    double kept = between > 0 ? Math.max(0, 1 - noise * within / between) : 0;
                    for (int k = 0; k < means.length; k++) {
                        double wanted = SMOOTHING * (common + kept * (means[k] - common));
                        tilts[alike.get(k)] = solve(tilt -> meanScore(table, tilt), wanted, -MAX_TILT, MAX_TILT);
                    }
                });
        weights.clear();
        parts.set(0, new Part(1, tilts));
        shares = new double[parts.size()];
        Arrays.setAll(shares, k -> k == 0 ? TILTED_SHARE : (1 - TILTED_SHARE) / FLATTENED_PARTS);
    }

    private static double moment(List<DiscreteState> states, double[] importance, int position, int order) {
        return IntStream.range(0, importance.length)
                .mapToDouble(k -> importance[k] == 0
                        ? 0
                        : importance[k] * Math.pow(states.get(k).meanScore(position), order))
                .sum();
    }

    private static double meanScore(StateTable table, double tilt) {
        double[] q = probabilities(table, 1, tilt);
        return IntStream.range(0, q.length)
                .mapToDouble(k -> q[k] * table.meanScore(k))
                .sum();
    }

    DiscreteState draw(RandomStream random) {
        Part part = parts.get(random.choice(shares));
        return space.state((position, table) -> random.choice(part.probabilities(position, table)));
    }

    /** The ratio of a state's own probability to that of drawing it. */
    double weight(DiscreteState state) {
        return weights.computeIfAbsent(state, this::computeWeight);
    }

    private double computeWeight(DiscreteState state) {
        double sum = 0;
        for (int k = 0; k < shares.length; k++) {
            double log = 0;
            for (int position = 0; position < space.size(); position++) {
                log += Math.log(parts.get(k).probabilities(position, state.table(position))[state.index(position)]);
            }
            sum += shares[k] * Math.exp(log - state.logProbability());
        }
        return 1 / sum;
    }

    /** A density in which each variable's probabilities are raised to a power and tilted by exp(tilt times score). */
    private static final class Part {
        private final double power;
        private final double[] tilts;
        private final List<Map<StateTable, double[]>> known;

        Part(double power, double[] tilts) {
            this.power = power;
            this.tilts = tilts;
            this.known = Stream.<Map<StateTable, double[]>>generate(HashMap::new)
                    .limit(tilts.length)
                    .toList();
        }

        double[] probabilities(int position, StateTable table) {
            return known.get(position)
                    .computeIfAbsent(table, any -> StateProposal.probabilities(table, power, tilts[position]));
        }
    }
}

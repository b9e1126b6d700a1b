package io.betapoint.method.subset;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.algorithms.sampling.SequentialSampler;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.algorithms.sampling.UndefinedSamples;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the runs of subset simulation. A pilot run sets the levels, and further runs keep them fixed, which makes those
 * runs unbiased. The score of a first-level sample is what its descendants add to pf. These scores are treated as
 * independent, so their spread includes the correlation within chains and between levels (Chan and Lai 2013).
 */
final class SubsetSampler implements SequentialSampler {
    /** The pilot gives up at a level this unlikely, which is far below any pf of practical interest. */
    private static final double MIN_PROBABILITY = 1e-30;
    /** A first level on which g is constant grows to this many times its size: 1e5 samples by default. */
    private static final int MAX_PLATEAU_FACTOR = 100;

    /** A plateau is sampled until this many points lie below it, which gives their probability to about 30%. */
    private static final int MIN_PLATEAU_SEEDS = 10;

    /** The first scale of the chains' steps, as Papaioannou and others (2015) propose. */
    private static final double INITIAL_SCALE = 0.6;

    /** The bound on pf is doubled for each level, as a cautious allowance for chains that repeat their states. */
    private static final int CORRELATION_FACTOR = 2;

    private final int dimension;
    private final int size;
    private final Context context;
    private final BatchEvaluator model;
    private final RandomStream random;
    private final FailureSamples failureSamples;
    private final List<SubsetLevel> levels = new ArrayList<>();
    private final SampleMean scores = new SampleMean();
    private final UndefinedSamples undefined = new UndefinedSamples();
    private Side side = Side.FAILURE;
    /** The number of first-level samples in a run. */
    private int ancestors;

    private long spent;
    /** The upper bound on pf from the pilot run, for the case that it finds no failure. */
    private double bound = 1;

    SubsetSampler(LimitState g, int size, Context context) {
        this.dimension = g.dimension();
        this.size = size;
        this.context = context;
        this.model = new BatchEvaluator(g, context);
        this.random = new RandomStream(context.nextSeed());
        this.failureSamples = new FailureSamples(g, context);
    }

    /** Makes the run that sets the levels. Returns whether it reached a failure within {@code maxSamples}. */
    boolean pilot(double share, long maxSamples) {
        List<ChainState> states = firstLevel(size);
        if (states.get(0).g() > 0
                && states.stream().mapToDouble(ChainState::g).distinct().count() == 1) {
            states = belowPlateau(states, maxSamples);
        }
        ancestors = states.size();
        double probability = 1;
        while (true) {
            // A level takes only values strictly below its threshold, so ties need no special treatment.
            double[] sorted =
                    states.stream().mapToDouble(ChainState::g).sorted().toArray();
            double threshold = sorted[Math.min(sorted.length - 1, (int) Math.ceil(share * sorted.length))];
            List<ChainState> seeds =
                    states.stream().filter(state -> state.g() < threshold).toList();
            if (threshold <= 0
                    || (sorted[0] <= 0
                            && (spent + size > maxSamples || seeds.stream().allMatch(seed -> seed.g() <= 0)))) {
                side = levels.isEmpty() && sorted[sorted.length / 2] <= 0 ? Side.SAFETY : Side.FAILURE;
                score(states, ancestors, probability);
                return true;
            }
            bound = Math.min(
                    bound,
                    probability
                            * (seeds.stream().filter(seed -> seed.g() <= 0).count()
                                    + SequentialSampling.MAX_UNSEEN_COUNT)
                            / states.size()
                            * Math.pow(CORRELATION_FACTOR, levels.size()));
            if (seeds.isEmpty() || spent + size > maxSamples || probability < MIN_PROBABILITY) {
                return false;
            }
            probability *= (double) seeds.size() / states.size();
            SubsetLevel level = new SubsetLevel(
                    threshold,
                    seeds,
                    levels.isEmpty()
                            ? INITIAL_SCALE
                            : levels.get(levels.size() - 1).scale());
            levels.add(level);
            undefined.stopIfHopeless(probability * ancestors);
            states = grow(level, seeds, size, true, probability * ancestors);
        }
    }

    /** Doubles a first level on which g is constant, until some samples have a lower value. */
    private List<ChainState> belowPlateau(List<ChainState> initial, long maxSamples) {
        List<ChainState> states = new ArrayList<>(initial);
        double top = initial.get(0).g();
        while (states.stream().filter(state -> state.g() < top).count() < MIN_PLATEAU_SEEDS
                && states.size() < MAX_PLATEAU_FACTOR * size
                && spent + states.size() + size <= maxSamples) {
            int offset = states.size();
            // Samples on the plateau never become seeds, so they share one point to save memory.
            firstLevel(offset)
                    .forEach(state -> states.add(new ChainState(
                            state.g() < top ? state.u : initial.get(0).u, state.values, offset + state.ancestor)));
        }
        return states;
    }

    /** Makes runs until {@code total} samples are taken, unless the last few are too few for one at each level. */
    void sampleExactly(long total) {
        long runSize = ancestors + (long) size * levels.size();
        while (total - spent > levels.size()) {
            long left = total - spent;
            int levelSize = left < 2 * runSize ? (int) Math.max(1, left * size / runSize) : size;
            run(left < 2 * runSize ? (int) (left - (long) levelSize * levels.size()) : ancestors, levelSize);
        }
    }

    @Override
    public void sample(long count) {
        for (long left = count; left > 0; left -= ancestors) {
            double affordable =
                    Math.min(1, (double) context.remainingCalls() / (ancestors + (double) size * levels.size()));
            run((int) Math.max(1, affordable * ancestors), (int) Math.max(1, affordable * size));
        }
    }

    private void run(int firstLevelSize, int levelSize) {
        List<ChainState> states = firstLevel(firstLevelSize);
        double probability = 1;
        for (SubsetLevel level : levels) {
            List<ChainState> seeds = states.stream().filter(level::holds).toList();
            if (seeds.isEmpty()) {
                score(List.of(), firstLevelSize, 0);
                return;
            }
            probability *= (double) seeds.size() / states.size();
            states = grow(level, seeds, levelSize, false, probability * firstLevelSize);
        }
        score(states, firstLevelSize, probability);
    }

    private List<ChainState> firstLevel(int count) {
        List<double[]> points =
                Stream.generate(() -> random.normal(dimension)).limit(count).toList();
        // The pilot has too few plain samples for a point without a value among them to be remote.
        double[][] values = scores.count() == 0 ? model.values(count, points::get) : probe(points, 1);
        spent += count;
        return IntStream.range(0, count)
                .mapToObj(k -> new ChainState(points.get(k), values[k], k))
                .toList();
    }

    /** Runs a level's chains. Its states together have this weight among the scores. */
    private List<ChainState> grow(SubsetLevel level, List<ChainState> seeds, int count, boolean adapts, double weight) {
        context.progress("levels", spent, spent + count);
        spent += count;
        // Chains are reversible, so they propose a point beside the level only as often as they would return from it.
        double each = weight / count / SubsetLevel.TARGET_ACCEPTANCE;
        return level.grow(seeds, count, adapts, context.analysis().batch(), points -> probe(points, each), random);
    }

    /** Gives NaN where the model has no value, and records each such point with this weight. */
    private double[][] probe(List<double[]> points, double weight) {
        double[][] values = model.probe(points.size(), points::get);
        Arrays.stream(values)
                .filter(row -> Double.isNaN(row[0]))
                .forEach(row -> undefined.add(weight, model.undefined().orElseThrow()));
        return values;
    }

    /** Adds a run's scores, given the states of its last level and the probability of that level. */
    private void score(List<ChainState> states, int firstLevelSize, double probability) {
        double weight = probability * firstLevelSize / states.size();
        double[] byAncestor = new double[firstLevelSize];
        for (ChainState state : states) {
            byAncestor[state.ancestor] += side.holds(state.g()) && !Double.isNaN(state.g()) ? weight : 0;
            failureSamples.add(side, () -> state.u, state.values, weight);
        }
        Arrays.stream(byAncestor).forEach(scores::add);
        undefined.stopIfHopeless(scores.sum());
        SequentialSampling.reportInterim(this, context);
    }

    @Override
    public Side side() {
        return side;
    }

    @Override
    public SampleMean scores() {
        return scores;
    }

    @Override
    public String units() {
        return "first-level samples";
    }

    Estimate.Builder unseen() {
        undefined.requireNegligible(0);
        return SequentialSampling.unseen(Side.FAILURE, bound, SequentialSampling.describe(spent, "samples"));
    }

    Estimate.Builder into(Estimate.Builder estimate) {
        undefined.requireNegligible(scores.sum());
        return failureSamples.into(
                estimate.note((levels.size() + 1) + (levels.isEmpty() ? " level" : " levels") + " of " + size
                        + " samples to a run"),
                side,
                scores.mean());
    }
}

package io.betapoint.method.subset;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.algorithms.sampling.SequentialSampler;
import io.betapoint.algorithms.sampling.SequentialSampling;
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
 * A first run that sets the levels, and further ones on those fixed levels, which are unbiased. Each plain sample
 * scores what its descendants add to pf. The spread of these scores holds all correlation, within chains and between
 * levels (Chan and Lai).
 */
final class SubsetSampler implements SequentialSampler {
    private static final double LEAST_PROBABILITY = 1e-30;
    /** How many times its size a level is sampled for a value below a plateau. */
    private static final int PATIENCE = 100;

    private final int dimension;
    private final int size;
    private final Context context;
    private final BatchEvaluator model;
    private final RandomStream random;
    private final FailureSamples evidence;
    private final List<SubsetLevel> levels = new ArrayList<>();
    private final SampleMean scores = new SampleMean();
    private Side side = Side.FAILURE;
    /** The plain samples of a run. */
    private int ancestors;

    private long spent;
    /** What the first run has shown pf to be below. */
    private double bound = 1;

    SubsetSampler(LimitState g, int size, Context context) {
        this.dimension = g.dimension();
        this.size = size;
        this.context = context;
        this.model = new BatchEvaluator(g);
        this.random = new RandomStream(context.nextSeed());
        this.evidence = new FailureSamples(g, context);
    }

    /** Whether it reached a failure within this many samples. */
    boolean pilot(double share, long most) {
        List<ChainState> states = plain(size);
        if (states.get(0).g() > 0
                && states.stream().mapToDouble(ChainState::g).distinct().count() == 1) {
            states = belowPlateau(states, most);
        }
        ancestors = states.size();
        double probability = 1;
        while (true) {
            // Ties are no trouble, since a level takes only what is strictly below its threshold.
            double[] sorted =
                    states.stream().mapToDouble(ChainState::g).sorted().toArray();
            double threshold = sorted[Math.min(sorted.length - 1, (int) Math.ceil(share * sorted.length))];
            List<ChainState> seeds =
                    states.stream().filter(state -> state.g() < threshold).toList();
            if (threshold <= 0
                    || (sorted[0] <= 0 && (spent + size > most || seeds.stream().allMatch(seed -> seed.g() <= 0)))) {
                side = levels.isEmpty() && sorted[sorted.length / 2] <= 0 ? Side.SAFETY : Side.FAILURE;
                score(states, ancestors, probability);
                return true;
            }
            // Chains repeat themselves, so only a part of their samples counts toward the bound.
            bound = Math.min(
                    bound,
                    probability
                            * (seeds.stream().filter(seed -> seed.g() <= 0).count() + SequentialSampling.UNSEEN)
                            / states.size()
                            * Math.pow(2, levels.size()));
            if (seeds.isEmpty() || spent + size > most || probability < LEAST_PROBABILITY) {
                return false;
            }
            probability *= (double) seeds.size() / states.size();
            SubsetLevel level = new SubsetLevel(
                    threshold,
                    seeds,
                    levels.isEmpty() ? 0.6 : levels.get(levels.size() - 1).scale());
            levels.add(level);
            states = grow(level, seeds, size, true);
        }
    }

    /** Doubles the plain samples of a run until some are below a plateau that held them all. */
    private List<ChainState> belowPlateau(List<ChainState> first, long most) {
        List<ChainState> states = new ArrayList<>(first);
        double top = first.get(0).g();
        while (states.stream().filter(state -> state.g() < top).count() < 10
                && states.size() < PATIENCE * size
                && spent + states.size() + size <= most) {
            int offset = states.size();
            // Those on the plateau are only counted.
            plain(offset)
                    .forEach(state -> states.add(new ChainState(
                            state.g() < top ? state.u : first.get(0).u, state.values, offset + state.ancestor)));
        }
        return states;
    }

    /** Runs until exactly this many samples are taken in all, but for fewer than a run needs. */
    void spend(long total) {
        long whole = ancestors + (long) size * levels.size();
        while (total - spent > levels.size()) {
            long left = total - spent;
            int each = left < 2 * whole ? (int) Math.max(1, left * size / whole) : size;
            run(left < 2 * whole ? (int) (left - (long) each * levels.size()) : ancestors, each);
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

    private void run(int first, int each) {
        List<ChainState> states = plain(first);
        double probability = 1;
        for (SubsetLevel level : levels) {
            List<ChainState> seeds = states.stream().filter(level::holds).toList();
            if (seeds.isEmpty()) {
                score(List.of(), first, 0);
                return;
            }
            probability *= (double) seeds.size() / states.size();
            states = grow(level, seeds, each, false);
        }
        score(states, first, probability);
    }

    private List<ChainState> plain(int count) {
        List<double[]> points =
                Stream.generate(() -> random.normal(dimension)).limit(count).toList();
        double[][] values = model.values(count, points::get);
        spent += count;
        return IntStream.range(0, count)
                .mapToObj(k -> new ChainState(points.get(k), values[k], k))
                .toList();
    }

    private List<ChainState> grow(SubsetLevel level, List<ChainState> seeds, int count, boolean adapts) {
        context.progress("levels", spent, spent + count);
        spent += count;
        return level.grow(seeds, count, adapts, model, random);
    }

    /** Takes the last level's states, and the probability of that level. */
    private void score(List<ChainState> states, int first, double probability) {
        double weight = probability * first / states.size();
        double[] byAncestor = new double[first];
        for (ChainState state : states) {
            byAncestor[state.ancestor] += side.holds(state.g()) ? weight : 0;
            evidence.add(side, () -> state.u, state.values, weight);
        }
        Arrays.stream(byAncestor).forEach(scores::add);
        SequentialSampling.show(this, context);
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
        return SequentialSampling.unseen(Side.FAILURE, bound, SequentialSampling.describe(spent, "samples"));
    }

    Estimate.Builder into(Estimate.Builder estimate) {
        return evidence.into(
                estimate.note((levels.size() + 1) + (levels.isEmpty() ? " level" : " levels") + " of " + size
                        + " samples to a run"),
                side,
                scores.mean());
    }
}

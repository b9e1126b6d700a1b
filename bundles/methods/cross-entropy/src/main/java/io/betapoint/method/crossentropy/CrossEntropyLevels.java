package io.betapoint.method.crossentropy;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns an importance density level by level. Each level fits a mixture to the elite, the tenth of its samples with
 * the lowest g, weighted by their likelihood ratios. That fit minimizes the cross entropy to the level's optimal
 * density.
 */
final class CrossEntropyLevels {
    /** In more variables than this, wide samples meet no region that the others miss, and only spoil the weights. */
    private static final int MAX_EXPLORED_DIMENSION = 16;

    /**
     * The usual choice in the cross-entropy method, by which each level is about ten times less likely than the last.
     */
    private static final double ELITE_FRACTION = 0.1;
    /** At a factor of ten each, these levels reach far below any pf of practical interest. */
    private static final int MAX_LEVELS = 30;
    /** Learning ends after this many levels in a row without a lower threshold, which is unlikely to be chance. */
    private static final int MAX_STALLS = 4;
    /** The further levels once the failure region is reached, in which the shares of its clusters settle. */
    private static final int SETTLING_LEVELS = 2;

    /** The share of a level that is drawn from a wide normal. It takes only a fifth from the fitted density. */
    private static final double EXPLORATION_SHARE = 0.2;
    /** The share kept on design points that a search has found, so that learning cannot lose their regions. */
    private static final double DESIGN_POINT_SHARE = 0.25;

    /** When a level gives no elite to fit, half of the density moves to a wider normal, to get off the plateau. */
    private static final double PLATEAU_SHARE = 0.5;

    /** That normal's standard deviation is this plus the number of stalls, so that each try reaches further. */
    private static final double PLATEAU_STD = 2.0;

    /** Weights are tempered until at least this many points count, which is half of the default elite. */
    private static final int MIN_EFFECTIVE_ELITE = 50;

    /** The wide normal's typical radius is 20% beyond the elite's, and beyond that of the standard normal. */
    private static final double EXPLORATION_WIDENING = 1.2;

    /** Ties that reach from the elite's edge to three times its size count as a plateau. */
    private static final int PLATEAU_ELITES = 3;

    /** In many variables, tempering asks for this many points a variable, so that the mean is not mostly noise. */
    private static final double EFFECTIVE_POINTS_PER_VARIABLE = 2.0;

    private final int dimension;
    private final int size;
    private final Context context;
    private final BatchEvaluator model;
    private final RandomStream random;
    private final List<double[]> designPoints;
    private int count;
    private double level = Double.POSITIVE_INFINITY;

    CrossEntropyLevels(LimitState g, int size, Context context) {
        this.dimension = g.dimension();
        this.size = size;
        this.context = context;
        this.model = new BatchEvaluator(g, context);
        this.random = new RandomStream(context.nextSeed());
        DesignPointSearches searches = DesignPointSearches.of(g);
        this.designPoints = searches.cache().search().isPresent() ? searches.centres() : List.of();
    }

    int count() {
        return count;
    }

    /** Returns the learned density, or empty if no sample ever failed. */
    Optional<GaussianMixture> learn() {
        GaussianMixture density = GaussianMixture.isotropic(dimension, 1);
        Optional<GaussianMixture> best = Optional.empty();
        int settled = 0;
        int stalls = 0;
        double explorationStd = 1;
        while (count < MAX_LEVELS && stalls < MAX_STALLS && settled <= SETTLING_LEVELS) {
            // Falling values of g can lead away from the likeliest region, so mix in wide samples that can find it.
            GaussianMixture source = dimension <= MAX_EXPLORED_DIMENSION && explorationStd > 1
                    ? density.with(EXPLORATION_SHARE, GaussianMixture.isotropic(dimension, explorationStd))
                    : density;
            List<double[]> points =
                    Stream.generate(() -> source.draw(random)).limit(size).toList();
            double[] g = Arrays.stream(count == 0 ? model.values(size, points::get) : model.probe(size, points::get))
                    .mapToDouble(row -> row[0])
                    .toArray();
            context.progress("levels", ++count, count + 1L);
            if (count == 1 && Arrays.stream(g).filter(value -> value <= 0).count() > size / 2) {
                return Optional.of(density);
            }
            double next = threshold(g);
            stalls = next < level || next <= 0 ? 0 : stalls + 1;
            level = Math.min(level, next);
            int[] elite = IntStream.range(0, size).filter(k -> g[k] <= next).toArray();
            if (elite.length == 0 || (elite.length == size && next > 0)) {
                density = density.with(PLATEAU_SHARE, GaussianMixture.isotropic(dimension, PLATEAU_STD + stalls));
                continue;
            }
            List<double[]> kept = Arrays.stream(elite).mapToObj(points::get).toList();
            double[] shares = GaussianMixture.tempered(
                    kept.stream().mapToDouble(source::logWeight).toArray(),
                    Math.max(MIN_EFFECTIVE_ELITE, EFFECTIVE_POINTS_PER_VARIABLE * dimension));
            density = GaussianMixture.fit(kept, shares);
            density = designPoints.isEmpty()
                    ? density
                    : density.with(DESIGN_POINT_SHARE, GaussianMixture.about(designPoints));
            explorationStd = Math.max(
                    EXPLORATION_WIDENING,
                    Vectors.dot(shares, kept.stream().mapToDouble(Vectors::norm).toArray())
                            / Math.sqrt(dimension)
                            * EXPLORATION_WIDENING);
            settled += next <= 0 ? 1 : 0;
            if (Arrays.stream(g).anyMatch(value -> value <= 0)) {
                best = Optional.of(density);
            }
        }
        return best;
    }

    /**
     * The largest g in the elite. If that lies on a plateau, the next lower value is taken, so that the level advances.
     */
    private double threshold(double[] g) {
        double[] sorted = g.clone();
        Arrays.sort(sorted);
        int edge = (int) (ELITE_FRACTION * size);
        if (sorted[edge] > 0 && sorted[edge] == sorted[PLATEAU_ELITES * edge]) {
            while (edge > 0 && sorted[edge] == sorted[(int) (ELITE_FRACTION * size)]) {
                edge--;
            }
        }
        return Double.isNaN(sorted[edge]) ? level : Math.max(0, sorted[edge]);
    }

    /**
     * The estimate when no sample failed. Its bound counts only the first level, whose samples are standard normal.
     *
     * @throws NotANumberException if the levels met points without a value, which may hide the failure region
     */
    Estimate unseen() {
        if (model.undefined().isPresent()) {
            throw model.undefined().get();
        }
        return SequentialSampling.unseen(
                        Side.FAILURE,
                        SequentialSampling.MAX_UNSEEN_COUNT / size,
                        SequentialSampling.describe((long) size * count, "samples"))
                .build();
    }
}

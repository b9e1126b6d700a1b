package io.betapoint.method.crossentropy;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.designpoint.ReducedCoordinates;
import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.SequentialSampling;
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

/** Moves a density toward the failure region, by fitting it again and again to the lowest tenth of its samples. */
final class CrossEntropyLevels {
    private static final double ELITE = 0.1;
    private static final int MOST_LEVELS = 30;
    private static final int MOST_STALLS = 4;
    /** Further fits once the failure region is reached, in which the weights of its parts settle. */
    private static final int SETTLING = 2;

    private static final double WIDE_SHARE = 0.2;
    private static final double KNOWN_SHARE = 0.25;

    private final int dimension;
    private final int size;
    private final Context context;
    private final BatchEvaluator model;
    private final RandomStream random;
    private final List<double[]> known;
    private int count;
    private double level = Double.POSITIVE_INFINITY;

    CrossEntropyLevels(LimitState g, int size, Context context) {
        this.dimension = g.dimension();
        this.size = size;
        this.context = context;
        this.model = new BatchEvaluator(g);
        this.random = new RandomStream(context.nextSeed());
        DesignPointSearches searches = DesignPointSearches.of(g);
        this.known = searches.cache().search().isPresent() ? searches.centres() : List.of();
    }

    int count() {
        return count;
    }

    /** Empty if no sample ever failed. */
    Optional<GaussianMixture> learn() {
        GaussianMixture density = GaussianMixture.round(dimension, 1);
        Optional<GaussianMixture> best = Optional.empty();
        int settled = 0;
        int stalls = 0;
        double wide = 1;
        while (count < MOST_LEVELS && stalls < MOST_STALLS && settled <= SETTLING) {
            // The values may lead away from the likeliest region, which only wide samples then find.
            GaussianMixture source = dimension <= ReducedCoordinates.MAX_SIZE && wide > 1
                    ? density.with(WIDE_SHARE, GaussianMixture.round(dimension, wide))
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
                density = density.with(0.5, GaussianMixture.round(dimension, 2.0 + stalls));
                continue;
            }
            List<double[]> kept = Arrays.stream(elite).mapToObj(points::get).toList();
            double[] shares = GaussianMixture.tempered(
                    kept.stream().mapToDouble(source::logWeight).toArray(), Math.max(50, 2.0 * dimension));
            density = GaussianMixture.fit(kept, shares);
            density = known.isEmpty() ? density : density.with(KNOWN_SHARE, GaussianMixture.about(known));
            wide = Math.max(
                    1.2,
                    Vectors.dot(shares, kept.stream().mapToDouble(Vectors::norm).toArray())
                            / Math.sqrt(dimension)
                            * 1.2);
            settled += next <= 0 ? 1 : 0;
            if (Arrays.stream(g).anyMatch(value -> value <= 0)) {
                best = Optional.of(density);
            }
        }
        return best;
    }

    /** The value at the elite's edge, moved below a plateau that would take in nearly all. */
    private double threshold(double[] g) {
        double[] sorted = g.clone();
        Arrays.sort(sorted);
        int edge = (int) (ELITE * size);
        if (sorted[edge] > 0 && sorted[edge] == sorted[3 * edge]) {
            while (edge > 0 && sorted[edge] == sorted[(int) (ELITE * size)]) {
                edge--;
            }
        }
        return Double.isNaN(sorted[edge]) ? level : Math.max(0, sorted[edge]);
    }

    /** Only the first level's samples are plain ones, whose count bounds pf. */
    Estimate unseen() {
        return SequentialSampling.unseen(
                        Side.FAILURE,
                        SequentialSampling.UNSEEN / size,
                        SequentialSampling.describe((long) size * count, "samples"))
                .build();
    }
}

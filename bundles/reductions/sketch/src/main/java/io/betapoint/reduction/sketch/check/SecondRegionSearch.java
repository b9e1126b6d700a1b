package io.betapoint.reduction.sketch.check;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.remainder.RemainderFit;
import io.betapoint.reduction.sketch.space.CoarseDesignPointSearch;
import io.betapoint.reduction.sketch.space.LimitStateProbe;
import io.betapoint.reduction.sketch.space.ReducedMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks within the retained subspace for a second region of failure. The method's solver starts next to the known
 * design point, and so cannot notice another that is equally near the origin.
 */
public final class SecondRegionSearch {
    /** A coordinate with a smaller direction cosine is idle: it was retained for its effect somewhere else. */
    private static final double MAX_IDLE_COSINE = 0.02;

    /** A region whose beta^2 is larger by more than this holds under exp(-6 / 2), a twentieth, of the probability. */
    private static final int SQUARED_BETA_MARGIN = 6;

    /** A point within this distance of the origin is too close to its mirror image for them to be separate regions. */
    private static final double MIN_DISTANCE = 0.5;

    /** A variable that has under this fraction of its final direction cosine at the origin may act by its square. */
    private static final double MIN_SLOPE_RATIO = 0.4;

    /** Two design points count as distinct beyond this distance, several times the tolerance of the coarse search. */
    private static final double MIN_SEPARATION = 1.5;

    private final RemainderFit fit;
    private final ReducedMode g;
    private final double[] point;
    private final int size;
    private final double beta;

    /** The factor on beta out to which regions are sought. */
    private final double stretch;

    private SecondRegionSearch(RemainderFit fit, double[] point) {
        this.fit = fit;
        this.g = fit.reducedMode();
        this.point = point;
        this.size = fit.subspace().size();
        this.beta = Math.copySign(Vectors.norm(point), fit.sensitivity().beta());
        this.stretch = Math.sqrt(1 + SQUARED_BETA_MARGIN / (beta * beta));
    }

    /** Returns a point of the fit's reduced space in or near a failure region other than that of the given point. */
    public static Optional<double[]> find(double[] point, RemainderFit fit, long seed) {
        SecondRegionSearch search = new SecondRegionSearch(fit, point);
        if (Math.abs(search.beta) < MIN_DISTANCE || fit.at().isFlat()) {
            return Optional.empty();
        }
        fit.probe().prefetch(List.of(search::alongAxes, search::atMirrorImages));
        return search.alongAxes().or(search::atMirrorImages).or(() -> search.byRestart(seed));
    }

    /** Tries the opposite point, and both ends of each idle axis. */
    private Optional<double[]> alongAxes() {
        List<double[]> points = new ArrayList<>();
        if (Vectors.norm(Arrays.copyOf(point, size)) > MIN_DISTANCE) {
            points.add(opposite());
        }
        idle().forEach(i -> {
            points.add(Vectors.times(beta, LimitStateProbe.axis(point.length, i)));
            points.add(Vectors.times(-beta, LimitStateProbe.axis(point.length, i)));
        });
        double[] values = g.values(
                points.stream().map(place -> Vectors.times(stretch, place)).toList());
        return IntStream.range(0, values.length)
                .filter(k -> values[k] * beta <= 0)
                .mapToObj(points::get)
                .findFirst();
    }

    /** Tries the design point's mirror image in each variable that has little slope at the origin. */
    private Optional<double[]> atMirrorImages() {
        double[] atOrigin = Vectors.unit(g.forwardGradient(new double[point.length]));
        for (int i = 0; i < size; i++) {
            if (Math.abs(point[i]) > MIN_DISTANCE && !(-atOrigin[i] * beta / point[i] > MIN_SLOPE_RATIO)) {
                double[] image = Vectors.replace(point, new int[] {i}, new double[] {-point[i]});
                double margin = Math.signum(beta) * g.value(image) / fit.at().slope();
                double onPlane = 2 * point[i] * point[i] / Math.abs(beta);
                if (margin < Math.min(onPlane / 2, (stretch - 1) * Math.abs(beta))) {
                    return Optional.of(image);
                }
            }
        }
        return Optional.empty();
    }

    /** Searches again from the opposite point, since idle variables may cause failure only in combination. */
    private Optional<double[]> byRestart(long seed) {
        if (idle().count() < 2) {
            return Optional.empty();
        }
        Linearization found = CoarseDesignPointSearch.from(opposite(), g, seed);
        return Optional.of(CoarseDesignPointSearch.designPoint(found))
                .filter(other -> CoarseDesignPointSearch.hasConverged(found)
                        && Vectors.norm(other) < stretch * Math.abs(beta)
                        && Vectors.norm(Vectors.plus(other, -1, point)) > MIN_SEPARATION);
    }

    private IntStream idle() {
        return IntStream.range(0, size).filter(i -> Math.abs(point[i]) < MAX_IDLE_COSINE * Math.abs(beta));
    }

    private double[] opposite() {
        double[] opposite = point.clone();
        Arrays.setAll(opposite, i -> i < size ? -point[i] : point[i]);
        return opposite;
    }
}

package io.betapoint.reduction.sketch;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks within the frame for a second region of failure. The method's solver starts beside the design point, and so
 * cannot see that the origin favours it no more than another.
 */
final class OtherRegion {
    /** A coordinate with a direction cosine below this was kept for what it does elsewhere. */
    private static final double IDLE = 0.02;

    private final Fit fit;
    private final Response g;
    private final double[] point;
    private final int size;
    private final double beta;

    /** This much further out, a region holds about a twentieth of the probability. */
    private final double stretch;

    private OtherRegion(Fit fit, double[] point) {
        this.fit = fit;
        this.g = fit.response();
        this.point = point;
        this.size = fit.frame().size();
        this.beta = Math.copySign(Vectors.norm(point), fit.leverage().beta());
        this.stretch = Math.sqrt(1 + 6 / (beta * beta));
    }

    /** A point of the fit's own space in or beside another region than that of the given design point. */
    static Optional<double[]> beside(double[] point, Fit fit, long seed) {
        OtherRegion search = new OtherRegion(fit, point);
        if (Math.abs(search.beta) < 0.5 || fit.at().isFlat()) {
            return Optional.empty();
        }
        return search.across().or(search::mirrored).or(() -> search.descended(seed));
    }

    /** Tries the opposite point, and both ends of each idle axis. */
    private Optional<double[]> across() {
        List<double[]> places = new ArrayList<>();
        if (Vectors.norm(Arrays.copyOf(point, size)) > 0.5) {
            places.add(opposite());
        }
        idle().forEach(i -> {
            places.add(Vectors.times(beta, Probe.axis(point.length, i)));
            places.add(Vectors.times(-beta, Probe.axis(point.length, i)));
        });
        double[] values = g.values(
                places.stream().map(place -> Vectors.times(stretch, place)).toList());
        return IntStream.range(0, values.length)
                .filter(k -> values[k] * beta <= 0)
                .mapToObj(places::get)
                .findFirst();
    }

    /** Tries the design point's mirror image in each variable that has little slope at the origin. */
    private Optional<double[]> mirrored() {
        double[] atOrigin = Vectors.unit(g.roughGradient(new double[point.length]));
        for (int i = 0; i < size; i++) {
            if (Math.abs(point[i]) > 0.5 && !(-atOrigin[i] * beta / point[i] > 0.4)) {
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

    /** Idle variables may fail together, which a search from the opposite point would find. */
    private Optional<double[]> descended(long seed) {
        if (idle().count() < 2) {
            return Optional.empty();
        }
        Linearization found = Locator.from(opposite(), g, seed);
        return Optional.of(Locator.best(found))
                .filter(other -> Locator.isNear(found)
                        && Vectors.norm(other) < stretch * Math.abs(beta)
                        && Vectors.norm(Vectors.plus(other, -1, point)) > 1.5);
    }

    private IntStream idle() {
        return IntStream.range(0, size).filter(i -> Math.abs(point[i]) < IDLE * Math.abs(beta));
    }

    private double[] opposite() {
        double[] opposite = point.clone();
        Arrays.setAll(opposite, i -> i < size ? -point[i] : point[i]);
        return opposite;
    }
}

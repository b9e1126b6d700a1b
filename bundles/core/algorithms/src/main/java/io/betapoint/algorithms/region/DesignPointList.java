package io.betapoint.algorithms.region;

import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reduces the regions' design points to those that are distinct, and that are minima of the distance. */
final class DesignPointList {
    /** Points nearer each other than this, in standard deviations, are one. */
    private static final double SAME_POINT = 0.25;

    /** A point can be a saddle only beside one that is nearer the origin by more than the solver's tolerance. */
    private static final double NEARER_SHARE = 0.995;

    /** The same under {@code --batch}, where the points are rougher and the test would cost a round. */
    private static final double ROUGH_NEARER_SHARE = 0.97;

    /** The test for a saddle turns by this angle, and comes this much nearer the origin. */
    private static final double TEST_ANGLE = 0.2;

    private static final double TEST_RADIUS_SHARE = 0.998;

    private DesignPointList() {}

    /** Takes the points that solvers found, and only those, as possible saddles: a trace never ends on one. */
    static List<Tangent> of(List<Tangent> points, List<Tangent> solved, RareEvent event, CallArchive archive) {
        List<Tangent> distinct = new ArrayList<>();
        for (Tangent point : points) {
            if (distinct.stream().noneMatch(other -> isSame(point, other))) {
                distinct.add(point);
            }
        }
        return distinct.stream()
                .filter(point -> !solved.contains(point) || !isSaddle(point, distinct, event, archive))
                .toList();
    }

    private static boolean isSame(Tangent point, Tangent other) {
        return Vectors.squaredDistance(point.u(), other.u()) < SAME_POINT * SAME_POINT
                && Vectors.dot(Vectors.unit(point.gradient()), Vectors.unit(other.gradient())) > 0;
    }

    /** A solver can end on the ridge between two regions. One call toward the nearest better point tells. */
    private static boolean isSaddle(Tangent point, List<Tangent> all, RareEvent event, CallArchive archive) {
        double[] u = point.u();
        double radius = Vectors.norm(u);
        double share = archive.rounds().isShared() ? ROUGH_NEARER_SHARE : NEARER_SHARE;
        return all.stream()
                .filter(other -> Math.abs(other.beta()) < share * Math.abs(point.beta()))
                .map(Tangent::u)
                .min(Comparator.comparingDouble(other -> Vectors.squaredDistance(other, u)))
                .map(other -> Vectors.plus(other, -Vectors.dot(other, u) / (radius * radius), u))
                .filter(aside -> Vectors.norm(aside) > SAME_POINT)
                .map(aside -> Vectors.plus(u, TEST_ANGLE * radius, Vectors.unit(aside)))
                .filter(turned ->
                        event.occurs(archive.call(Vectors.times(TEST_RADIUS_SHARE * radius, Vectors.unit(turned)))))
                .isPresent();
    }
}

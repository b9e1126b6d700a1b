package io.betapoint.coordinator.discrete;

import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is known of where one state fails.
 *
 * @param planes one for each cut set or region
 * @param doubt above zero if it has been seen to fail where its planes do not say so, and then a guess of that pf
 * @param directionsTried how many of the {@link KnownRegions} it has been tried in
 */
record StatePlanes(List<RoughPlane> planes, double doubt, int directionsTried) {
    RoughPlane nearest() {
        return Collections.min(planes, Comparator.comparingDouble(RoughPlane::beta));
    }

    /** The first-order pf given the state. */
    double pf() {
        double sum = 0;
        for (RoughPlane plane : planes) {
            sum += StandardNormal.cdf(-plane.beta());
        }
        return Math.max(doubt, Math.min(1, sum));
    }

    StatePlanes with(RoughPlane plane) {
        return new StatePlanes(Stream.concat(planes.stream(), Stream.of(plane)).toList(), doubt, directionsTried);
    }

    StatePlanes doubted(double pf) {
        return new StatePlanes(planes, Math.max(doubt, pf), directionsTried);
    }

    StatePlanes triedIn(int directions) {
        return new StatePlanes(planes, doubt, directions);
    }

    /** The point, moved to at least this distance on the safe side of each plane. */
    double[] outside(double[] point, double clearance) {
        double[] u = point;
        // Leaving one region may lead into another.
        for (int sweep = 0; sweep < planes.size(); sweep++) {
            double[] before = u;
            for (RoughPlane plane : planes) {
                double deficit = clearance - plane.distance(u);
                u = deficit > 0 && Double.isFinite(deficit) ? Vectors.plus(u, -deficit, plane.alpha()) : u;
            }
            if (Arrays.equals(u, before)) {
                break;
            }
        }
        return u;
    }
}

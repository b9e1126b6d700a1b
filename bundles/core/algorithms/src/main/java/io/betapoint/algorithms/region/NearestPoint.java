package io.betapoint.algorithms.region;

import java.util.List;
import java.util.Optional;

/** Minimizes |u| subject to alpha_k . u &gt;= beta_k, by Hildreth's sweeps over the Lagrange multipliers. */
final class NearestPoint {
    /** Nearly opposite planes, as on the two sides of a narrow wedge, need thousands of sweeps. */
    private static final int MAX_SWEEPS = 5000;

    /** In standard deviations, and far below the accuracy of any plane. */
    private static final double TOLERANCE = 1e-7;

    /** A point that the sweeps have left this near to every plane still serves a search. */
    private static final double MAX_VIOLATION = 0.02;

    private NearestPoint() {}

    /** The nearest point that lies {@code depth} beyond every plane. Empty if the planes leave no such point. */
    static Optional<double[]> beyond(List<TangentPlane> planes, double depth) {
        return beyond(planes, depth, new double[planes.get(0).point().length]);
    }

    /** The same, nearest to another point than the origin. */
    static Optional<double[]> beyond(List<TangentPlane> planes, double depth, double[] from) {
        double[] u = from.clone();
        double[] multipliers = new double[planes.size()];
        double moved = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS && moved > TOLERANCE; sweep++) {
            moved = 0;
            for (int k = 0; k < multipliers.length; k++) {
                double change = Math.max(-multipliers[k], planes.get(k).distance(u) + depth);
                multipliers[k] += change;
                planes.get(k).advance(u, change);
                moved += Math.abs(change);
            }
        }
        return Optional.of(u)
                .filter(point -> planes.stream().allMatch(plane -> plane.distance(point) + depth < MAX_VIOLATION));
    }
}

package io.betapoint.coordinator.branch;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.List;

/**
 * Estimates how far a cut set is from the origin, without leaving a ball. Each step goes to the nearest point at which
 * all its linearized modes fail, drawn back into the ball. A mode that never fails thus costs a call or two, where a
 * search would drive the model to absurd inputs and not converge.
 */
final class CutSetScreening {
    /** Each step gains only about 1/u in the tail of a bounded variable, so reaching u = 6 there takes about 20. */
    private static final int MAX_STEPS_OF_FORMULA = 25;

    /** Each step may cost a gradient by differences, and an ordinary search has its direction after a few. */
    private static final int MAX_STEPS_OF_MODEL = 6;

    /** In standard deviations. It is only to be decided whether the cut set is inside the ball. */
    private static final double TOLERANCE = 0.05;

    /** A mode that keeps this share of its margin, on the side of the ball toward which it falls, is out of reach. */
    private static final double SAFE_MARGIN_SHARE = 0.5;

    /** Planes that meet at a narrow angle, or not at all, take many sweeps to carry the point out of the ball. */
    private static final int MAX_SWEEPS = 200;

    private final Modes modes;
    private final int dimension;
    private final boolean inexpensive;
    private final SharedRounds rounds;

    CutSetScreening(Modes modes, int dimension, boolean inexpensive, SharedRounds rounds) {
        this.rounds = rounds;
        this.modes = modes;
        this.dimension = dimension;
        this.inexpensive = inexpensive;
    }

    /** The distance, which is only a rough one beyond the radius. NaN if a mode has no slope to follow. */
    double distance(List<Integer> set, double radius) {
        double first = distanceFrom(new double[dimension], set, radius);
        if (first <= radius || !(inexpensive || Double.isNaN(first))) {
            return first;
        }
        // A second start leaves the axes of symmetry, along which the slope of a square or a product is zero.
        double second = distanceFrom(new NormalStream(0).direction(dimension), set, radius);
        return Double.isNaN(first) || second < first ? second : first;
    }

    private double distanceFrom(double[] start, List<Integer> set, double radius) {
        double[] u = start;
        double distance = Double.NaN;
        double nearestFailure = Double.POSITIVE_INFINITY;
        try {
            for (int step = 0; step < (inexpensive ? MAX_STEPS_OF_FORMULA : MAX_STEPS_OF_MODEL); step++) {
                double[] at = u;
                rounds.prefetch(List.of(() -> modes.mode(set.get(0)).gradient(at)));
                // A failed call that counts as a failure has no slope, but shows that the ball is not safe.
                if (set.stream().allMatch(mode -> modes.mode(mode).value(at) == Double.NEGATIVE_INFINITY)) {
                    return Math.min(radius, Math.min(nearestFailure, Vectors.norm(at)));
                }
                List<Linearization> planes = set.stream()
                        .map(mode -> linearize(modes.mode(mode), at))
                        .toList();
                if (planes.stream().allMatch(plane -> plane.value() <= 0)) {
                    nearestFailure = Math.min(nearestFailure, Vectors.norm(u));
                }
                if (planes.stream().anyMatch(plane -> plane.isFlat() && plane.value() > 0)) {
                    break;
                }
                double[] target =
                        project(planes.stream().filter(plane -> !plane.isFlat()).toList(), radius);
                distance = Vectors.norm(target);
                u = distance > radius ? Vectors.times(radius / distance, target) : target;
                if (Vectors.squaredDistance(u, at) < TOLERANCE * TOLERANCE
                        || (!inexpensive && distance > radius && staysSafe(set, at, u))) {
                    break;
                }
            }
        } catch (ModelFailedException noValue) {
            // The last linearization stands, since the method's own points gave no cause to stop the analysis.
        }
        return nearestFailure < radius && !(distance < nearestFailure) ? nearestFailure : distance;
    }

    static Linearization linearize(LimitState mode, double[] u) {
        return new Linearization(u, mode.value(u), mode.gradient(u));
    }

    private boolean staysSafe(List<Integer> set, double[] from, double[] to) {
        return set.stream()
                .map(modes::mode)
                .anyMatch(mode -> mode.value(from) > 0 && mode.value(to) > SAFE_MARGIN_SHARE * mode.value(from));
    }

    /**
     * The nearest point beyond all the planes, by Hildreth's sweeps over the multipliers. If the planes have no such
     * point, it is any point outside the ball.
     */
    private double[] project(List<Linearization> planes, double radius) {
        List<double[]> normals = planes.stream().map(Linearization::alpha).toList();
        double[] betas = planes.stream().mapToDouble(Linearization::beta).toArray();
        double[] multipliers = new double[betas.length];
        double[] u = new double[dimension];
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            double moved = 0;
            for (int k = 0; k < betas.length; k++) {
                double change = Math.max(-multipliers[k], betas[k] - Vectors.dot(normals.get(k), u));
                multipliers[k] += change;
                u = Vectors.plus(u, change, normals.get(k));
                moved += Math.abs(change);
            }
            if (moved < TOLERANCE / MAX_SWEEPS) {
                return u;
            }
        }
        // By duality, the squared distance is at least 2 (multipliers . betas) - |u|^2.
        double bound = Math.sqrt(2 * Vectors.dot(multipliers, betas) - Vectors.dot(u, u));
        return bound > radius ? Vectors.times(bound, Vectors.norm(u) > 0 ? Vectors.unit(u) : normals.get(0)) : u;
    }
}

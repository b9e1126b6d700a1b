package io.betapoint.algorithms.region;

import java.util.List;

/**
 * Places a boundary by the plane of a gradient just inside it, for {@code --batch}. The gradient goes out together with
 * its own point, which the values or an earlier plane predict. That takes one or two rounds, where narrowing the
 * bracket first takes four.
 */
final class BracketSettling {
    /** A plane from this deep inside errs by under 0.05 standard deviations, if the slope doubles over one. */
    private static final double MAX_DEPTH = 0.36;

    /** A gradient is aimed this deep, which allows for an error of the prediction either way. */
    private static final double AIMED_DEPTH = MAX_DEPTH / 3;

    /** Values predict a boundary to that accuracy if the bracket is no longer than this. */
    private static final double MAX_PREDICTED_LENGTH = 1.5;

    /** Predictions that fail this often meet a jump or a corner, which needs the narrow bracket. */
    private static final int MAX_ATTEMPTS = 3;

    private final BoundaryBracket bracket;
    private final RareEvent event;
    private final BoundaryPlanes boundaries;
    private final double length;

    BracketSettling(BoundaryBracket bracket, RareEvent event, BoundaryPlanes boundaries) {
        this.bracket = bracket;
        this.event = event;
        this.boundaries = boundaries;
        this.length = bracket.length();
    }

    /** Returns whether the bracket has been settled. If not, it has at least been narrowed. */
    boolean run() {
        boolean paidFor = boundaries.gradients().wasRequired(bracket.inside().u());
        if (!paidFor && length > MAX_PREDICTED_LENGTH && !(depth(bracket.predictedPosition()) < MAX_DEPTH)) {
            bracket.cutEvenly(Integer.MAX_VALUE);
        }
        double predicted = paidFor ? bracket.inner() : bracket.predictedPosition();
        for (int attempt = 0; attempt < MAX_ATTEMPTS && hasValues(); attempt++) {
            double position = depth(predicted) < MAX_DEPTH / 2 ? bracket.inner() : predicted + AIMED_DEPTH / length;
            boundaries.gradients().requireGradient(event, bracket.point(position));
            if (position < bracket.inner()) {
                bracket.cut(new double[] {position});
            }
            if (bracket.inner() > position || !hasValues()) {
                predicted = bracket.predictedPosition();
                continue;
            }
            List<TangentPlane> planes = boundaries.tangents(event, bracket.inside()).stream()
                    .filter(plane -> !plane.isFlat())
                    .toList();
            predicted =
                    planes.stream().mapToDouble(this::crossingPosition).max().orElse(Double.NEGATIVE_INFINITY);
            if (depth(predicted) < MAX_DEPTH && (bracket.outer() - predicted) * length < AIMED_DEPTH / 2) {
                bracket.settle(planes, Math.max(bracket.outer(), predicted));
                return true;
            }
            if (predicted < bracket.outer()) {
                if (attempt > 0 || !bendsAway(planes)) {
                    return false;
                }
                bracket.cutEvenly(Integer.MAX_VALUE);
                predicted = bracket.predictedPosition();
            }
        }
        return false;
    }

    /**
     * Whether the safe end lies near a surface that bends away from these planes, and not across a jump. Only a
     * named mode's value tells that, since on the safe side of g as a whole another mode may decide it.
     */
    private boolean bendsAway(List<TangentPlane> planes) {
        double margin = event.margin(bracket.outside().outputs());
        return event.hasNamedModes()
                && planes.stream().anyMatch(plane -> margin < MAX_PREDICTED_LENGTH * plane.slope());
    }

    /** How far the bracket's inner end lies beyond a position, in standard deviations. */
    private double depth(double position) {
        return (bracket.inner() - position) * length;
    }

    private boolean hasValues() {
        return !event.censoring().isErratic()
                && bracket.censoredDepth() > BoundaryPlanes.MIN_VALUED_DEPTH
                && !Double.isNaN(bracket.predictedPosition());
    }

    /**
     * Where a plane that holds the inner end crosses the segment; minus infinity if it does not toward the exterior.
     */
    private double crossingPosition(TangentPlane plane) {
        double atExterior = plane.distance(bracket.exterior());
        double inside = plane.distance(bracket.inside().u());
        return atExterior > inside ? bracket.inner() * atExterior / (atExterior - inside) : Double.NEGATIVE_INFINITY;
    }
}

package io.betapoint.optimization.verified;

import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import io.betapoint.numerics.Vectors;
import io.betapoint.optimization.SearchSubspace;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One limit state, linearized at a point of standard space that stays fixed while the design moves. Its distance from
 * the origin is then {@code normal . point + g(point, design) / slope}.
 */
final class LinearizedFace {
    /**
     * Slopes by the design that have changed by more than this factor belong to another branch of the limit state, or
     * to a far design. Either way the slope in standard space is taken to have changed alike.
     */
    private static final double MAX_SLOPE_RATIO = 30;

    /** A limit state without scatter counts one standard deviation for a change of the design by this share. */
    private static final double SCATTER_OF_FLAT = 1e-3;

    /** Such a limit state is kept this many of those deviations on the safe side, since it fails at zero. */
    private static final double CLEARANCE_OF_FLAT = 0.3;

    /** Points whose distances differ by less than this ask the same of the design, within the descent's tolerance. */
    private static final double SAME_DISTANCE = 2e-3;

    /** Slopes that miss the prediction by this share of the larger come from another branch. */
    private static final double OTHER_BRANCH_SHARE = 0.7;

    final String limitState;
    final double[] point;
    double[] normal;
    final SearchSubspace subspace;
    final ResponseApproximation approximation;
    private final DesignCoordinates coordinates;
    private final double level;
    private double slope;
    /** The last step of its point over the sphere, if that was made together with a step of the design. */
    private double[] lastStep = new double[0];
    /** The normal less the direction of the point, before that step. */
    private double[] lastTurn = new double[0];

    private double designSlope = Double.NaN;
    private boolean changedBranch;
    private boolean reversed;
    /**
     * Whether a measured normal {@linkplain #fallsInward falls inward}, so that the distance is taken along the radius.
     */
    private boolean isBowl;

    private boolean isJump;
    /** Whether its point has turned since its normal was measured, so that any new normal may be its own. */
    private boolean hasTurned;

    /**
     * Makes a face, whose dependence on the design is yet to be measured.
     *
     * @param level g at the point
     * @param slope the length of the gradient there, which may be zero
     */
    LinearizedFace(
            String limitState,
            double[] point,
            double level,
            double[] normal,
            double slope,
            SearchSubspace subspace,
            ResponseApproximation approximation,
            DesignCoordinates coordinates) {
        this.limitState = limitState;
        this.point = point;
        this.level = level;
        this.normal = normal;
        this.slope = slope;
        this.subspace = subspace;
        this.approximation = approximation;
        this.coordinates = coordinates;
    }

    /** The plane across which this face's limit state jumps. It is taken not to move with the design. */
    LinearizedFace jump(double[] across, double distance) {
        LinearizedFace plane = new LinearizedFace(
                limitState,
                Vectors.times(distance, across),
                0,
                across,
                1,
                subspace,
                new ResponseApproximation(coordinates),
                coordinates);
        plane.isJump = true;
        return plane;
    }

    boolean hasTurned() {
        return hasTurned;
    }

    /**
     * Whether g is safe at the point and falls toward the origin, as in a bowl. Its plane then shows no real surface.
     */
    boolean fallsInward() {
        return distance() > offset() && Vectors.dot(normal, point) < 0;
    }

    boolean isJump() {
        return isJump;
    }

    /** A face of the same limit state at another point. Without a gradient it keeps its normal. */
    LinearizedFace at(double[] u, double value, double[] gradient) {
        double length = Vectors.norm(gradient);
        return length > 0 ? at(u, value, Vectors.times(-1 / length, gradient), length) : at(u, value, normal, 0);
    }

    LinearizedFace at(double[] u, double value, double[] newNormal, double newSlope) {
        ResponseApproximation next = Math.abs(Vectors.norm(u) - Vectors.norm(point)) < SAME_DISTANCE
                ? approximation.similarWithBranches()
                : approximation.similar();
        return new LinearizedFace(limitState, u, value, newNormal, newSlope, subspace, next, coordinates);
    }

    /** Whether its slopes by the design have jumped, so that its normal may belong to another branch. */
    boolean hasChangedBranch() {
        return changedBranch;
    }

    /** Whether the last step has turned one of its slopes by the design into the opposite. */
    boolean hasReversed() {
        return reversed;
    }

    /** Whether g at its point has lost half of what it had when the face was made. */
    boolean hasHalved() {
        return level > 0
                && approximation.current().value(approximation.current().center()) < level / 2;
    }

    boolean isFlat() {
        return slope == 0;
    }

    /** g at the point, as a function of the design. */
    Response function(Study study) {
        if (isJump) {
            return Response.of(design -> 0, design -> new double[design.length]);
        }
        return Response.of(
                design -> study.limitState(limitState, design).value(point),
                design -> study.designGradient(limitState, design, point));
    }

    /**
     * This face with its point turned toward its normal, as in the advanced mean value method. The turn is shortened as
     * the last one suggests, by the rule of Barzilai and Borwein. Empty if the point is there already.
     */
    Optional<LinearizedFace> advanced(double radius, double angleTolerance) {
        double[] axis = Vectors.norm(point) > 0 ? Vectors.unit(point) : normal;
        double[] turn = Vectors.plus(normal, -1, axis);
        if (Vectors.norm(turn) <= angleTolerance && Math.abs(radius - Vectors.norm(point)) <= angleTolerance * radius) {
            return Optional.empty();
        }
        double curvature = lastStep.length == 0 ? 0 : Vectors.dot(lastStep, Vectors.plus(lastTurn, -1, turn));
        double[] step =
                Vectors.times(curvature > 0 ? Math.min(1, Vectors.dot(lastStep, lastStep) / curvature) : 1, turn);
        double[] moved = Vectors.plus(axis, 1, step);
        double[] u = Vectors.times(radius, Vectors.norm(moved) > 0 ? Vectors.unit(moved) : axis);
        LinearizedFace next = at(u, (distance() - Vectors.dot(normal, u)) * slope, normal, slope);
        next.isBowl = isBowl;
        next.lastStep = step;
        next.lastTurn = turn;
        next.hasTurned = Vectors.norm(turn) > angleTolerance;
        return Optional.of(next);
    }

    /** Takes the gradient at its point for the design just measured, unless that belongs to another branch. */
    void acceptGradient(double[] gradient, double minSameCosine) {
        double length = Vectors.norm(gradient);
        double[] before = isBowl ? point : normal;
        isBowl = false;
        if (length > 0 && (hasTurned || -Vectors.dot(gradient, normal) >= minSameCosine * length)) {
            changedBranch = false;
            normal = Vectors.times(-1 / length, gradient);
            slope = length;
            isBowl = Vectors.dot(normal, point) < 0 && Vectors.dot(before, point) > 0 && distance() > offset();
            designSlope = coordinates.steepness(
                    approximation.current().center(), approximation.current().slopes());
        } else {
            changedBranch = true;
        }
        hasTurned = false;
    }

    /** This face with the value that its model predicts at another design. */
    LinearizedFace predictedAt(double[] y) {
        return isJump ? this : at(point, approximation.current().value(y), normal, slope);
    }

    /**
     * Takes a measurement.
     *
     * @param mayBeHidden whether the limit state has other regions, whose branch of a {@code min} may give the value
     *     where this one is safe. Such a value says nothing of this face, and the prediction is kept in its place
     */
    void accept(SeparableModel model, boolean mayBeHidden) {
        double[] y = model.center();
        if (approximation.isMeasured()) {
            SeparableModel before = approximation.current();
            double[] expected = before.gradient(y);
            double miss = coordinates.change(Vectors.plus(expected, -1, model.slopes()));
            boolean otherBranch = miss
                    > OTHER_BRANCH_SHARE * Math.max(coordinates.change(expected), coordinates.change(model.slopes()));
            if (otherBranch && mayBeHidden && model.value(y) > 0 && model.value(y) < before.value(y)) {
                approximation.accept(before.centeredAt(y));
                return;
            }
            changedBranch |= otherBranch;
            reversed = otherBranch
                    && IntStream.range(0, y.length).anyMatch(j -> before.slopes()[j] * model.slopes()[j] < 0);
        }
        if (!approximation.isMeasured()) {
            designSlope = coordinates.steepness(model.center(), model.slopes());
        }
        approximation.accept(model);
    }

    /** How much g changes over one standard deviation, at the current design. Above zero. */
    double slope() {
        return approximation.isMeasured() ? slope(approximation.current()) : isFlat() ? flatSlope(0, level) : slope;
    }

    private double slope(SeparableModel model) {
        if (isFlat()) {
            return flatSlope(coordinates.change(model.slopes()), model.value(model.center()));
        }
        double ratio = coordinates.steepness(model.center(), model.slopes()) / designSlope;
        boolean changed = ratio > MAX_SLOPE_RATIO || ratio < 1 / MAX_SLOPE_RATIO;
        return changed && ratio > 0 && Double.isFinite(ratio) ? ratio * slope : slope;
    }

    private static double flatSlope(double designChange, double value) {
        double scale = designChange > 0 ? designChange : Math.abs(value);
        return scale > 0 ? SCATTER_OF_FLAT * scale : 1;
    }

    /** The distance at the design that was measured last, or else at the one where the face was made. */
    double distance() {
        return approximation.isMeasured()
                ? distance(approximation.current())
                        .value(approximation.current().center())
                : offset() + level / slope();
    }

    /** The distance as a function of the design's coordinates, by one of the approximation's models. */
    Response distance(SeparableModel model) {
        double unit = slope(model);
        return model.measured(-offset() * unit, unit);
    }

    private double offset() {
        return (isBowl ? Vectors.norm(point) : Vectors.dot(normal, point)) - (isFlat() ? CLEARANCE_OF_FLAT : 0);
    }
}

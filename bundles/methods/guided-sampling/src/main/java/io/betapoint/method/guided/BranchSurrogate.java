package io.betapoint.method.guided;

import io.betapoint.algorithms.region.TangentPlane;
import io.betapoint.algorithms.surrogate.Prediction;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The margin of one branch, in units of its slope, so that near the surface it is a distance in standard space. It is
 * the branch's tangent planes for as long as they fit the samples, and Kriging once that fits better.
 */
final class BranchSurrogate {
    /** Planes that miss by less than this misplace about 4% of pf at a beta of 4, which the check corrects cheaply. */
    private static final double MAX_PLANE_ERROR = 0.012;

    /** Only samples within this distance of the surface tell how well it is placed. */
    private static final double NEAR = 1.5;

    /** Until a branch has this many residuals, samples at any distance count. */
    static final int MIN_RESIDUALS = 4;

    /** Inherited points closer than 0.3 to another add nothing but crowding. */
    private static final double MIN_INHERITED_GAP = 0.09;

    /** This leaves four fifths of Kriging's points to the samples, which lie where it matters. */
    private static final int MAX_INHERITED = 80;

    /** A jump gives no values to learn from. Its plane is known to about 3% in each entry of the normal. */
    private static final double JUMP_ERROR = 0.03;

    /**
     * Planes at over 60 degrees to each other meet far from their design points, where a kink in the trend is harmless.
     */
    private static final double MAX_TREND_COSINE = 0.5;

    /**
     * Kriging may predict failure this much further from the planes than any was seen. Beyond, it only extrapolates.
     */
    private static final double MAX_EXTRAPOLATION = 1;

    /** Kriging is taken even if it predicts slightly worse than the planes, since only it improves with more points. */
    private static final double KRIGING_PREFERENCE = 1.2;

    private final Branch branch;
    private final BranchFeatures features;
    private final boolean representable;
    private final double scale;
    /** The branch's planes in each region that it bounds. */
    private final List<List<Plane>> faces = new ArrayList<>();

    private final List<TangentPlane> leadingPlanes = new ArrayList<>();
    private final List<Plane> trendPlanes = new ArrayList<>();
    private final PlaneResiduals residuals = new PlaneResiduals();
    private final BranchKriging kriging;
    private boolean hasTrend = true;
    private int inherited;
    private int samples;
    private double offset;
    /** The furthest on the safe side of the planes that a failure has been seen. */
    private double overreach;

    private double planeError = PlaneResiduals.PRIOR_ERROR;
    private double typicalError = PlaneResiduals.PRIOR_ERROR;
    private int fitted;
    private BranchKriging.@Nullable Fit fit;

    BranchSurrogate(Branch branch, BranchFeatures features, boolean representable) {
        this.branch = branch;
        this.features = features;
        this.representable = representable && branch.output() != TangentPlane.JUMP;
        this.scale = branch.planes().get(0).slope();
        this.kriging = new BranchKriging(features.size());
    }

    /** Adds the branch's planes in one more region, of which it may have the design point. */
    List<Plane> addFace(List<TangentPlane> planes, boolean minimum, SampleSpace space) {
        List<Plane> face = planes.stream()
                .map(plane -> new Plane(
                        new SparseVector(space.direction(plane.alpha())), plane.beta(), plane.slope() / scale))
                .toList();
        if (minimum || faces.isEmpty()) {
            TangentPlane leading = planes.get(0);
            hasTrend &= leadingPlanes.stream()
                    .allMatch(other -> Vectors.dot(other.alpha(), leading.alpha()) < MAX_TREND_COSINE);
            leadingPlanes.add(leading);
            trendPlanes.add(face.get(0));
        }
        faces.add(face);
        return face;
    }

    int output() {
        return branch.output();
    }

    boolean isBeyondJump() {
        return branch.isBeyondJump();
    }

    BranchFeatures features() {
        return features;
    }

    /** The slope of the first plane, which is the unit of the margin. */
    double scale() {
        return scale;
    }

    boolean isKriging() {
        return fit != null;
    }

    int size() {
        return kriging.size();
    }

    int samples() {
        return samples;
    }

    PlaneResiduals residuals() {
        return residuals;
    }

    double planeError() {
        return planeError;
    }

    /** The margin as the planes of one face give it, corrected by their usual error. */
    double planeMargin(List<Plane> face, double[] y) {
        double margin = Double.NEGATIVE_INFINITY;
        for (Plane plane : face) {
            margin = Math.max(margin, plane.margin(y));
        }
        return margin + offset;
    }

    /** The same from the face that is nearest. */
    double planeMargin(double[] y) {
        double margin = Double.POSITIVE_INFINITY;
        for (List<Plane> face : faces) {
            margin = Math.min(margin, planeMargin(face, y));
        }
        return margin;
    }

    private double trend(double[] y) {
        double trend = hasTrend ? Double.POSITIVE_INFINITY : 0;
        for (int k = 0; k < trendPlanes.size() && hasTrend; k++) {
            trend = Math.min(trend, trendPlanes.get(k).margin(y));
        }
        return trend;
    }

    /** The prediction by the planes of one face. */
    Margin byPlanes(List<Plane> face, double[] y) {
        double mean = planeMargin(face, y);
        return Margin.of(this, mean, planeError, planeError, mean);
    }

    /** The prediction by Kriging, if that is in use. Without its error, its standard deviation is the noise. */
    Margin predict(double[] y, boolean withError) {
        double byPlanes = planeMargin(y);
        if (fit == null) {
            return Margin.of(this, byPlanes, planeError, planeError, byPlanes);
        }
        double trend = trend(y);
        Prediction prediction = fit.predict(features.of(y), trend, withError);
        double least = leastMargin(byPlanes);
        if (least > Math.max(0, prediction.mean())) {
            return Margin.of(this, least, planeError, Math.min(planeError, typicalError), byPlanes);
        }
        return Margin.of(this, prediction.mean(), prediction.std(), fit.noise(trend, prediction.mean()), byPlanes);
    }

    /** The value to expect if this branch decides it, with an error that no other branch's values have inflated. */
    Prediction expectedValue(double[] y) {
        if (fit != null) {
            Prediction prediction = fit.predict(features.of(y), trend(y), true);
            return new Prediction(prediction.mean(), Math.min(prediction.std(), 1 + Math.abs(planeMargin(y))));
        }
        double mean = planeMargin(y);
        return new Prediction(mean, typicalError * (1 + Math.abs(mean) / 2));
    }

    /** False further on the safe side of the planes than Kriging may predict failure. */
    boolean mayFail(double[] y) {
        return leastMargin(planeMargin(y)) < 0;
    }

    private double leastMargin(double byPlanes) {
        return byPlanes - Math.max(0, offset) - overreach - MAX_EXTRAPOLATION;
    }

    /** Takes a point that a search has paid for. Such points lie where planes fit best, and so do not test them. */
    void inherit(double[] y, double margin) {
        if (representable
                && inherited < MAX_INHERITED
                && kriging.add(features.of(y), trend(y), margin, false, MIN_INHERITED_GAP)) {
            inherited++;
            noteFailure(y, margin);
        }
    }

    void addSample(double[] y, double margin) {
        samples++;
        noteFailure(y, margin);
        double predicted = planeMargin(y);
        boolean near = Math.abs(predicted) < NEAR || Math.abs(margin) < NEAR / 3 || residuals.count() < MIN_RESIDUALS;
        if (near) {
            residuals.add(margin - predicted + offset);
        }
        if (representable) {
            kriging.add(features.of(y), trend(y), margin, near, 0);
        }
    }

    private void noteFailure(double[] y, double margin) {
        overreach = margin <= 0 ? Math.max(overreach, planeMargin(y) - Math.max(0, offset)) : overreach;
    }

    /** Takes a sample that this branch put on the wrong side, although the value is not its own. */
    void addWrongSide(double[] y, boolean safe) {
        double predicted = planeMargin(y);
        if (predicted < 0 == safe && (residuals.count() >= MIN_RESIDUALS || output() == TangentPlane.JUMP)) {
            residuals.add(offset - predicted);
        }
        if (safe && representable) {
            kriging.addSafe(features.of(y), trend(y));
        }
    }

    /** Forgets the points, but keeps predicting as it did, so that they can be attributed again. */
    void forget() {
        residuals.clear();
        kriging.clear();
        inherited = 0;
        samples = 0;
        fitted = 0;
    }

    /** The variance of all branches' planes stands in while this one has few samples. */
    void fitPlanes(double pooledVariance) {
        if (output() == TangentPlane.JUMP) {
            planeError = Math.max(JUMP_ERROR, Math.sqrt(residuals.squaresAbout(0) / Math.max(1, residuals.count())));
        } else {
            offset = residuals.offset();
            planeError = residuals.error(pooledVariance);
            typicalError = residuals.typicalError();
        }
    }

    void fitKriging() {
        boolean enough = size() >= 2 * features.size() + 6 && residuals.count() >= MIN_RESIDUALS;
        if (enough && planeError > MAX_PLANE_ERROR && size() + kriging.safePoints() > fitted) {
            fitted = size() + kriging.safePoints();
            BranchKriging.Fit candidate = kriging.fit();
            fit = kriging.leaveOneOutError(candidate, NEAR) < KRIGING_PREFERENCE * planeError ? candidate : null;
        }
    }

    /** A tangent plane in the sample space, with its slope relative to the branch's. */
    record Plane(SparseVector alpha, double beta, double slope) {
        double margin(double[] y) {
            return slope * (beta - alpha.dot(y));
        }
    }
}

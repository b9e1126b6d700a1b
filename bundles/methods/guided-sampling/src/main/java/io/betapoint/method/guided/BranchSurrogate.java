package io.betapoint.method.guided;

import io.betapoint.algorithms.region.TangentPlane;
import io.betapoint.algorithms.surrogate.Prediction;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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

    /** Where more than this share of a steep branch's failures is censored, too few have values to place it by. */
    private static final double MAX_CENSORED_SHARE = 0.2;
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

    /** This many sides for each variable, taken where the plane is unsure, about halve its error. */
    private static final int SIDES_PER_VARIABLE = 3;

    private final Branch branch;
    private final BranchFeatures features;
    private final boolean representable;
    private final double scale;
    /** The branch's planes in each region that it bounds. */
    private final List<List<SurfacePlane>> faces = new ArrayList<>();

    private final List<TangentPlane> leadingPlanes = new ArrayList<>();
    private final List<SurfacePlane> trendPlanes = new ArrayList<>();
    private final PlaneResiduals residuals = new PlaneResiduals();
    private final BranchKriging kriging;
    private final boolean steep;

    /** Whether the branch has no values, or none near enough to its surface, and is placed by its samples' sides. */
    private boolean bySides;

    private int failures;
    private int censored;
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

    BranchSurrogate(Branch branch, BranchFeatures features, boolean representable, boolean steep) {
        this.steep = steep;
        this.branch = branch;
        this.features = features;
        this.representable = representable && branch.output() != TangentPlane.JUMP;
        this.scale = branch.planes().get(0).slope();
        this.kriging = new BranchKriging(features.size());
    }

    /** Adds the branch's planes in one more region, of which it may have the design point. */
    List<SurfacePlane> addFace(List<TangentPlane> planes, boolean minimum, SampleSpace space) {
        List<SurfacePlane> face = planes.stream()
                .map(plane -> new SurfacePlane(plane, scale, space))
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

    /** The fewest further samples that bring progress. A side teaches far less than a value. */
    int samplesForProgress() {
        return bySides ? SIDES_PER_VARIABLE * faces.get(0).get(0).tiltedVariables() : features.size();
    }

    boolean hasOneFace() {
        return faces.size() == 1;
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

    /** The margin as the planes of one face give it, corrected by their usual error. */
    double planeMargin(List<SurfacePlane> face, double[] y) {
        double margin = Double.NEGATIVE_INFINITY;
        for (SurfacePlane plane : face) {
            margin = Math.max(margin, plane.margin(y));
        }
        return margin + offset;
    }

    /** The same from the face that is nearest. */
    double planeMargin(double[] y) {
        double margin = Double.POSITIVE_INFINITY;
        for (List<SurfacePlane> face : faces) {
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
    Margin byPlanes(List<SurfacePlane> face, double[] y) {
        double mean = planeMargin(face, y);
        if (bySides) {
            SurfacePlane plane = deciding(face, y);
            return Margin.of(this, mean, plane.error(), plane.noise(), mean);
        }
        return Margin.of(this, mean, planeError, planeError, mean);
    }

    private static SurfacePlane deciding(List<SurfacePlane> face, double[] y) {
        return Collections.max(face, Comparator.comparingDouble(plane -> plane.margin(y)));
    }

    /** The predictions of a branch that uses Kriging. Without their errors, the standard deviations are the noise. */
    List<Margin> byKriging(List<double[]> points, boolean withError) {
        BranchKriging.Fit current = Objects.requireNonNull(fit);
        List<Prediction> warped =
                current.process().predict(points.stream().map(features::of).toList(), withError);
        List<Margin> margins = new ArrayList<>(points.size());
        for (int k = 0; k < points.size(); k++) {
            margins.add(margin(points.get(k), current, warped.get(k), withError));
        }
        return margins;
    }

    private Margin margin(double[] y, BranchKriging.Fit current, Prediction warped, boolean withError) {
        double byPlanes = planeMargin(y);
        double trend = trend(y);
        Prediction prediction = current.unwarp(warped, trend);
        double least = leastMargin(byPlanes);
        if (least > Math.max(0, prediction.mean())) {
            return Margin.of(this, least, planeError, Math.min(planeError, typicalError), byPlanes);
        }
        double noise = withError ? current.noise(trend, prediction.mean()) : prediction.std();
        return Margin.of(this, prediction.mean(), prediction.std(), noise, byPlanes);
    }

    /** The value to expect if this branch decides it, with an error that no other branch's values have inflated. */
    Prediction expectedValue(double[] y) {
        if (fit != null) {
            Prediction prediction = fit.predict(features.of(y), trend(y));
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
        if (predicted < 0 == safe && residuals.count() >= MIN_RESIDUALS) {
            residuals.add(offset - predicted);
        }
        if (safe && representable) {
            kriging.addSign(features.of(y), trend(y), 1);
        }
    }

    /** Takes the side of a sample that lies nearer to this face of the branch than to any other part of the surface. */
    void addSide(List<SurfacePlane> face, double[] y, boolean safe, boolean isCensored) {
        deciding(face, y).addSide(y, safe);
        failures += safe ? 0 : 1;
        censored += isCensored ? 1 : 0;
        if (isCensored && representable && mayFail(y)) {
            noteFailure(y, 0);
            kriging.addSign(features.of(y), trend(y), -1);
        }
    }

    /** Forgets the points, but keeps predicting as it did, so that they can be attributed again. */
    void forget() {
        residuals.clear();
        faces.forEach(face -> face.forEach(SurfacePlane::forget));
        failures = 0;
        censored = 0;
        kriging.clear();
        inherited = 0;
        samples = 0;
        fitted = 0;
    }

    /** The variance of all branches' planes stands in while this one has few samples. */
    void fitPlanes(double pooledVariance) {
        bySides = output() == TangentPlane.JUMP || (steep && censored > MAX_CENSORED_SHARE * failures);
        faces.forEach(face -> face.forEach(bySides ? SurfacePlane::fitSides : SurfacePlane::reset));
        if (bySides) {
            offset = 0;
            fit = null;
        } else {
            offset = residuals.offset();
            planeError = residuals.error(pooledVariance);
            typicalError = residuals.typicalError();
        }
    }

    void fitKriging() {
        boolean enough = size() >= 2 * features.size() + 6 && residuals.count() >= MIN_RESIDUALS;
        if (enough && !bySides && planeError > MAX_PLANE_ERROR && size() + kriging.signs() > fitted) {
            fitted = size() + kriging.signs();
            BranchKriging.Fit candidate = kriging.fit();
            fit = kriging.leaveOneOutError(candidate, NEAR) < KRIGING_PREFERENCE * planeError ? candidate : null;
        }
    }
}

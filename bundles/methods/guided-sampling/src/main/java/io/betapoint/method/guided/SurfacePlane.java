package io.betapoint.method.guided;

import io.betapoint.algorithms.region.TangentPlane;
import io.betapoint.algorithms.surrogate.LogisticRegression;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tangent plane in the sample space. Where the values do not place the surface, the plane can be shifted and tilted
 * to fit the sides on which its samples fell, by {@link LogisticRegression}.
 */
final class SurfacePlane {
    /**
     * The widths of the band in which either side occurs, in standard deviations, from a sharp plane to a curved one.
     */
    private static final double[] NOISES = {0.015, 0.03, 0.06, 0.12, 0.25, 0.5};

    /** How far the first plane may be off: one found by signs about 0.03, and one from the safe side up to 0.3. */
    private static final double[] PRIOR_ERRORS = {0.03, 0.1, 0.3};

    /** The logistic distribution of this scale is closest to the standard normal one. */
    private static final double LOGISTIC_SCALE = 0.59;

    /** A plane in more variables is only shifted, since a few hundred signs cannot tilt it. */
    private static final int MAX_TILTED_VARIABLES = 64;

    private final SparseVector alpha;
    private final double beta;
    private final double slope;
    private final int[] variables;
    private final double[] normal;
    private final List<Sign> signs = new ArrayList<>();

    /** The shift, followed by the tilt in each variable. Empty until the plane has been fitted. */
    private double[] correction = new double[0];

    private double noise = NOISES[1];
    private double error = NOISES[1];
    private int fitted;

    /** Takes as {@code scale} the slope that is the unit of the branch's margin. */
    SurfacePlane(TangentPlane plane, double scale, SampleSpace space) {
        double[] direction = space.direction(plane.alpha());
        int[] support = IntStream.range(0, direction.length)
                .filter(i -> direction[i] != 0)
                .toArray();
        alpha = new SparseVector(direction);
        beta = plane.beta();
        slope = plane.slope() / scale;
        variables = support.length > 1 && support.length <= MAX_TILTED_VARIABLES ? support : new int[0];
        normal = Vectors.select(direction, variables);
    }

    double margin(double[] y) {
        double distance = beta - alpha.dot(y);
        return correction.length == 0 ? slope * distance : distance + Vectors.dot(correction, features(y));
    }

    int tiltedVariables() {
        return variables.length;
    }

    /** The standard deviation of the margin's error, as the sides show it. */
    double error() {
        return error;
    }

    /** The part of that error that more samples would not remove. */
    double noise() {
        return noise;
    }

    void addSide(double[] y, boolean safe) {
        signs.add(new Sign(features(y), beta - alpha.dot(y), safe ? 1 : -1));
    }

    /** Forgets the samples, but keeps the fit. */
    void forget() {
        signs.clear();
        fitted = 0;
    }

    /** Goes back to the tangent plane. */
    void reset() {
        correction = new double[0];
        fitted = 0;
    }

    /** Fits the sides, with the noise and the prior error for which they are likeliest. */
    void fitSides() {
        if (signs.size() == fitted) {
            return;
        }
        fitted = signs.size();
        double best = Double.NEGATIVE_INFINITY;
        for (double prior : PRIOR_ERRORS) {
            double[] spreads = new double[variables.length + 1];
            Arrays.setAll(spreads, j -> j == 0 ? prior : prior / Math.sqrt(variables.length));
            for (double width : NOISES) {
                LogisticRegression fit = regression(spreads, LOGISTIC_SCALE * width);
                if (fit.logEvidence() > best) {
                    best = fit.logEvidence();
                    correction = product(spreads, fit.coefficients());
                    noise = width;
                    error = Math.sqrt(width * width + Vectors.dot(product(spreads, spreads), fit.variances()));
                }
            }
        }
    }

    private LogisticRegression regression(double[] spreads, double scale) {
        return new LogisticRegression(
                signs.stream()
                        .map(sign -> Vectors.times(1 / scale, product(spreads, sign.features())))
                        .toArray(double[][]::new),
                signs.stream().mapToDouble(sign -> sign.distance() / scale).toArray(),
                signs.stream().mapToInt(Sign::label).toArray());
    }

    private static double[] product(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).toArray();
    }

    /** One, followed by the point's offset within the plane from its point nearest the origin. */
    private double[] features(double[] y) {
        double[] features = new double[variables.length + 1];
        features[0] = 1;
        double along = 0;
        for (int j = 0; j < variables.length; j++) {
            features[j + 1] = y[variables[j]];
            along += normal[j] * features[j + 1];
        }
        for (int j = 0; j < variables.length; j++) {
            features[j + 1] -= along * normal[j];
        }
        return features;
    }

    @SuppressWarnings("ArrayRecordComponent") // Signs are never compared.
    private record Sign(double[] features, double distance, int label) {}
}

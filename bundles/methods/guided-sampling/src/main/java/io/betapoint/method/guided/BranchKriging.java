package io.betapoint.method.guided;

import io.betapoint.algorithms.surrogate.CorrelationKernel;
import io.betapoint.algorithms.surrogate.GaussianProcess;
import io.betapoint.algorithms.surrogate.HyperparameterSearch;
import io.betapoint.algorithms.surrogate.Prediction;
import io.betapoint.algorithms.surrogate.TrainingData;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Kriging of the difference between a branch's margin and a trend, over the branch's features. With a tangent plane as
 * the trend, it stays sensible on the safe side, where the values are often another mode's and it has none to learn
 * from.
 */
final class BranchKriging {
    /** Fitting takes the cube of the number of points. */
    static final int MAX_POINTS = 400;

    private final HyperparameterSearch hyperparameters;
    private final List<Point> points = new ArrayList<>();
    /**
     * Samples of which only the side is known, with a margin of 1 or -1: safe ones whose value was another branch's,
     * and censored ones.
     */
    private final List<Point> signs = new ArrayList<>();

    BranchKriging(int inputs) {
        hyperparameters = HyperparameterSearch.forNoisyData(CorrelationKernel.MATERN, inputs);
    }

    int size() {
        return points.size();
    }

    int signs() {
        return signs.size();
    }

    /** Adds a point unless another lies within the root of {@code gap}. Returns whether it did. */
    boolean add(double[] z, double trend, double margin, boolean testsFit, double gap) {
        boolean room = size() < MAX_POINTS;
        for (int k = 0; room && k < size(); k++) {
            room = Vectors.squaredDistance(points.get(k).z(), z) > gap;
        }
        return room && Double.isFinite(margin) && points.add(new Point(z, trend, margin, testsFit));
    }

    void addSign(double[] z, double trend, int sign) {
        signs.add(new Point(z, trend, sign, false));
    }

    void clear() {
        points.clear();
        signs.clear();
    }

    /**
     * Fits the values, and then again with a small margin of the right sign at each point that the fit has misplaced.
     */
    Fit fit() {
        Fit fit = fit(points);
        List<Point> all = new ArrayList<>(points);
        for (Point point : signs) {
            Prediction prediction = fit.predict(point.z(), point.trend());
            if (prediction.mean() * point.margin() < 0) {
                all.add(new Point(point.z(), point.trend(), point.margin() * Math.min(1, prediction.std()) / 2, false));
            }
        }
        return all.size() == size() ? fit : fit(all);
    }

    private Fit fit(List<Point> data) {
        return new Fit(hyperparameters.fit(new TrainingData(
                data.stream().map(Point::z).toList(),
                data.stream().map(point -> point.margin() - point.trend()).toList())));
    }

    /** The root mean square of the errors, each capped, where a fit is made without the point that it predicts. */
    double leaveOneOutError(Fit fit, double cap) {
        double[] errors = fit.process().leaveOneOutResiduals();
        double knee = fit.process().knee();
        return Math.sqrt(IntStream.range(0, size())
                .filter(k -> points.get(k).testsFit())
                .mapToDouble(k -> errors[k]
                        * Math.hypot(
                                knee, points.get(k).margin() - points.get(k).trend()))
                .map(error -> Math.min(cap * cap, error * error))
                .average()
                .orElse(cap * cap));
    }

    /** A fitted process, with its predictions taken back through its warp. */
    record Fit(GaussianProcess process) {
        /** The sinh of this is still finite. */
        private static final double MAX_WARPED = 300;

        Prediction predict(double[] z, double trend) {
            return unwarp(process.predict(z), trend);
        }

        Prediction unwarp(Prediction warped, double trend) {
            double difference = process.knee() * Math.sinh(Math.max(-MAX_WARPED, Math.min(MAX_WARPED, warped.mean())));
            return new Prediction(trend + difference, warped.std() * stretch(trend, difference));
        }

        double noise(double trend, double mean) {
            return process.noise() * stretch(trend, mean - trend);
        }

        /** The mean slope of the inverse warp from the prediction to the surface, so that mean / std is exact. */
        private double stretch(double trend, double difference) {
            double knee = process.knee();
            double rise = asinh(difference / knee) - asinh(-trend / knee);
            return Math.abs(rise) > 1e-9 ? (difference + trend) / rise : Math.hypot(knee, trend);
        }

        private static double asinh(double x) {
            return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Points are never compared.
    private record Point(double[] z, double trend, double margin, boolean testsFit) {}
}

package io.betapoint.method.guided;

import io.betapoint.algorithms.surrogate.CorrelationKernel;
import io.betapoint.algorithms.surrogate.GaussianProcess;
import io.betapoint.algorithms.surrogate.HyperparameterSearch;
import io.betapoint.algorithms.surrogate.Prediction;
import io.betapoint.algorithms.surrogate.TrainingData;
import io.betapoint.api.method.Modes;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/** Kriging over the features: of g, or of each mode of a system, since those are smooth where the whole has kinks. */
final class Guide {
    private final List<List<Integer>> cutSets;
    private final int firstRow;
    private final HyperparameterSearch[] calibrations;
    private final double[] scales;
    private final List<double[]> points = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();
    private List<GaussianProcess> processes = List.of();

    Guide(int dimension, Optional<Modes> modes) {
        cutSets = modes.map(Modes::cutSets).orElse(List.of(List.of(0)));
        firstRow = modes.isPresent() ? 1 : 0;
        calibrations = Stream.generate(() -> HyperparameterSearch.rough(CorrelationKernel.MATERN, dimension))
                .limit(modes.map(system -> system.names().size()).orElse(1))
                .toArray(HyperparameterSearch[]::new);
        scales = new double[calibrations.length];
    }

    int size() {
        return points.size();
    }

    /** The squared distance to the nearest point learned. */
    double gap(double[] z) {
        return points.stream()
                .mapToDouble(point -> Vectors.squaredDistance(point, z))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Takes g and the modes at a point, for the next {@link #fit}. */
    void add(double[] z, double[] row) {
        if (!Double.isNaN(row[0]) && gap(z) > 0) {
            points.add(z);
            values.add(row);
        }
    }

    /** Fits the points within a radius, but never fewer than half. */
    void fit(double radius) {
        double median = points.stream().mapToDouble(Vectors::norm).sorted().toArray()[size() / 2];
        int[] near = IntStream.range(0, size())
                .filter(k -> Vectors.norm(points.get(k)) <= Math.max(radius, median))
                .toArray();
        processes = IntStream.range(0, scales.length)
                .mapToObj(output -> fit(output, near))
                .toList();
    }

    private GaussianProcess fit(int output, int[] near) {
        if (scales[output] == 0) {
            double[] sizes = values.stream()
                    .mapToDouble(row -> Math.abs(row[firstRow + output]))
                    .filter(size -> size > 0 && Double.isFinite(size))
                    .sorted()
                    .toArray();
            scales[output] = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
        }
        return calibrations[output].fit(new TrainingData(
                Arrays.stream(near).mapToObj(points::get).toList(),
                Arrays.stream(near).mapToObj(k -> scaled(values.get(k), output)).toList()));
    }

    /** An infinite value says only which side the point is on. */
    private double scaled(double[] row, int output) {
        double value = row[firstRow + output] / scales[output];
        return Double.isFinite(value) ? value : Math.signum(value);
    }

    /**
     * The chance of failure if the mean is right but for its noise. This is the function whose integral is corrected.
     */
    double chance(double[] z) {
        return chanceAt(
                processes.stream().mapToDouble(process -> process.mean(z)).toArray());
    }

    private double chanceAt(double[] means) {
        double[] scores = new double[means.length];
        Arrays.setAll(scores, k -> means[k] / processes.get(k).noise());
        return StandardNormal.cdf(-scores[deciding(scores)]);
    }

    Forecast forecast(double[] z) {
        List<Prediction> all =
                processes.stream().map(process -> process.predict(z)).toList();
        int output =
                deciding(all.stream().mapToDouble(one -> one.mean() / one.std()).toArray());
        double knee = processes.get(output).knee();
        return new Forecast(
                chanceAt(all.stream().mapToDouble(Prediction::mean).toArray()),
                knee * all.get(output).mean(),
                knee * all.get(output).std(),
                output);
    }

    /** By how many of its standard deviations a forecast missed. */
    double miss(Forecast forecast, double[] row) {
        double knee = processes.get(forecast.output()).knee();
        return (knee * FastMath.asinh(scaled(row, forecast.output()) / knee) - forecast.mean()) / forecast.std();
    }

    /** g and the modes as the real model might give them. */
    double[] imitate(double[] z, RandomStream random) {
        double[] outputs = random.normal(scales.length);
        for (int k = 0; k < outputs.length; k++) {
            GaussianProcess process = processes.get(k);
            outputs[k] = scales[k] * process.knee() * Math.sinh(process.mean(z) + process.noise() * outputs[k]);
        }
        double[] row = new double[firstRow + outputs.length];
        System.arraycopy(outputs, 0, row, firstRow, outputs.length);
        row[0] = outputs[deciding(outputs)];
        return row;
    }

    /** The safest mode of the weakest cut set. */
    private int deciding(double[] margins) {
        int weakest = -1;
        for (List<Integer> set : cutSets) {
            int safest = set.get(0);
            for (int mode : set) {
                safest = margins[mode] > margins[safest] ? mode : safest;
            }
            weakest = weakest < 0 || margins[safest] < margins[weakest] ? safest : weakest;
        }
        return weakest;
    }

    /** The chance of failure, with the prediction of the output that decides it, in typical sizes of that output. */
    record Forecast(double chance, double mean, double std, int output) {}
}

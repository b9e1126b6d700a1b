package io.betapoint.coordinator.observation;

import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.likelihood.LikelihoodFactor.Form;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The posterior as a weight on standard normal points v, which the map takes to u. The weight has a mean of 1, and is
 * nearly constant where the posterior is nearly normal.
 *
 * @param logPeak about the logarithm of the largest weight
 * @param sharpness how many times narrower than 1 the weight's peaks are in v, and at least 1
 */
public record PosteriorWeight(
        Likelihood likelihood, GaussianMap map, double logEvidence, double logPeak, double sharpness) {
    public static final PosteriorWeight NONE = unmapped(Likelihood.NONE);

    /** At this slope of the weight's logarithm, the wedge has an angle of about 45 degrees. */
    private static final double MAX_SEARCHED_SLOPE = 2;

    /** For inequalities, which need neither a map nor a scale to become members of a system. */
    public static PosteriorWeight unmapped(Likelihood inequalities) {
        return new PosteriorWeight(inequalities, GaussianMap.IDENTITY, 0, 0, 1);
    }

    /** Measures the peak and the sharpness on some standard normal points. */
    static PosteriorWeight of(Likelihood likelihood, GaussianMap map, double logEvidence, List<double[]> normals) {
        List<double[]> points = normals.stream().map(map::apply).toList();
        double[] logs =
                likelihood.of(factor -> factor.form() != Form.INEQUALITY).approximateLog(points);
        Arrays.setAll(logs, s -> logs[s] - logEvidence - map.logDensityRatio(points.get(s)));
        Arrays.sort(logs);
        double peak = Math.max(0, logs[logs.length - 1]);
        // Three quarters of the points lie within 1.15 of a peak, where one of width 1 has fallen by less than 1.
        double drop = peak - logs[logs.length / 4];
        return new PosteriorWeight(likelihood, map, logEvidence, peak, Math.sqrt(Math.max(1, Math.min(1e6, drop / 2))));
    }

    /** The weights at points u. They call the model if the likelihood needs it. */
    public double[] exact(List<double[]> points) {
        return weights(points, likelihood.log(points));
    }

    /** The weights at points u without a model call. They are exact unless the likelihood needs the model. */
    public double[] approximate(List<double[]> points) {
        return weights(points, likelihood.blurredLog(points));
    }

    private double[] weights(List<double[]> points, double[] logs) {
        Arrays.setAll(logs, s -> Math.exp(logs[s] - logEvidence - map.logDensityRatio(points.get(s))));
        return logs;
    }

    /**
     * The same weight, marked as sharp if it falls steeply at a point v. Failure and the observations would otherwise
     * form a thin wedge there, which takes a search ten times the calls.
     */
    public PosteriorWeight sharpAt(double[] v) {
        double slope = Vectors.norm(map.scale(new AcceptanceBound(this).logGradient(map.apply(v))));
        double own = Double.isFinite(slope) ? Math.sqrt(slope / MAX_SEARCHED_SLOPE) : 1;
        return new PosteriorWeight(likelihood, map, logEvidence, logPeak, Math.max(sharpness, own));
    }

    /** The same weight, with the model's quantities linearized at another point u. */
    public PosteriorWeight linearizedAt(double[] u) {
        return new PosteriorWeight(likelihood.linearizedAt(u), map, logEvidence, logPeak, sharpness);
    }
}

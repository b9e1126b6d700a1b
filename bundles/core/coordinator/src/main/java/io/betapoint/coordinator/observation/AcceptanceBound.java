package io.betapoint.coordinator.observation;

import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.likelihood.LikelihoodFactor.Form;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Phi^-1(c L), below which a further standard normal variable lies with a probability in proportion to the likelihood
 * (Straub 2011). It serves a search for failure regions only, so a sharp L is widened, and no region is a thin band.
 */
final class AcceptanceBound {
    /** The probability at the peak of the weight, which leaves room for a weight that is higher at failure. */
    private static final double LOG_AT_PEAK = Math.log(0.2);

    /** A logarithm below this is compressed, so that a likelihood which vanishes abruptly still has a gentle slope. */
    private static final double COMPRESSED_BELOW = -5;

    /** These give the bound a value where L underflows or is very large. */
    private static final double MIN_LOG = -1e4;

    private static final double MAX_LOG = -0.01;

    private final PosteriorWeight weight;
    private final List<ObservedQuantity> quantities;
    private final double exponent;

    AcceptanceBound(PosteriorWeight weight) {
        this.weight = weight;
        quantities = weight.likelihood()
                .of(factor -> factor.form() != Form.INEQUALITY)
                .quantities();
        exponent = Math.pow(weight.sharpness(), -2);
    }

    /** False if all observations are inequalities. */
    boolean isNeeded() {
        return !quantities.isEmpty();
    }

    /** The bound at points u, given a source of each quantity's values there. */
    double[] bounds(List<double[]> points, Function<ObservedQuantity, double[]> values) {
        return Arrays.stream(logProbabilities(points, values))
                .map(AcceptanceBound::bound)
                .toArray();
    }

    private static double bound(double log) {
        return StandardNormal.quantileOfLog(
                log >= COMPRESSED_BELOW ? log : COMPRESSED_BELOW * (1 + Math.log(log / COMPRESSED_BELOW)));
    }

    private double[] logProbabilities(List<double[]> points, Function<ObservedQuantity, double[]> values) {
        double[] logs = points.stream()
                .mapToDouble(u ->
                        -weight.logEvidence() - weight.logPeak() - weight.map().logDensityRatio(u))
                .toArray();
        for (ObservedQuantity quantity : quantities) {
            double[] found = values.apply(quantity);
            Arrays.setAll(logs, s -> logs[s] + quantity.factor().log(found[s]));
        }
        return Arrays.stream(logs)
                .map(log -> Math.max(MIN_LOG, Math.min(MAX_LOG, LOG_AT_PEAK + exponent * log)))
                .toArray();
    }

    /** The gradient of the bound by u. */
    double[] gradient(double[] u) {
        double log =
                logProbabilities(List.of(u), quantity -> quantity.function().values(List.of(u)))[0];
        if (log == MIN_LOG || log == MAX_LOG) {
            return new double[u.length];
        }
        double compression = Math.min(1, COMPRESSED_BELOW / log);
        return Vectors.times(
                exponent * compression * StandardNormal.cdf(bound(log)) / StandardNormal.density(bound(log)),
                logGradient(u));
    }

    /** The gradient by u of the logarithm of the weight itself. */
    double[] logGradient(double[] u) {
        double[] ofLog = Vectors.times(-1, weight.map().logDensityRatioGradient(u));
        for (ObservedQuantity quantity : quantities) {
            LimitState function = quantity.function();
            ofLog = Vectors.plus(ofLog, quantity.factor().logSlope(function.value(u)), function.gradient(u));
        }
        return ofLog;
    }
}

package io.betapoint.coordinator.lifetime;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** How much an error at each horizon matters, which shares the samples between pf and the rest of the curve. */
final class HorizonWeights {
    /** All other horizons together count up to this much beside the end of the life. */
    private static final double CURVE_WEIGHT = 0.2;

    /** A horizon counts a tenth as much for each four decades that its pf lies below that of the life. */
    private static final double FADING = 0.25;

    /** The horizon at the service life counts this much. */
    private static final double TARGET_WEIGHT = 0.5;

    /** The weights of safe lives are many times pf, and would take all calls if they counted beyond this multiple. */
    private static final double MAX_MULTIPLE = 20;

    /** The doubt of a life far from every plane, which keeps about a tenth of the calls for such lives. */
    private static final double FAR_DOUBT = 0.005;

    private final Horizons horizons;
    private final double[] importances;
    private final double[] weights;
    private final double[] fromHorizon;
    private final double scale;
    private final double ofSurvivor;

    /**
     * Weighs each horizon by its pf.
     *
     * @param target the pf at which the service life ends, or NaN
     * @param ofSurvivor 1 over the probability of the observed survival if that is rare, and otherwise 0
     */
    HorizonWeights(Horizons horizons, IntToDoubleFunction curve, double target, double ofSurvivor) {
        this.ofSurvivor = ofSurvivor;
        this.horizons = horizons;
        scale = curve.applyAsDouble(horizons.last()) > 0 ? curve.applyAsDouble(horizons.last()) : 1;
        weights = new double[horizons.size()];
        importances = new double[horizons.size()];
        fromHorizon = new double[horizons.size() + 1];
        for (int h = horizons.last(); h > Math.max(0, horizons.survived()); h--) {
            double pf = curve.applyAsDouble(h);
            double weight =
                    (h == horizons.last() ? 1 : 0) + CURVE_WEIGHT * Math.pow(pf / scale, FADING) / horizons.size();
            weight += pf >= target && (h == horizons.survived() + 1 || curve.applyAsDouble(h - 1) < target)
                    ? TARGET_WEIGHT
                    : 0;
            importances[h] = weight;
            // Weights are relative to pf, so that their squares stay within the range of a double.
            weights[h] = pf > 1e-30 * scale ? weight * Math.pow(scale / pf, 2) : 0;
            fromHorizon[h] = fromHorizon[h + 1] + weights[h];
        }
        if (horizons.survived() >= 0) {
            importances[horizons.survived()] = 1;
            weights[horizons.survived()] = fromHorizon[horizons.survived() + 1];
        } else {
            fromHorizon[0] = fromHorizon[1];
        }
    }

    /** What a life of unit weight adds to the figures if it first fails by this horizon. */
    double ofFailure(int first) {
        if (first <= horizons.survived()) {
            return wantsSurvivors() ? 0 : 1;
        }
        return Math.hypot(ofSurvivor, Math.sqrt(fromHorizon[first]) / scale);
    }

    boolean wantsSurvivors() {
        return ofSurvivor > 0;
    }

    /**
     * The error that a life may hide, from its least margin by each horizon.
     *
     * @param doubt maps a margin to the square root of the probability that its sign is wrong
     */
    double ofDoubt(double weight, double[] least, DoubleUnaryOperator doubt) {
        double sum = 0;
        double ofMargin = 0;
        for (int h = 0; h < weights.length; h++) {
            if (h == 0 || least[h] != least[h - 1]) {
                ofMargin = doubt.applyAsDouble(least[h]);
            }
            sum += Math.min(weights[h] * Math.pow(weight / scale, 2), importances[h] * MAX_MULTIPLE * MAX_MULTIPLE)
                    * ofMargin
                    * ofMargin;
        }
        return Math.sqrt(sum) + FAR_DOUBT * Math.min(MAX_MULTIPLE, weight / scale);
    }
}

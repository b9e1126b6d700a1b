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

    private final Horizons horizons;
    private final double[] weights;
    private final double[] fromHorizon;
    private final double scale;

    /** @param target the pf at which the service life ends, or NaN */
    HorizonWeights(Horizons horizons, IntToDoubleFunction curve, double target) {
        this.horizons = horizons;
        scale = curve.applyAsDouble(horizons.last()) > 0 ? curve.applyAsDouble(horizons.last()) : 1;
        weights = new double[horizons.size()];
        fromHorizon = new double[horizons.size() + 1];
        for (int h = horizons.last(); h > Math.max(0, horizons.survived()); h--) {
            double pf = curve.applyAsDouble(h);
            double weight = (h == horizons.last() ? 1 : 0) + CURVE_WEIGHT * Math.pow(pf / scale, FADING) / horizons.size();
            weight += pf >= target && (h == horizons.survived() + 1 || curve.applyAsDouble(h - 1) < target)
                    ? TARGET_WEIGHT
                    : 0;
            // Weights are relative to pf, so that their squares stay within the range of a double.
            weights[h] = pf > 1e-30 * scale ? weight * Math.pow(scale / pf, 2) : 0;
            fromHorizon[h] = fromHorizon[h + 1] + weights[h];
        }
        if (horizons.survived() >= 0) {
            weights[horizons.survived()] = fromHorizon[horizons.survived() + 1];
        } else {
            fromHorizon[0] = fromHorizon[1];
        }
    }

    /** What a life of unit weight adds to the figures if it first fails by this horizon. */
    double ofFailure(int first) {
        return first <= horizons.survived() ? 1 : Math.sqrt(fromHorizon[first]) / scale;
    }

    /** What a life of unit weight would add, from a function of its least margin by each horizon. */
    double of(double[] least, DoubleUnaryOperator effect) {
        double sum = 0;
        double square = 0;
        for (int h = 0; h < weights.length; h++) {
            if (h == 0 || least[h] != least[h - 1]) {
                square = Math.pow(effect.applyAsDouble(least[h]), 2);
            }
            sum += weights[h] * square;
        }
        return Math.sqrt(sum) / scale;
    }
}

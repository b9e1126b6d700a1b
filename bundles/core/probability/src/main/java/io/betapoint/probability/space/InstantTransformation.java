package io.betapoint.probability.space;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.api.model.Block;
import io.betapoint.probability.transform.ForwardingTransformation;
import io.betapoint.probability.transform.MomentSensitivities;
import io.betapoint.probability.transform.Transformation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Lets a point of standard space name an instant. The entry of the time is the time itself, and the entry of a pulse
 * may say that it does not act. Methods never see such points: the coordinator fixes those entries for them.
 */
public final class InstantTransformation extends ForwardingTransformation {
    /** The entry of u of a pulse that does not act. It lies far beyond any normal score. */
    public static final double NO_PULSE = -1000;

    private final int time;
    private final double end;
    private final int[] pulses;

    /** @param time the index of the time, or -1 if the inner map sets it */
    InstantTransformation(Transformation inner, int time, double end, int[] pulses) {
        super(inner);
        this.time = time;
        this.end = end;
        this.pulses = pulses.clone();
    }

    private static boolean acts(double u) {
        return u > NO_PULSE / 2;
    }

    private double[] scores(double[] u) {
        double[] scores = u.clone();
        for (int pulse : pulses) {
            scores[pulse] = acts(u[pulse]) ? u[pulse] : 0;
        }
        if (time >= 0) {
            scores[time] = 0;
        }
        return scores;
    }

    private double withinLife(double t) {
        return Math.max(0, Math.min(end, t));
    }

    @Override
    public double[] toPhysical(double[] u) {
        double[] x = inner.toPhysical(scores(u));
        for (int pulse : pulses) {
            x[pulse] = acts(u[pulse]) ? x[pulse] : 0;
        }
        if (time >= 0) {
            x[time] = withinLife(u[time]);
        }
        return x;
    }

    @Override
    public void toPhysical(Block u, Block x) {
        map(u, x, inner::toPhysical);
    }

    @Override
    public void samplesToPhysical(Block u, Block x) {
        map(u, x, inner::samplesToPhysical);
    }

    private void map(Block u, Block x, BiConsumer<Block, Block> marginals) {
        int size = u.size();
        double[][] rows = new double[u.variables()][];
        Arrays.setAll(rows, i -> i == time ? new double[size] : u.row(i));
        for (int pulse : pulses) {
            rows[pulse] = Arrays.stream(u.row(pulse), 0, size)
                    .map(score -> acts(score) ? score : 0)
                    .toArray();
        }
        marginals.accept(Block.over(rows, size), x);
        for (int pulse : pulses) {
            for (int s = 0; s < size; s++) {
                x.row(pulse)[s] = acts(u.row(pulse)[s]) ? x.row(pulse)[s] : 0;
            }
        }
        for (int s = 0; time >= 0 && s < size; s++) {
            x.row(time)[s] = withinLife(u.row(time)[s]);
        }
    }

    @Override
    public double[] toStandardGradient(double[] u, double[] gradientByX) {
        // The slope by the time may be infinite, as that of sqrt(t) is at 0, and no method asks for it.
        double[] byX = gradientByX.clone();
        for (int pulse : pulses) {
            byX[pulse] = acts(u[pulse]) ? byX[pulse] : 0;
        }
        if (time >= 0) {
            byX[time] = 0;
        }
        return inner.toStandardGradient(scores(u), byX);
    }

    @Override
    public double firstOrderChange(double[] u, double[] gradientByU, double[] movedX) {
        return inner.firstOrderChange(scores(u), gradientByU, movedX);
    }

    @Override
    public double[] alpha(double[] u, double[] gradientByU) {
        return inner.alpha(scores(u), gradientByU);
    }

    @Override
    public double[] normalScores(double[] u) {
        return inner.normalScores(scores(u));
    }

    @Override
    public boolean isIndependent() {
        return inner.isIndependent();
    }

    @Override
    public MomentSensitivities sensitivities(Support support, Function<WeightedPoint, double[]> gradientByU) {
        return inner.sensitivities(support, gradientByU);
    }

    @Override
    public List<String> extrapolatedVariables(List<double[]> designPoints, double pf) {
        return inner.extrapolatedVariables(designPoints, pf);
    }

    @Override
    public long operations() {
        return inner.operations();
    }

    @Override
    public Map<Integer, String> explainInvalidPoints(Block x) {
        return inner.explainInvalidPoints(x);
    }

    @Override
    public Optional<Warning> invalidParameters(double probability) {
        return inner.invalidParameters(probability);
    }
}

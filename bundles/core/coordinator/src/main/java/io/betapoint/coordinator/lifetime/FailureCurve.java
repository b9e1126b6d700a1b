package io.betapoint.coordinator.lifetime;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.SampledProbability;
import io.betapoint.api.Interval;
import io.betapoint.api.Lifetime;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** The probability of having failed by each horizon, which never falls, with its intervals if it was sampled. */
public final class FailureCurve {
    private final double[] times;
    private final double[] pf;
    private final List<Optional<Interval>> intervals;
    private final int[] steps;

    private FailureCurve(double[] times, double[] pf, List<Optional<Interval>> intervals, int[] steps) {
        this.times = times;
        this.pf = pf;
        this.intervals = intervals;
        this.steps = steps;
    }

    /** The curve of a method that has found it by itself, with a figure for each horizon. */
    static FailureCurve given(Horizons horizons, double[] pf) {
        return new FailureCurve(
                horizons.times().toArray(), pf, Collections.nCopies(pf.length, Optional.empty()), steps(horizons));
    }

    private static int[] steps(Horizons horizons) {
        return horizons.steps().mapToInt(horizons::indexOf).toArray();
    }

    /** The sampled probability of a first failure by a horizon, given survival, with the error of the evidence. */
    static SampledProbability at(int horizon, CurveEstimator sampled, double evidenceCov) {
        double survival = sampled.survival();
        double pf = Math.max(0, sampled.mean(horizon)) / survival;
        double cov = Math.hypot(
                sampled.cov(horizon),
                sampled.isSurvivalRare()
                        ? Math.hypot(evidenceCov, sampled.survivalError() / survival)
                        : Math.hypot(evidenceCov, sampled.survivalError()) / survival);
        return new SampledProbability(Side.FAILURE, pf, cov * pf, sampled.effective(horizon));
    }

    /** @param checked whether the real model has judged the lives, without which an interval would say nothing */
    static FailureCurve sampled(Horizons horizons, CurveEstimator sampled, double evidenceCov, boolean checked) {
        double[] pf = new double[horizons.size()];
        List<Optional<Interval>> intervals = new ArrayList<>(Collections.nCopies(pf.length, Optional.empty()));
        double later = 1;
        double laterUpper = 1;
        for (int h = horizons.last(); h > horizons.survived(); h--) {
            SampledProbability own = at(h, sampled, evidenceCov);
            // The corrections of a few checked lives can outweigh a small figure, which the planes then give alone.
            boolean rough = !(own.probability() > 0 && own.cov() < 1);
            pf[h] = Math.min(
                    later,
                    rough && h < horizons.last()
                            ? Math.max(own.probability(), sampled.predicted(h))
                            : own.probability());
            Interval interval = rough ? new Interval(0, laterUpper) : own.interval();
            laterUpper = Math.max(pf[h], Math.min(laterUpper, interval.upper()));
            intervals.set(
                    h,
                    Optional.of(new Interval(Math.min(pf[h], interval.lower()), laterUpper))
                            .filter(any -> checked));
            later = pf[h];
        }
        return new FailureCurve(horizons.times().toArray(), pf, intervals, steps(horizons));
    }

    /** The curve at the user's steps. */
    public List<Lifetime.Step> steps() {
        List<Lifetime.Step> curve = new ArrayList<>();
        double before = 0;
        for (int h : steps) {
            double hazard = before < 1 ? (pf[h] - before) / (1 - before) : 1;
            curve.add(new Lifetime.Step(
                    times[h], pf[h], -StandardNormal.quantile(pf[h]) + 0.0, intervals.get(h), hazard));
            before = pf[h];
        }
        return curve;
    }

    /** The time at which beta falls to a target, by interpolation between the horizons. Empty if it stays above. */
    public OptionalDouble timeAt(double targetBeta) {
        double target = StandardNormal.cdf(-targetBeta);
        for (int h = 0; h < pf.length; h++) {
            if (pf[h] >= target && h == 0) {
                return OptionalDouble.of(0);
            } else if (pf[h] >= target) {
                // Beta is nearly straight where pf grows by decades, and pf itself where it grows from nothing.
                DoubleUnaryOperator scale = pf[h - 1] > 0 && pf[h] < 1 ? StandardNormal::quantile : value -> value;
                double from = scale.applyAsDouble(pf[h - 1]);
                double share = (scale.applyAsDouble(target) - from) / (scale.applyAsDouble(pf[h]) - from);
                return OptionalDouble.of(times[h - 1] + share * (times[h] - times[h - 1]));
            }
        }
        return OptionalDouble.empty();
    }
}

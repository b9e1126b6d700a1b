package io.betapoint.method.phi2;

import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.numerics.BivariateNormal;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The expected number of times that one failure mode passes from safety to failure, on its tangent planes. */
final class Outcrossings {
    /** The steps of the integration over a life. They cost no call, and keep beta nearly straight within each. */
    private static final int STEPS = 500;

    /** Below this change of beta in a step, the density at its middle is the mean one to nine digits. */
    private static final double SMALL_CHANGE = 1e-5;

    private final List<Load> processes;
    private final Renewals renewals;
    private final PulseStates states;
    private final List<Double> times;

    Outcrossings(List<Load> loads, PulseStates states, List<Double> times) {
        this.processes = loads.stream()
                .filter(load -> load.kind() == Kind.GAUSSIAN_PROCESS)
                .toList();
        this.renewals = new Renewals(loads);
        this.states = states;
        this.times = times;
    }

    /**
     * For each of the times, the probability of starting as failed in a state of the pulses, plus the expected
     * outcrossings that end in that state.
     *
     * @param paths by state; the structure is taken to be safe in a state without one, which can only add crossings
     */
    double[] into(int state, PlanePath path, Map<Integer, PlanePath> paths) {
        double end = times.get(times.size() - 1);
        double[] grid = DoubleStream.concat(
                        DoubleStream.concat(path.times(), times.stream().mapToDouble(t -> t)),
                        IntStream.range(0, STEPS).mapToDouble(k -> end * k / STEPS))
                .sorted()
                .distinct()
                .toArray();
        double[] expected = new double[times.size()];
        InstantPlane before = path.at(0);
        double sum = states.probability(state) * StandardNormal.cdf(-before.beta);
        int next = 0;
        for (double t : grid) {
            if (t > before.time) {
                InstantPlane after = path.at(t);
                sum += states.probability(state) * (continuous(before, after) + atRenewals(path, before.time, t))
                        + (t - before.time) * rateAtPulses(state, path.at((before.time + t) / 2), paths);
                before = after;
            }
            if (t == times.get(next)) {
                expected[next++] = sum;
            }
        }
        return expected;
    }

    /**
     * Rice's formula over a step, which is the limit of PHI2 for a short time increment (Sudret 2008). The normal score
     * {@code alpha . u} changes by the turning of alpha and by the processes, and crosses a level that moves evenly.
     */
    private double continuous(InstantPlane before, InstantPlane after) {
        double variance = Vectors.squaredDistance(before.alpha, after.alpha);
        for (Load process : processes) {
            double lengths = (after.time - before.time) / process.timeScale();
            int i = process.variable();
            variance += (before.alpha[i] * before.alpha[i] + after.alpha[i] * after.alpha[i]) * lengths * lengths;
        }
        double std = Math.sqrt(variance);
        double rise = after.beta - before.beta;
        double meanDensity = Math.abs(rise) < SMALL_CHANGE
                ? StandardNormal.density(before.beta + rise / 2)
                : StandardNormal.between(Math.min(before.beta, after.beta), Math.max(before.beta, after.beta))
                        / Math.abs(rise);
        double approach = std <= Math.abs(rise) / StandardNormal.MAX_ABS_U
                ? -rise
                : std * StandardNormal.density(rise / std) - rise * StandardNormal.cdf(-rise / std);
        return meanDensity * Math.max(0, approach);
    }

    private double atRenewals(PlanePath path, double from, double to) {
        double sum = 0;
        for (Renewals.Group group : renewals.between(from, to)) {
            InstantPlane plane = path.at(group.meanTime());
            sum += group.count() * atJump(plane, plane, group.variables());
        }
        return sum;
    }

    private double rateAtPulses(int state, InstantPlane plane, Map<Integer, PlanePath> paths) {
        double rate = 0;
        for (int pulse = 0; pulse < states.pulses().size(); pulse++) {
            List<Integer> changed = List.of(states.pulses().get(pulse).variable());
            PlanePath neighbour = paths.get(state ^ (1 << pulse));
            rate += states.switchRate(state, pulse)
                            * (neighbour == null
                                    ? StandardNormal.cdf(-plane.beta)
                                    : atJump(neighbour.at(plane.time), plane, changed))
                    + states.replacementRate(state, pulse) * atJump(plane, plane, changed);
        }
        return rate;
    }

    /** The probability of being safe just before some entries of u take new values, and failed just after. */
    private static double atJump(InstantPlane before, InstantPlane after, List<Integer> changed) {
        double correlation = Vectors.dot(before.alpha, after.alpha);
        for (int i : changed) {
            correlation -= before.alpha[i] * after.alpha[i];
        }
        // Rounding leaves the correlation of a load without effect just short of 1, where the integrand is singular.
        return correlation > 1 - 1e-10
                ? (after.beta < before.beta ? StandardNormal.between(after.beta, before.beta) : 0)
                : BivariateNormal.above(-before.beta, after.beta, Math.min(1, -correlation));
    }
}

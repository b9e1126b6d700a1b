package io.betapoint.coordinator.instant;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.probability.space.InstantTransformation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Says which entries of u last, which are loads that vary in time, and which is the time. A set of pulses that act is
 * a mask with one bit for each of the {@link #pulses}.
 */
public final class InstantSpace {
    /** A mask has a bit for each pulse. */
    private static final int MAX_PULSES = 63;

    private final int dimension;
    private final int time;
    private final List<Load> loads;
    private final List<Load> pulses;
    private final boolean[] varies;

    /** @param time the index of the time, or -1 in a problem without it */
    public InstantSpace(int dimension, int time, List<Load> loads) {
        this.dimension = dimension;
        this.time = time;
        this.loads = List.copyOf(loads);
        pulses = loads.stream().filter(load -> load.kind() == Kind.PULSES).toList();
        if (pulses.size() > MAX_PULSES) {
            throw new BadInputException(
                    Place.NONE, "at most " + MAX_PULSES + " variables may have pulses, but " + pulses.size() + " have");
        }
        varies = new boolean[dimension];
        loads.forEach(load -> varies[load.variable()] = true);
        if (time >= 0) {
            varies[time] = true;
        }
    }

    public int dimension() {
        return dimension;
    }

    public boolean isTime(int variable) {
        return variable == time;
    }

    public List<Load> loads() {
        return loads;
    }

    public List<Load> pulses() {
        return pulses;
    }

    public long allPulses() {
        return (1L << pulses.size()) - 1;
    }

    public boolean lasts(int variable) {
        return !varies[variable];
    }

    /** A copy of a vector with zeros for the loads and the time. */
    public double[] lastingPart(double[] vector) {
        double[] part = new double[dimension];
        Arrays.setAll(part, i -> varies[i] ? 0 : vector[i]);
        return part;
    }

    /** The entries that an instant fixes: the time, and the pulses that do not act. */
    public int[] fixed(long acting) {
        IntStream idle = IntStream.range(0, pulses.size())
                .filter(bit -> (acting >> bit & 1) == 0)
                .map(bit -> pulses.get(bit).variable());
        return IntStream.concat(IntStream.of(time).filter(index -> index >= 0), idle)
                .toArray();
    }

    /** Writes an instant into a point, and returns that point. */
    public double[] fix(double[] u, double t, long acting) {
        if (time >= 0) {
            u[time] = t;
        }
        for (int bit = 0; bit < pulses.size(); bit++) {
            if ((acting >> bit & 1) == 0) {
                u[pulses.get(bit).variable()] = InstantTransformation.NO_PULSE;
            }
        }
        return u;
    }

    /** The limit state at one instant, as a function of the v that the map takes to u. */
    public LimitState at(LimitState g, GaussianMap map, double t, long acting) {
        return new InstantLimitState(g, this, map, t, acting);
    }
}

package io.betapoint.method.phi2;

import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The sets of pulses that may act together. A state is a mask with one bit for each pulse. A pulse that starts while
 * another of its load acts takes that one's place.
 */
final class PulseStates {
    private final List<Load> pulses;

    PulseStates(List<Load> loads) {
        pulses = loads.stream().filter(load -> load.kind() == Kind.PULSES).toList();
    }

    List<Load> pulses() {
        return pulses;
    }

    /** All states, with those that occur most often in a life first. */
    List<Integer> byFrequency(double life) {
        return IntStream.range(0, 1 << pulses.size())
                .boxed()
                .sorted(Comparator.comparingDouble(state -> -occurrences(state, life)))
                .toList();
    }

    static boolean acts(int state, int pulse) {
        return (state >> pulse & 1) != 0;
    }

    /** The entries of u of the pulses that act. */
    Set<Integer> variables(int state) {
        return IntStream.range(0, pulses.size())
                .filter(pulse -> acts(state, pulse))
                .mapToObj(pulse -> pulses.get(pulse).variable())
                .collect(Collectors.toSet());
    }

    /** The probability of a state at any given time. */
    double probability(int state) {
        double probability = 1;
        for (int pulse = 0; pulse < pulses.size(); pulse++) {
            double overlap = pulses.get(pulse).duration() / pulses.get(pulse).timeScale();
            probability *= acts(state, pulse) ? -Math.expm1(-overlap) : Math.exp(-overlap);
        }
        return probability;
    }

    /**
     * How often, in a unit of time, one pulse's start or end leads into a state from the neighbouring one. The process
     * is stationary, so ends are as frequent as the starts that find the load idle.
     */
    double switchRate(int state, int pulse) {
        return probability(state & ~(1 << pulse)) / pulses.get(pulse).timeScale();
    }

    /** How often, in a unit of time, a new pulse takes the place of one that acts in this state. */
    double replacementRate(int state, int pulse) {
        return acts(state, pulse) ? probability(state) / pulses.get(pulse).timeScale() : 0;
    }

    /** The expected number of visits to a state, which bounds the probability of failing in it. */
    double occurrences(int state, double life) {
        return probability(state)
                + life
                        * IntStream.range(0, pulses.size())
                                .mapToDouble(pulse -> switchRate(state, pulse))
                                .sum();
    }
}

package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tells the calls that show only that the structure has failed, and not by how much. Their outputs are neither
 * differenced nor learned from. They are:
 *
 * <ul>
 *   <li>those at minus infinity, as a failed call is under {@code --on-error fail};
 *   <li>those at a stand-in value, such as the -100 of {@code if(converged, margin, -100)};
 *   <li>those in which a mode fails that is constant where it is safe, such as the load factor at which a nonlinear
 *       solver stopped. The other modes' values are then those of an unfinished run.
 * </ul>
 */
final class Censoring {
    /** No usable rounding keeps a value the same over this many standard deviations toward the surface. */
    private static final double MIN_PLATEAU = 0.25;

    /** Two samples of a model with four or five digits agree now and then, but hardly five. */
    private static final int MIN_REPEATS = 5;

    private final int[] flags;
    private final Set<Double> standIns = new HashSet<>();
    private boolean erratic;

    /**
     * Finds the constant modes.
     *
     * @param modes the outputs that each fail the system alone
     * @param ordinary calls at likely points
     */
    Censoring(IntStream modes, List<Observation> ordinary) {
        flags = modes.filter(mode -> {
                    double[] values = ordinary.stream()
                            .mapToDouble(call -> call.outputs()[mode])
                            .toArray();
                    return mode > 0
                            && values.length > 1
                            && values[0] > 0
                            && Arrays.stream(values).allMatch(value -> value == values[0]);
                })
                .toArray();
    }

    static Censoring none() {
        return new Censoring(IntStream.empty(), List.of());
    }

    /** Whether an output is a mode that is constant where it is safe. */
    boolean isFlag(int output) {
        return Arrays.stream(flags).anyMatch(flag -> flag == output);
    }

    /**
     * Whether a response was seen to grow steeply up to censored calls. That is a nonlinear solver's collapse, near
     * which both its values and its convergence are erratic.
     */
    boolean isErratic() {
        return erratic;
    }

    void markErratic() {
        erratic = true;
    }

    boolean holds(double[] outputs) {
        for (int flag : flags) {
            if (outputs[flag] <= 0) {
                return true;
            }
        }
        return outputs[0] == Double.NEGATIVE_INFINITY || (!standIns.isEmpty() && standIns.contains(outputs[0]));
    }

    /** Learns a stand-in value from samples of g. Rounding repeats values too, but then safe ones as well. */
    void compare(DoubleStream samples) {
        List<Double> repeated =
                samples
                        .boxed()
                        .collect(Collectors.groupingBy(value -> value, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .filter(entry -> entry.getValue() >= MIN_REPEATS && Double.isFinite(entry.getKey()))
                        .map(Map.Entry::getKey)
                        .toList();
        if (repeated.size() == 1 && repeated.get(0) < 0) {
            standIns.addAll(repeated);
        }
    }

    /** Learns a stand-in value from two calls on one segment through the surface. */
    void compare(Observation one, Observation other) {
        double value = one.outputs()[0];
        if (value <= 0
                && value == other.outputs()[0]
                && Vectors.squaredDistance(one.u(), other.u()) > MIN_PLATEAU * MIN_PLATEAU) {
            standIns.add(value);
        }
    }
}

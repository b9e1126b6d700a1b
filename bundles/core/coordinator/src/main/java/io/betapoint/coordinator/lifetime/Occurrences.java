package io.betapoint.coordinator.lifetime;

import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.instant.GaussianMap.Direction;
import io.betapoint.coordinator.instant.InstantSpace;
import io.betapoint.numerics.OrthonormalBasis;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts roughly how many independent chances to fail the loads bring. The counts only direct searches and samples. */
final class Occurrences {
    /** A load whose slope is below this share of the largest does not make the sum of the loads vary faster. */
    private static final double MIN_SLOPE_SHARE = 0.25;

    /** The reliability index for which loads are scaled: the usual target for a life, in EN 1990. */
    private static final double TYPICAL_BETA = 3.8;

    private Occurrences() {}

    /** The probability that a pulse acts at any given time. */
    static double probabilityOfActing(Load pulse) {
        return -Math.expm1(-pulse.duration() / pulse.timeScale());
    }

    /** The probability that all these pulses act at any given time. */
    static double probabilityOfActing(InstantSpace space, long acting) {
        return pulses(space, acting)
                .mapToDouble(Occurrences::probabilityOfActing)
                .reduce(1, (a, b) -> a * b);
    }

    private static Stream<Load> pulses(InstantSpace space, long acting) {
        return IntStream.range(0, space.pulses().size())
                .filter(bit -> (acting >> bit & 1) != 0)
                .mapToObj(space.pulses()::get);
    }

    /** How often some pulses are expected to act together within a length of time. */
    static double ofPulses(InstantSpace space, long acting, double length) {
        double endings = pulses(space, acting)
                .mapToDouble(pulse -> 1 / pulse.duration() + 1 / pulse.timeScale())
                .sum();
        return probabilityOfActing(space, acting) * (1 + length * endings);
    }

    /** The independent values that a weighted sum of the loads takes within a length of time, while some pulses act. */
    static double of(InstantSpace space, long acting, double[] slopes, double length) {
        double largest = space.loads().stream()
                .mapToDouble(load -> Math.abs(slopes[load.variable()]))
                .max()
                .orElse(0);
        double values = space.loads().stream()
                .filter(load ->
                        load.kind() != Kind.PULSES && Math.abs(slopes[load.variable()]) > MIN_SLOPE_SHARE * largest)
                .mapToDouble(load -> length / load.timeScale())
                .reduce(0, Math::max);
        return Math.max(ofPulses(space, acting, length), values * probabilityOfActing(space, acting));
    }

    /**
     * Widens each load so that its tail at one instant is about that of its largest value in the life. A search on
     * the widened loads then ranks failure regions roughly as the life does.
     */
    static GaussianMap widening(InstantSpace space, long acting, double end) {
        return new GaussianMap(space.loads().stream()
                .map(load -> {
                    double[] axis = OrthonormalBasis.axis(space.dimension(), load.variable());
                    double values = Math.max(1, of(space, acting, axis, end));
                    return new Direction(axis, 0, Math.sqrt(1 + 2 * Math.log(values) / (TYPICAL_BETA * TYPICAL_BETA)));
                })
                .toList());
    }
}

package io.betapoint.algorithms.region;

import io.betapoint.algorithms.designpoint.CachingLimitState;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Differentiable;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.stream.Stream;

/**
 * The calls at the origin and at a few likely points. They tell which side of the surface is rare, and give a point on
 * the other side to search from.
 */
public final class OrdinaryCalls {
    /** Where the median alone has no value, as at 0 / 0, a point about this far from it stands in. */
    private static final double ORIGIN_OFFSET = 1e-3;

    /** An odd number of draws cannot tie. */
    private static final int DRAWS = 7;

    private final Observation origin;
    private final List<Observation> all;
    private final RareEvent event;

    /** Throws the model's error if one of the points has no value. */
    OrdinaryCalls(LimitState g, CallArchive archive) {
        List<double[]> draws = draws(g.dimension());
        origin = callOrigin(g, archive, draws.get(0));
        List<Observation> drawn = archive.call(draws);
        all = Stream.concat(Stream.of(origin), drawn.stream()).toList();
        if (!all.stream().allMatch(Observation::hasValue)) {
            throw archive.firstError().orElseThrow();
        }
        long failed = drawn.stream().filter(call -> call.outputs()[0] <= 0).count();
        // Only a clear majority overrules the origin, which is atypical in many variables.
        boolean mostlyFails = failed + (origin.outputs()[0] <= 0 ? 2 : -2) > DRAWS / 2;
        event = RareEvent.of(g, mostlyFails ? Side.SAFETY : Side.FAILURE, all);
    }

    /** Under {@code --batch}, sends these calls out in one round with the first gradient of a search. */
    public static void prefetch(LimitState g, Context context) {
        LimitState model = CachingLimitState.unwrap(g);
        boolean calibrates = g.ability(Modes.class).isPresent()
                && g.ability(Differentiable.class).isEmpty();
        context.prefetch(List.of(
                () -> model.value(new double[g.dimension()]),
                () -> model.values(draws(g.dimension())),
                () -> model.gradient(g.start()),
                () -> model.values(
                        calibrates
                                ? DifferenceStep.firstPoints(g.dimension(), g.step(new double[g.dimension()]))
                                : List.of())));
    }

    /** The draws are the same for every seed, so that they can go out before a search has begun. */
    static List<double[]> draws(int dimension) {
        RandomStream random = new RandomStream(0);
        return Stream.generate(() -> random.normal(dimension)).limit(DRAWS).toList();
    }

    private static Observation callOrigin(LimitState g, CallArchive archive, double[] draw) {
        try {
            return new Observation(new double[draw.length], CallArchive.cachedOutputs(g, new double[draw.length]));
        } catch (NotANumberException e) {
            return archive.call(Vectors.times(ORIGIN_OFFSET, draw));
        }
    }

    Observation origin() {
        return origin;
    }

    RareEvent event() {
        return event;
    }

    /** The origin, unless the event occurs there. */
    Observation safePoint() {
        return all.stream().filter(call -> !event.occurs(call)).findFirst().orElseThrow();
    }
}

package io.betapoint.reduction.sketch;

import io.betapoint.api.Option;
import io.betapoint.api.method.Context;
import java.util.List;

/**
 * The options of the reduction.
 *
 * @param threshold the direction cosine above which a variable is strong
 * @param error the wanted relative standard error of pf
 * @param takesGradient whether the full gradient may be taken where a sketch is not enough
 */
record SketchSettings(double threshold, double error, int maxPairs, boolean takesGradient) {
    private static final Option THRESHOLD = Option.number(
                    "threshold", 0, 1, "Keep a variable whose direction cosine is above this")
            .byDefault("0.1");
    private static final Option ERROR = Option.number(
                    "error", 1e-3, 1, "The relative standard error of pf that sampling the weak variables may cause")
            .byDefault("0.025");
    private static final Option PAIRS = Option.whole(
                    "pairs", 50, 1_000_000, "The most antithetic pairs to spend on the weak variables")
            .byDefault("5000");
    private static final Option DENSE = Option.choice(
                    "dense",
                    List.of("gradient", "warn"),
                    "Where a sketch is not enough: take the full gradient, or only warn")
            .byDefault("gradient");

    static final List<Option> OPTIONS = List.of(THRESHOLD, ERROR, PAIRS, DENSE);

    static SketchSettings of(Context context) {
        return new SketchSettings(
                context.number(THRESHOLD),
                context.number(ERROR),
                (int) context.number(PAIRS),
                context.option(DENSE).orElseThrow().text(DENSE.name()).equals("gradient"));
    }
}

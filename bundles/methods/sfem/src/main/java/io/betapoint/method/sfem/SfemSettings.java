package io.betapoint.method.sfem;

import io.betapoint.api.Option;
import io.betapoint.api.method.Context;
import java.util.List;

/** The options of {@code sfem} for one analysis. The two tolerances are those of the paper's Eq. 7 and Eq. 6. */
record SfemSettings(
        boolean reprojects,
        double tolerance,
        double localTolerance,
        int maxTerms,
        int fitSamples,
        int checks,
        double accuracy,
        long limit) {

    private static final Option VARIANT = Option.choice(
                    "variant",
                    List.of("reprojected", "paper"),
                    "With paper, no amplitude is solved again and no term added after the check")
            .byDefault("reprojected");
    private static final Option TOLERANCE = Option.number(
                    "tolerance", 1e-14, 1, "The first fit ends when a term changes the mean square by less")
            .byDefault("1e-5");
    private static final Option LOCAL_TOLERANCE = Option.number(
                    "local_tolerance", 1e-14, 1, "A term is finished when an iteration changes its mean square by less")
            .byDefault("1e-3");
    private static final Option TERMS =
            Option.whole("terms", 1, 300, "The most terms of the basis").byDefault("80");
    private static final Option FIT = Option.whole(
                    "fit", 16, 10_000_000, "The most samples on which the basis is fitted")
            .byDefault("10000");
    private static final Option CHECKS = Option.whole(
                    "checks", 4, 100_000, "Samples that a check solves directly, beside the outliers of each variable")
            .byDefault("48");
    private static final Option ACCURACY = Option.number(
                    "accuracy", 1e-9, 1, "Add terms while the error that the check finds could move pf by this share")
            .byDefault("0.01");
    private static final Option LIMIT = Option.whole(
                    "limit", 1, 1_000_000_000_000L, "Without --samples, give up on --cov after this many samples")
            .byDefault("1e8");

    static final List<Option> OPTIONS =
            List.of(VARIANT, TOLERANCE, LOCAL_TOLERANCE, TERMS, FIT, CHECKS, ACCURACY, LIMIT);

    static SfemSettings of(Context context) {
        return new SfemSettings(
                context.option(VARIANT).orElseThrow().text("variant").equals("reprojected"),
                context.number(TOLERANCE),
                context.number(LOCAL_TOLERANCE),
                (int) context.number(TERMS),
                (int) context.number(FIT),
                (int) context.number(CHECKS),
                context.number(ACCURACY),
                (long) context.number(LIMIT));
    }
}

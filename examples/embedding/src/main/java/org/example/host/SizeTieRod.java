package org.example.host;

import io.betapoint.api.Analysis;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.launcher.Betapoint;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Finds the area that gives a tie rod a reliability index of 3.8, and then checks that design by sampling. */
public final class SizeTieRod {
    private static final double TARGET_BETA = 3.8;

    private SizeTieRod() {}

    public static void main(String[] arguments) {
        JavaLimitState margin = JavaLimitState.of(x -> x.get("area") * x.get("strength") - x.get("load"))
                .withGradient(x -> new double[] {x.get("area"), -1});
        Problem rod = Problem.builder()
                .constant("area", 1000)
                .variable("strength", "lognormal", Map.of("mean", 300, "std", 30))
                .variable("load", "lognormal", Map.of("mean", 150e3, "std", 30e3))
                .limitState(margin)
                .build();

        try (Betapoint betapoint = Betapoint.start()) {
            double area = size(betapoint.reliability(), rod);
            System.out.printf(Locale.ROOT, "area = %.1f mm2%n", area);

            Monitor progress = new Monitor() {
                @Override
                public void progress(String stage, long done, long total) {
                    System.err.printf(Locale.ROOT, "%s: %,d of about %,d%n", stage, done, total);
                }
            };
            CompletableFuture<Result> check =
                    betapoint.reliability().submit(rod.define("area", area), Analysis.of("monte-carlo"), progress);
            Result result = check.join();
            System.out.printf(Locale.ROOT, "pf = %.2e (%s)%n", result.pf().orElseThrow(), result.status());
        }
    }

    /** Bisection, with one analysis for each trial. */
    private static double size(Reliability reliability, Problem rod) {
        double small = 500;
        double large = 3000;
        while (large - small > 1e-3) {
            double area = (small + large) / 2;
            Result result = reliability.analyze(rod.define("area", area), Analysis.of("form"));
            if (!result.warnings().isEmpty()) {
                throw new IllegalStateException("doubtful at an area of " + area + ": " + result.warnings());
            }
            if (result.beta().orElseThrow() < TARGET_BETA) {
                small = area;
            } else {
                large = area;
            }
        }
        return large;
    }
}

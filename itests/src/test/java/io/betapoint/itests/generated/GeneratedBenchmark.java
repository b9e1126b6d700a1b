package io.betapoint.itests.generated;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Runs the default method on generated problems, and prints how often it is right and what it costs. */
public final class GeneratedBenchmark {
    /** Numbers from here on are kept for published figures. Never tune a method on them. */
    private static final long FIRST_HELD_OUT = 1_000_001;

    private static final long DEFAULT_COUNT = 60;
    private static final int BATCH = 64;
    private static final String USAGE = "usage: generated [FIRST COUNT [MAX_CALLS]] | generated write NUMBER FILE";

    private GeneratedBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        String line = String.join(" ", arguments);
        if (arguments.length == 3 && line.matches("write \\d{1,18} .+")) {
            GeneratedProblem problem = GeneratedProblem.of(Long.parseLong(arguments[1]));
            problem.write(Path.of(arguments[2]));
            System.out.println("exact pf " + problem.pf() + ", " + problem.description());
        } else if (arguments.length == 0) {
            run(FIRST_HELD_OUT, DEFAULT_COUNT, Analysis.defaults());
        } else if (line.matches("\\d{1,18}( [1-9]\\d{0,17}){1,2}")) {
            Analysis analysis = arguments.length == 3
                    ? Analysis.defaults().withMaxCalls(Long.parseLong(arguments[2]))
                    : Analysis.defaults();
            run(Long.parseLong(arguments[0]), Long.parseLong(arguments[1]), analysis);
        } else {
            System.err.println(USAGE);
            System.exit(2);
        }
    }

    private static void run(long first, long count, Analysis analysis) throws IOException {
        try {
            run(first, count, analysis.withBlackBox(true), "from values alone");
            run(first, count, analysis.withBlackBox(true).withBatch(BATCH), "from values alone, with --batch " + BATCH);
            run(first, count, analysis, "with the formula visible");
        } finally {
            RunningProduct.PLATFORM.close();
        }
    }

    private static void run(long first, long count, Analysis analysis, String title) throws IOException {
        System.out.printf("%n# Problems %d to %d, %s%n", first, first + count - 1, title);
        List<Trial> trials = new ArrayList<>();
        for (long number = first; number < first + count; number++) {
            Trial trial = Trial.run(GeneratedProblem.of(number), analysis);
            trials.add(trial);
            if (!trial.accurate()) {
                System.out.println(trial);
            }
        }
        summarize(trials);
    }

    private static void summarize(List<Trial> trials) {
        print("problems", trials.size());
        print("verified within 10%", count(trials, Trial::accurate));
        print("falsely verified (over 15% off)", count(trials, Trial::falselyVerified));
        print("inconclusive", count(trials, trial -> trial.has(Status.INCONCLUSIVE)));
        print("approximate", count(trials, trial -> trial.has(Status.APPROXIMATE)));
        print("threw", count(trials, Trial::threw));
        print(
                "verified intervals that hold",
                count(trials, Trial::intervalHolds) + " of " + count(trials, Trial::verified));
        printPercentiles("calls", trials, Result::calls);
        printPercentiles("rounds", trials, Result::rounds);
    }

    private static void printPercentiles(String label, List<Trial> trials, ToLongFunction<Result> count) {
        long[] counts = trials.stream()
                .flatMap(trial -> trial.result().stream())
                .mapToLong(count)
                .sorted()
                .toArray();
        if (counts.length > 0) {
            print(label + ", median", percentile(counts, 50));
            print(label + ", 90th percentile", percentile(counts, 90));
        }
    }

    private static long count(List<Trial> trials, Predicate<Trial> kind) {
        return trials.stream().filter(kind).count();
    }

    /** By nearest rank. */
    private static long percentile(long[] sorted, int percent) {
        return sorted[(sorted.length * percent + 99) / 100 - 1];
    }

    private static void print(String label, Object value) {
        System.out.printf("%-32s %s%n", label, value);
    }
}

package io.betapoint.benchmarks;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the JMH benchmarks from the project's root, and prints each time with its ratio to that of one normal number
 * from our generator.
 */
public final class BenchmarkRunner {
    private BenchmarkRunner() {}

    public static void main(String[] arguments) throws RunnerException {
        Options options = new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(2)
                .measurementIterations(5)
                .measurementTime(TimeValue.seconds(1))
                .jvmArgsAppend("-XX:+UseSerialGC")
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        Map<String, Result<?>> scores = new TreeMap<>();
        for (RunResult run : new Runner(options).run()) {
            scores.put(run.getParams().getBenchmark().replace("io.betapoint.benchmarks.", ""), run.getPrimaryResult());
        }
        double normal = scores.get("NormalGeneratorBenchmark.betapoint").getScore();
        scores.forEach((name, score) -> System.out.printf(
                Locale.ROOT,
                "%s: %,.2f +- %,.2f ns, ratio %,.2f%n",
                name,
                score.getScore(),
                score.getScoreError(),
                score.getScore() / normal));
    }
}

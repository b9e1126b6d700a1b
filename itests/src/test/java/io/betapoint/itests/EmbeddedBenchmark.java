package io.betapoint.itests;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.launcher.Betapoint;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** What an optimizer pays for each dr-sospa on the cantilever, once the process is warm, against the first one. */
public final class EmbeddedBenchmark {
    private static final int ROUND = 1000;
    private static final int ROUNDS = 20;
    private static final double NANOS_PER_MILLI = 1e6;

    private EmbeddedBenchmark() {}

    public static void main(String[] arguments) {
        long begun = System.nanoTime();
        try (Betapoint betapoint = Betapoint.start()) {
            Reliability reliability = betapoint.reliability();
            Problem cantilever = betapoint.read(Path.of("examples/cantilever.yaml"));
            Analysis analysis = Analysis.of("dr-sospa");
            System.out.println(reliability.analyze(cantilever, analysis));
            double cold = (System.nanoTime() - begun) / NANOS_PER_MILLI;
            double[] means = new double[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                long start = System.nanoTime();
                for (int k = 0; k < ROUND; k++) {
                    reliability.analyze(cantilever, analysis);
                }
                means[round] = (System.nanoTime() - start) / NANOS_PER_MILLI / ROUND;
            }
            double first = means[0];
            Arrays.sort(means);
            double warm = means[ROUNDS / 2];
            System.out.printf(
                    Locale.ROOT,
                    "start and first %.0f ms; each of the next %d, %.3f ms; warm %.3f ms; ratio %.0f%n",
                    cold,
                    ROUND,
                    first,
                    warm,
                    cold / warm);
        }
    }
}

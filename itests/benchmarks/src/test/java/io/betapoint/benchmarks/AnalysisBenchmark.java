package io.betapoint.benchmarks;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.launcher.Betapoint;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Times analyses in a warm process, on one thread. Sampling is scored per variable and sample. */
@State(Scope.Thread)
@Warmup(iterations = 3, time = 1)
public class AnalysisBenchmark {
    private static final int SAMPLES = 1_000_000;
    private static final Analysis SAMPLING =
            Analysis.of("monte-carlo").withSamples(SAMPLES).withThreads(1);

    private Betapoint betapoint;
    private Problem parabolic;
    private Problem cantilever;

    @Setup
    public void start() {
        betapoint = Betapoint.start();
        parabolic = betapoint.read(Path.of("examples/parabolic.yaml"));
        cantilever = betapoint.read(Path.of("examples/cantilever.yaml"));
    }

    @TearDown
    public void stop() {
        betapoint.close();
    }

    @Benchmark
    @OperationsPerInvocation(100 * SAMPLES)
    public Result sampleParabolic() {
        return betapoint.reliability().analyze(parabolic, SAMPLING);
    }

    @Benchmark
    @OperationsPerInvocation(215 * SAMPLES)
    public Result sampleCantilever() {
        return betapoint.reliability().analyze(cantilever, SAMPLING);
    }

    /** An optimizer runs this once per design. The long warm-up is because the JIT needs thousands of analyses. */
    @Benchmark
    @Warmup(iterations = 15, time = 1)
    public Result drSospaOnCantilever() {
        return betapoint.reliability().analyze(cantilever, Analysis.of("dr-sospa"));
    }
}

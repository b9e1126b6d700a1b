package io.betapoint.itests.methods;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bound is presented as one, and takes few rounds. */
class BoundIT {
    @TempDir
    Path folder;

    private Path system() throws IOException {
        return Files.writeString(folder.resolve("far.yaml"), """
                variables:
                  u: {distribution: normal, mean: 0, std: 1, size: 11}
                limit_states:
                  near: 4 - 0.6*u[1] - 0.8*u[2]
                  far: 1000*(9 - u[3])
                  convex: exp(0.1*u[4]) - 0.1
                system: series
                """);
    }

    @Test
    void theTextAndTheReportShowABoundAndNoCov() throws IOException {
        Path report = folder.resolve("far.html");
        RunningProduct.Outcome run =
                RunningProduct.command("run", system(), "--method", "bound", "--set", "below=1e-3", "--report", report);
        assertThat(run.exit()).isZero();
        assertThat(run.out())
                .contains("pf < 1.00e-3  (a bound", "beta > 3.090", "verified")
                .doesNotContain("cov");
        assertThat(Files.readString(report))
                .contains("&lt; 1.00e-3", "This is a bound, and not an estimate")
                .doesNotContain("coefficient of variation of pf");
    }

    @Test
    void asksForItsValue() throws IOException {
        RunningProduct.Outcome run = RunningProduct.command("run", system(), "--method", "bound");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("--set below=");
    }

    @Test
    void takesFewRoundsAndDoesNotDependOnThreads() throws IOException {
        Problem problem = RunningProduct.read(system());
        Analysis analysis = Analysis.of("bound")
                .withOption("below", 1e-3)
                .withBlackBox(true)
                .withBatch(64);
        Result result = RunningProduct.run(problem, analysis.withThreads(1));
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(result.bound()).hasValue(1e-3);
        assertThat(result.rounds()).isLessThanOrEqualTo(8);
        assertThat(RunningProduct.run(problem, analysis.withThreads(2)).pf()).isEqualTo(result.pf());
    }
}

package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.pf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Result;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ScriptModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With a journal, no finished model call is lost or run twice. */
@Timeout(180)
class JournalIT {
    private static final Analysis SAMPLES =
            Analysis.of("monte-carlo").withSamples(60).withThreads(2);

    private ScriptModel solver;

    @BeforeEach
    void write(@TempDir Path folder) throws IOException {
        solver = ScriptModel.in(folder).problem("margin - threshold", "");
    }

    private ProcessBuilder sampling(String... before) {
        List<String> words = new ArrayList<>(List.of(before));
        words.addAll(ScriptModel.launch(
                "run",
                solver.file(),
                "--method",
                "monte-carlo",
                "--samples",
                60,
                "--threads",
                2,
                "--define",
                "threshold=1150",
                "--json"));
        return new ProcessBuilder(words).redirectErrorStream(true);
    }

    private Result sample() {
        return RunningProduct.run(RunningProduct.read(solver.file()).define("threshold", 1150), SAMPLES);
    }

    @Test
    void saysWhereItIsAndServesOtherMethodsAndThresholds() throws IOException {
        Result form = solver.run("form");
        assertThat(form.notes()).anyMatch(note -> note.endsWith("p.journal"));
        assertThat(form.reusedCalls()).isZero();
        Result sorm = solver.run("sorm");
        assertThat(sorm.reusedCalls()).isGreaterThanOrEqualTo(form.calls());
        assertThat(solver.runs()).isEqualTo(form.calls() + sorm.calls() - sorm.reusedCalls());
        solver.run(SAMPLES);
        assertThat(sample().reusedCalls()).isEqualTo(60);
    }

    @Test
    void aVariableThatTheProgramDoesNotSeeCostsNoRun() throws IOException {
        solver.write("in.template", "0 {{S}}\n");
        Result result = solver.problem("margin - 1000 + R", "").run("form");
        assertThat(beta(result)).isCloseTo(3, within(1e-3));
        assertThat(solver.runs()).isLessThan(result.calls());
        assertThat(result.reusedCalls()).as("a repeat within a first run").isZero();
    }

    @Test
    void aFirstSweepTakesNothingFromTheJournal() throws IOException {
        List<Result> sweep = RunningProduct.RELIABILITY.sweep(
                RunningProduct.read(solver.file()), SAMPLES, "threshold", List.of(1100.0, 1150.0), Monitor.NONE);
        assertThat(solver.runs()).isEqualTo(60);
        assertThat(sweep).extracting(Result::reusedCalls).containsExactly(0L, 0L);
    }

    @Test
    void resumesAfterAKillToTheSameResult() throws Exception {
        solver.script("while [ $(wc -l <\"$1/runs.log\") -gt 20 ] && [ -e \"$1/hold\" ]; do sleep 0.05; done\n"
                + ScriptModel.MARGIN);
        Path hold = solver.write("hold", "");
        Process process = sampling().start();
        try {
            ScriptModel.await(() -> solver.runs() > 20);
        } finally {
            process.destroyForcibly().waitFor();
            Files.delete(hold);
        }
        Path calls = solver.folder().resolve("p.calls");
        assertThat(calls).isNotEmptyDirectory();
        Result resumed = sample();
        assertThat(calls).doesNotExist();
        assertThat(resumed.reusedCalls()).isBetween(19L, 20L);
        assertThat(solver.runs()).isBetween(61L, 62L);
        Files.delete(solver.journal());
        assertThat(resumed).hasToString(sample().toString());
    }

    @Test
    void twoProcessesShareTheWork() throws Exception {
        solver.script("until [ $(wc -l <\"$1/runs.log\") -gt 1 ] && [ -e \"$1/go\" ]; do sleep 0.05; done\n"
                + ScriptModel.MARGIN);
        Process other = sampling().start();
        try {
            ScriptModel.await(() -> solver.runs() == 2);
            CompletableFuture<Result> here = CompletableFuture.supplyAsync(this::sample);
            Thread.sleep(300);
            solver.write("go", "");
            JsonOutput there = JsonOutput.json(new String(other.getInputStream().readAllBytes()));
            assertThat(pf(here.get())).isEqualTo(there.number("pf"));
            assertThat(here.get().reusedCalls() + (long) there.number("reused_calls"))
                    .isEqualTo(60);
        } finally {
            other.destroy();
        }
        assertThat(solver.runs()).isEqualTo(60);
    }

    /** A limit on the size of files stands for the full disk. */
    @Test
    void aFullDiskStopsTheAnalysisAndLosesNoRun() throws Exception {
        solver.write("p.journal", "betapoint-journal 1\n" + "#".repeat(200 * 512 - 2000) + "\n");
        Process process =
                sampling("sh", "-c", "ulimit -f 200 && exec \"$@\"", "sh").start();
        assertThat(new String(process.getInputStream().readAllBytes()))
                .contains("cannot be written", "the next run takes it");
        assertThat(process.waitFor()).isEqualTo(1);
        long before = solver.runs();
        assertThat(sample().reusedCalls()).isEqualTo(before).isBetween(5L, 30L);
        assertThat(solver.runs()).isEqualTo(60);
    }

    @ParameterizedTest
    @CsvSource({
        "in.template, '{{S}}', '{{S}} 0', input in.txt",
        "solver.sh, 1000, 1050, file solver.sh",
        "p.yaml, 'run: [sh,', 'run: [sh, -e,', command",
        "p.yaml, '{pattern:', '{match: last, pattern:', outputs"
    })
    void aChangedModelsValuesAreNeitherUsedNorDestroyed(String name, String old, String replacement, String part)
            throws IOException {
        solver.run("form");
        String text = Files.readString(solver.folder().resolve(name));
        solver.write(name, text.replace(old, replacement));
        Result changed = solver.run("form");
        assertThat(changed.reusedCalls()).isZero();
        assertThat(changed.notes()).anyMatch(note -> note.endsWith("changed since the latest: " + part));
        solver.write(name, text);
        Result back = solver.run("form");
        assertThat(back.reusedCalls()).isEqualTo(back.calls());
    }

    @Test
    void aFileThatChangesDuringTheAnalysisStopsIt() throws IOException {
        solver.script("echo >>\"$1/solver.sh\"\n" + ScriptModel.MARGIN);
        assertThatThrownBy(() -> solver.run("form")).hasMessageContaining("solver.sh changed during the analysis");
    }

    @Test
    void anotherKindOfFileIsLeftAlone() throws IOException {
        String before = Files.readString(solver.file());
        RunningProduct.Outcome outcome = command("run", solver.file(), "--method", "form", "--journal", solver.file());
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("another kind of file");
        assertThat(solver.file()).hasContent(before);
        assertThat(solver.runs()).isZero();
    }

    @Test
    void anyModelMayHaveOne() {
        Analysis analysis = Analysis.of("monte-carlo").withSamples(3000).withJournal(solver.journal());
        Result first = RunningProduct.run(RunningProduct.standard(2, "1 - u1"), analysis);
        Result again = RunningProduct.run(RunningProduct.standard(2, "1 - u1"), analysis);
        assertThat(again.reusedCalls()).isEqualTo(3000);
        assertThat(again)
                .hasToString(first.toString())
                .hasToString(RunningProduct.run(RunningProduct.standard(2, "1 - u1"), analysis.with("journal", "off"))
                        .toString());
        assertThat(RunningProduct.run(RunningProduct.standard(2, "2 - u1"), analysis)
                        .reusedCalls())
                .isZero();
    }
}

package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Result;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ScriptModel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command provider: what a program is given, what is read from it, and how it is ended. */
@Timeout(120)
class CommandModelIT {
    private ScriptModel solver;

    @BeforeEach
    void write(@TempDir Path folder) throws IOException {
        solver = ScriptModel.in(folder);
    }

    @Test
    void checkRunsNothingAndWritesNothing() throws IOException {
        assertThat(command("check", solver.file()).exit()).isZero();
        assertThat(solver.runs()).isZero();
        assertThat(solver.journal()).doesNotExist();
    }

    @Test
    void countsEachRunAndLeavesNoFolder() throws IOException {
        solver.script("test ! -e seen || exit 1; touch seen\n" + ScriptModel.MARGIN);
        Result result = solver.run("form");
        assertThat(beta(result)).isCloseTo(3, within(1e-3));
        assertThat(result.warnings()).isEmpty();
        assertThat(result.calls()).isEqualTo(solver.runs()).isLessThanOrEqualTo(15);
        assertThat(solver.folder().resolve("p.calls")).doesNotExist();
    }

    @Test
    void fillsFixedColumnsAndLeavesAllOtherBytes() throws IOException {
        Files.write(
                solver.folder().resolve("in.template"),
                "{{R:F8.2}}{{ S : %-12.4e }}|{{threshold}}|\u00e9\\{{x}}{{{R:6}}}\r\n"
                        .getBytes(StandardCharsets.ISO_8859_1));
        solver.script("cp in.txt \"$1/seen\"; echo margin = 1")
                .run(Analysis.of("form").withMaxCalls(1));
        assertThat(Files.readString(solver.folder().resolve("seen"), StandardCharsets.ISO_8859_1))
                .isEqualTo("  400.002.5000e+02  |1000|\u00e9{{x}}{ 400.0}\r\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "match: first | v | 15",
                "match: last | v | 3e-100",
                "match: 2 | v | 2.5",
                "match: 2, size: 2 | v[1]*v[2] | 7.5e-100"
            })
    void picksAMatchFromAFile(String which, String formula, double expected) throws IOException {
        solver.script("printf 'v 1.5D+01\\r\\nv 2,5\\r\\nv 3.0-100\\r\\n' >out.txt")
                .problem(
                        formula + "/" + expected + " - 1 + 3 - (R - 400)/30",
                        "    v: {file: out.txt, pattern: '^v (.*)$', " + which + "}\nanalysis: {precision: 0}")
                .edit("    margin: {pattern: 'margin = (\\S+)'}\n", "");
        assertThat(beta(solver.run("form"))).isCloseTo(3, within(1e-9));
    }

    @Test
    void passesArgumentsInputAndEnvironmentWithoutAShell() throws IOException {
        solver.write("in.template", "{{S}}");
        solver.script("test \"$3 $LC_NUMERIC\" = '$(x); * C' && awk -v r=\"$2\" '{print \"margin =\","
                        + " ENVIRON[\"BASE\"] + r - $1}'")
                .problem("  stdin: in.txt\n  env: {BASE: 1000}")
                .edit("']", "', '{{R}}', '$(x); *']");
        assertThat(beta(solver.run("form"))).isCloseTo(3, within(1e-3));
    }

    /** The first run of a batch of two can end only once the second has begun. */
    @ParameterizedTest
    @CsvSource({"monte-carlo, 2", "form, 3"})
    void runsOneBlocksCallsAtOnce(String method, int runs) throws IOException {
        solver.script("grep -q '^400.0 250.0' in.txt || until [ $(wc -l <\"$1/runs.log\") -ge " + runs
                        + " ]; do sleep 0.01; done\n" + ScriptModel.MARGIN)
                .problem("  timeout: 30");
        assertThat(solver.run(Analysis.of(method).withSamples(2).withThreads(2)).calls())
                .isEqualTo(solver.runs())
                .isGreaterThanOrEqualTo(runs);
    }

    @Test
    void threadsChangeNothing() throws IOException {
        Analysis analysis = Analysis.of("sorm").with("journal", "off");
        assertThat(solver.run(analysis.withThreads(4)))
                .hasToString(solver.run(analysis.withThreads(1)).toString());
        assertThat(solver.journal()).doesNotExist();
    }

    /** Starts a child, an orphan that ignores SIGTERM, and a child in a session of its own. */
    private void hang(String settings) throws IOException {
        solver.script("""
                sleep 300 & echo $! >>"$1/pids"
                ( (trap '' TERM; exec sleep 300) & echo $! >>"$1/pids" )
                setsid sleep 300 & echo $! >>"$1/pids"
                touch "$1/started"
                wait""").problem(settings);
    }

    private void assertAllHaveEnded() throws IOException {
        assertThat(Files.readAllLines(solver.folder().resolve("pids")))
                .hasSize(3)
                // A zombie process has no command, and so counts as ended.
                .noneMatch(pid -> ProcessHandle.of(Long.parseLong(pid))
                        .flatMap(process -> process.info().command())
                        .isPresent());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aTimeoutEndsTheWholeTree() throws IOException {
        hang("  timeout: 1");
        assertThatThrownBy(() -> solver.run("form"))
                .isInstanceOf(ModelFailedException.class)
                .hasMessageContaining("timeout of 1 s");
        assertAllHaveEnded();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void cancellingEndsTheWholeTreeAndRecordsNoFailure() throws IOException {
        hang("");
        Result result = RunningProduct.RELIABILITY.analyze(
                RunningProduct.read(solver.file()), Analysis.of("form").withBoundedErrors(true), new Monitor() {
                    @Override
                    public boolean cancelled() {
                        return Files.exists(solver.folder().resolve("started"));
                    }
                });
        assertThat(codes(result)).containsExactly("cancelled");
        assertThat(result.calls()).isZero();
        assertThat(solver.journal()).content().doesNotContain("failure");
        assertAllHaveEnded();
    }

    @Test
    void anInterruptCancelsToo() throws Exception {
        solver.script("sleep 300");
        CompletableFuture<Result> result = new CompletableFuture<>();
        Thread thread = new Thread(() -> result.complete(solver.run("form")));
        thread.start();
        ScriptModel.await(() -> solver.runs() > 0);
        thread.interrupt();
        assertThat(codes(result.get())).containsExactly("cancelled");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "yes | max_output",
                "echo nothing | has no match in stdout",
                "echo margin = NaN | 'NaN' is not a finite number",
                "echo 'margin = *****' | not a finite number",
                "echo margin = 1,150 | decimal: comma",
                "kill -9 $$ | signal 9",
                "echo margin = 1 >../outside; ln -sf ../outside stdout | leaves the call's folder",
                "rm stdout; mkfifo stdout | wrote no file"
            })
    void aRunWithoutAValueFails(String script, String reason) throws IOException {
        RunningProduct.Outcome outcome = command(
                "run", solver.script(script).problem("  max_output: 0.1").file(), "--method", "form");
        assertThat(outcome.exit()).isEqualTo(4);
        assertThat(outcome.err()).contains(reason).hasSizeLessThan(4000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{in.txt: | {../in.txt: | :10: an input must be a path inside",
                "{pattern: | {file: a/../../x, pattern: | :12: the file of margin must be a path inside",
                "{pattern: | {file: solver.sh, pattern: | old result",
                "{pattern: | {match: 0, pattern: | match must be",
                "(\\S+) | (\\S+ | :12: the pattern",
                "[solver.sh] | [missing.inp] | :9: there is no file",
                "[solver.sh] | [.] | holds the problem itself",
                "run: [sh, solver.sh, | run: [no-such-solver, | :8: the program 'no-such-solver' was not found",
                "run: [sh, | run: [ | not executable",
                "run: [ | run: sh solver.sh # | no shell",
                "run: [sh, | run: [sh, '{{r}}', | did you mean 'R'",
                "run: [sh, | run: [sh, '{{R:%s}}', | not a number format",
                "inputs: | input: | did you mean 'inputs'",
                "inputs: {in.txt: in.template} | timeout: 5 | no random variable reaches"
            })
    void badSettingsAreRefusedAtTheirPlace(String old, String replacement, String reason) throws IOException {
        RunningProduct.Outcome outcome =
                command("run", solver.edit(old, replacement).file(), "--method", "form");
        assertThat(outcome.err()).contains(reason);
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(solver.runs()).isZero();
    }

    @Test
    void aTemplatesErrorHasItsOwnLine() throws IOException {
        solver.write("in.template", "{{R}}\n\n{{T}}\n");
        assertThat(command("check", solver.file()).err()).contains("in.template:3: 'T' is neither");
    }

    @Test
    void aNumberTooWideForItsColumnsIsNeverWritten() throws IOException {
        solver.write("in.template", "{{R:F5.2}}{{S}}");
        assertThatThrownBy(() -> solver.run("form")).hasMessageContaining("R = 400.00 does not fit 5 columns");
        assertThat(solver.runs()).isZero();
    }
}

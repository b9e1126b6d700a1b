package io.betapoint.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.PluginJar;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gogo as its user meets it: in a script, in a pipe and on a terminal. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShellIT {
    @TempDir
    Path folder;

    @BeforeEach
    void writeProblems() throws IOException {
        String variables = "variables: {level: 3, u: {distribution: normal, mean: 0, std: 1}}\n";
        Files.writeString(folder.resolve("line.yaml"), variables + "limit_state: level - u");
        Files.writeString(folder.resolve("code.yaml"), """
                variables: {u: {distribution: normal, mean: 0, std: 1}}
                limit_state: level - u
                design: {level: {lower: 1, upper: 2}}
                target_beta: 3
                """);
        Files.writeString(folder.resolve("cases.yaml"), variables + "limit_state: level - u\ncases: [{}, {level: x}]");
        Files.writeString(
                folder.resolve("life.yaml"), variables + "limit_state: level - u\ntime: {to: 9}\ntarget_beta: 4");
        Files.writeString(folder.resolve("nan.yaml"), variables + "limit_state: sqrt(-1 - u^2)");
    }

    @Test
    void aScriptComputesWithWhatTheCommandsReturn() throws Exception {
        Files.writeString(folder.resolve("study.gosh"), """
                # A problem in a variable, at two levels.
                p = load line.yaml
                each [2 $1] {
                  r = run ($p define level $it) --method form
                  beta = $r beta
                  echo twice %(2 * beta) ($r status)
                }
                c = compare $p --methods form,sospa --reference 0.0027
                echo (($c rows) size) rows, and ((((check $p) names) size) toString) variable
                each (list) { if { ($it name) equals sqp } { echo sqp is a ($it kind) } }
                long = submit $p --method monte-carlo --samples 1e13
                while { ($long progress) equals 0.0 } { sleep 0 }
                runs
                echo cancelled is ((cancel $long) status) ($long state)
                echo watched ((watch (submit $p --method form)) beta)
                prefer method sorm; echo by ((run $p) method)
                prefer method; try { run absent.yaml } catch { echo caught }
                run $p --method form; help; help run
                echo factor (((calibrate code.yaml --method form) design) get level)
                echo lasts ((run life.yaml --method phi2) service_life)
                try { run cases.yaml } catch { echo }
                run $p --method misspelt
                echo never
                """);
        RunningProduct.Outcome outcome = ChildProcess.run(folder, "", "shell", "study.gosh", 2.5);
        assertThat(outcome.out())
                .containsSubsequence(
                        "twice 4",
                        "twice 5",
                        " approximate",
                        "2 rows, and 1 variable",
                        "sqp is a solver",
                        "[1] sampling",
                        "cancelled is inconclusive cancelled",
                        "watched 3.0",
                        "by sorm",
                        "caught",
                        "pf = 1.35e-3",
                        "betapoint:submit",
                        "in the background",
                        "--max-calls",
                        "factor 2.0",
                        "lasts 0.0",
                        "2 cases by auto")
                .doesNotContain("never");
        assertThat(outcome.err())
                .startsWith("study.gosh:22: --method: no method 'misspelt'")
                .hasLineCount(1);
        assertThat(outcome.exit()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "run line.yaml --method form, 0",
        "run line.yaml --method form --max-calls 1 --black-box; echo on, 3",
        "run nan.yaml --method form | grep pf, 4",
        "cat absent; exit 0, 1",
        "start absent.jar, 1",
        "exit 7, 7"
    })
    void theExitCodeSaysHowItWent(String commands, int code) throws Exception {
        RunningProduct.Outcome outcome = ChildProcess.run(folder, "", "shell", "-c", commands);
        assertThat(outcome.exit()).as(outcome.toString()).isEqualTo(code);
        assertThat(outcome.err()).doesNotContain("\tat ");
    }

    @Test
    void bundlesAndTheirCommandsComeAndGoInARunningShell() throws Exception {
        Files.write(folder.resolve("one.jar"), PluginJar.of(1));
        Files.write(folder.resolve("two.jar"), PluginJar.of(2));
        Files.write(folder.resolve("needy.jar"), PluginJar.of(3, Map.of("Import-Package", "org.example.absent")));
        String ask =
                "r = run line.yaml --method form --solver swapped; echo solved by ((($r services) get 1) version)\n";
        RunningProduct.Outcome outcome = ChildProcess.run(
                folder,
                "start one.jar\n" + ask + "swapped 1e7\nhelp\nupdate org.example.swapped two.jar\n" + ask
                        + "stop org.example.swapped\n" + ask
                        + "start org.example.swapped\nbetapoint:swapped\nuninstall org.example.swapped\n"
                        + "swapped\nstart needy.jar\necho still here\n",
                "shell");
        assertThat(outcome.out())
                .containsSubsequence(
                        "solved by 1.0.0",
                        "Generation 1 got [swapped, 1e7]",
                        "Say which generation",
                        "solved by 2.0.0",
                        "Generation 2 got",
                        "still here");
        assertThat(outcome.err())
                .containsSubsequence(
                        "no solver 'swapped'", "no command 'swapped'", "needy.jar did not start", "org.example.absent");
        assertThat(outcome.exit()).isEqualTo(2);
    }

    @Test
    void aPluginsCommandIsInTheHelpAndOnTheCommandLine() throws Exception {
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        Files.write(plugins.resolve("one.jar"), PluginJar.of(1));
        assertThat(ChildProcess.run(folder, "", "--help", "--plugins", "plugins")
                        .out())
                .containsPattern("swapped +Say which")
                .containsPattern("shell +Start Gogo");
        assertThat(ChildProcess.run(folder, "", "swapped", "--plugins=plugins", "x")
                        .out())
                .startsWith("Generation 1 got [swapped, x]");
    }

    /** util-linux's {@code script} provides the pseudo-terminal. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aTerminalCompletesRemembersAndCancels() throws Exception {
        Files.writeString(folder.resolve(".betapoint_history"), "1:load line.yaml\n");
        String command = ChildProcess.commandLine(folder, "shell").stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "stty cols 200 rows 50; exec ", ""));
        ProcessBuilder builder = new ProcessBuilder("script", "-qec", command, "/dev/null")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().putAll(Map.of("TERM", "xterm", "SHELL", "/bin/sh"));
        Process terminal = builder.start();
        try {
            type(terminal, "", "betapoint>");
            type(terminal, "\033OA\r", "a problem in u", "betapoint>");
            type(terminal, "betapoint:che\tlin\t\r", "normal", "betapoint>");
            type(
                    terminal,
                    "run line.yaml --metho\tdr-sospa --sol\tsq\t--json\r",
                    "io.betapoint.solver.sqp",
                    "betapoint>");
            type(terminal, "echo marker %(2*3); run line.yaml --method monte-carlo --samples 1e13\r", "marker 6");
            Thread.sleep(1000);
            type(terminal, "\003", "inconclusive", "betapoint>");
            type(terminal, "\004");
            assertThat(terminal.waitFor()).isZero();
        } finally {
            terminal.descendants().forEach(ProcessHandle::destroyForcibly);
            terminal.destroyForcibly();
        }
        assertThat(folder.resolve(".betapoint_history")).content().contains("betapoint:check line.yaml");
    }

    private static void type(Process terminal, String keys, String... awaited)
            throws IOException, InterruptedException {
        terminal.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
        terminal.getOutputStream().flush();
        InputStream screen = terminal.getInputStream();
        for (String text : awaited) {
            StringBuilder seen = new StringBuilder();
            for (int waits = 0; seen.indexOf(text) < 0; ) {
                if (screen.available() > 0) {
                    seen.append((char) screen.read());
                } else {
                    assertThat(waits++)
                            .as("waiting for '%s' in: %s", text, seen)
                            .isLessThan(3000);
                    Thread.sleep(10);
                }
            }
        }
    }
}

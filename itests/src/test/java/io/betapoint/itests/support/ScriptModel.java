package io.betapoint.itests.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.api.command.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * A problem in R ~ N(400, 30) and S ~ N(250, 40) whose model is a shell script. By default it prints 1000 + R - S to
 * six digits, so beta is 3. The script adds a line to runs.log as it starts, so that tests can count runs. The files
 * hold and go, by which they make it wait, are no inputs.
 */
public record ScriptModel(Path folder) {
    public static final String MARGIN = "awk '{printf \"margin = %.5E\\n\", 1000 + $1 - $2}' in.txt";

    /** Goes before {@link #MARGIN}. It fails for R above 430, which has a probability of 0.159. */
    public static final String CRASH = "awk '$1 > 430 {exit 1}' in.txt || { echo mesh distorted >&2; exit 7; }\n";

    public static ScriptModel in(Path parent) throws IOException {
        ScriptModel solver = new ScriptModel(Files.createTempDirectory(parent, "a folder "));
        solver.write("runs.log", "");
        solver.write("in.template", "{{R}} {{S}}\n");
        return solver.script(MARGIN).problem("");
    }

    public Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    public ScriptModel script(String body) throws IOException {
        write("solver.sh", "echo >>\"$1/runs.log\"\n" + body + "\n");
        return this;
    }

    /** Writes the problem file, and appends these lines to its section {@code model}. */
    public ScriptModel problem(String more) throws IOException {
        return problem("margin - threshold", more);
    }

    public ScriptModel problem(String limitState, String more) throws IOException {
        write("p.yaml", """
                variables:
                  threshold: 1000
                  R: {distribution: normal, mean: 400, std: 30}
                  S: {distribution: normal, mean: 250, std: 40}
                model:
                  ignore: [hold*, go]
                  provider: command
                  run: [sh, solver.sh, '%s']
                  files: [solver.sh]
                  inputs: {in.txt: in.template}
                  outputs:
                    margin: {pattern: 'margin = (\\S+)'}
                %s
                limit_state: '%s'
                """.formatted(folder, more, limitState));
        return this;
    }

    public ScriptModel edit(String old, String replacement) throws IOException {
        assertThat(Files.readString(file())).contains(old);
        write("p.yaml", Files.readString(file()).replace(old, replacement));
        return this;
    }

    public Path file() {
        return folder.resolve("p.yaml");
    }

    public Path journal() {
        return folder.resolve("p.journal");
    }

    public Result run(Analysis analysis) {
        return RunningProduct.run(RunningProduct.read(file()), analysis);
    }

    public Result run(String method) {
        return run(Analysis.of(method));
    }

    public long runs() throws IOException {
        return Files.size(folder.resolve("runs.log"));
    }

    /** The command line that starts the product in a process of its own. */
    public static List<String> launch(Object... arguments) {
        return Stream.concat(
                        RunningProduct.PLATFORM
                                .context()
                                .getProperty(Commands.LAUNCH)
                                .lines(),
                        Stream.of(arguments).map(String::valueOf))
                .toList();
    }

    public static void await(Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .as("time spent waiting")
                    .isLessThan(Duration.ofSeconds(90));
            Thread.sleep(20);
        }
    }
}

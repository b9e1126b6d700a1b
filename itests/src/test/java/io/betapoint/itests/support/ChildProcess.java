package io.betapoint.itests.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.command.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the product in a process of its own, with the command that the framework offers to executors. */
public final class ChildProcess {
    private ChildProcess() {}

    /** Sets the user's home folder, so that the shell does not write to the real history file. */
    public static List<String> commandLine(Path home, Object... arguments) {
        List<String> words = new ArrayList<>(RunningProduct.PLATFORM
                .context()
                .getProperty(Commands.LAUNCH)
                .lines()
                .toList());
        words.addAll(1, List.of("-XX:TieredStopAtLevel=1", "-Duser.home=" + home));
        Arrays.stream(arguments).map(String::valueOf).forEach(words::add);
        return words;
    }

    public static RunningProduct.Outcome run(Path folder, String input, Object... arguments)
            throws IOException, InterruptedException {
        return run(folder, input, commandLine(folder, arguments));
    }

    public static RunningProduct.Outcome run(Path folder, String input, List<String> words)
            throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        Process process = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectInput(
                        Files.writeString(folder.resolve("in.txt"), input).toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(300, TimeUnit.SECONDS)).as("it ends").isTrue();
            return new RunningProduct.Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }
}

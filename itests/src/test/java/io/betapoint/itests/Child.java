package io.betapoint.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.command.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The product as a process of its own, started as the framework tells its bundles to start it. */
final class Child {
    private Child() {}

    /** The command line, with a home folder for the history. */
    static List<String> words(Path home, Object... arguments) {
        List<String> words = new ArrayList<>(
                Product.PLATFORM.context().getProperty(Commands.LAUNCH).lines().toList());
        words.addAll(1, List.of("-XX:TieredStopAtLevel=1", "-Duser.home=" + home));
        Arrays.stream(arguments).map(String::valueOf).forEach(words::add);
        return words;
    }

    static Product.Outcome run(Path folder, String input, Object... arguments)
            throws IOException, InterruptedException {
        return run(folder, input, words(folder, arguments));
    }

    static Product.Outcome run(Path folder, String input, List<String> words) throws IOException, InterruptedException {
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
            assertThat(process.waitFor(120, TimeUnit.SECONDS)).as("it ends").isTrue();
            return new Product.Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }
}

package io.betapoint.itests.support;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import io.betapoint.api.command.Commands;
import io.betapoint.launcher.Platform;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One running Felix with the product's bundles, shared by the tests that leave it as they found it. */
public final class RunningProduct {
    public static final Path ROOT = Path.of(System.getProperty("betapoint.root", "."));
    public static final Platform PLATFORM = start();
    public static final Reliability RELIABILITY = PLATFORM.service(Reliability.class);

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(PLATFORM::close));
    }

    private RunningProduct() {}

    public static Platform start() {
        return Platform.start(ROOT.resolve("features/target/bundles"));
    }

    public static Path examplePath(String name) {
        return ROOT.resolve("examples/" + name + ".yaml");
    }

    public static Problem example(String name) {
        return read(examplePath(name));
    }

    /** The text of the plate example with another mesh, such as {@code [6, 4]}. */
    public static String plateExample(String mesh) throws IOException {
        return Files.readString(examplePath("plate")).replace("[40, 20]", mesh);
    }

    public static Problem read(Path file) {
        return PLATFORM.service(ProblemReader.class).read(file);
    }

    /** A problem in the standard normal variables u1 to un, still without its limit state. */
    public static Problem.Builder standard(int n) {
        Problem.Builder problem = Problem.builder();
        for (int i = 1; i <= n; i++) {
            problem.variable("u" + i, "normal", Map.of("mean", 0, "std", 1));
        }
        return problem;
    }

    public static Problem standard(int n, String limitState) {
        return standard(n).limitState(limitState).build();
    }

    public static Result run(Problem problem, String method) {
        return run(problem, Analysis.of(method));
    }

    public static Result run(Problem problem, Analysis analysis) {
        return RELIABILITY.analyze(problem, analysis);
    }

    public static double pf(Result result) {
        return result.pf().orElseThrow(() -> new AssertionError("no pf: " + result));
    }

    public static double beta(Result result) {
        return result.beta().orElseThrow(() -> new AssertionError("no beta: " + result));
    }

    public static List<String> codes(Result result) {
        return result.warnings().stream().map(Warning::code).toList();
    }

    /** Runs a command line within this process. Arguments are given as they would be typed, one by one. */
    public static Outcome command(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        List<String> words = Arrays.stream(arguments).map(String::valueOf).toList();
        int exit = PLATFORM.service(Commands.class)
                .execute(words, new PrintWriter(out), new PrintWriter(err), Monitor.NONE);
        return new Outcome(exit, out.toString(), err.toString());
    }

    /** The exit code of a command, and what it printed. */
    public record Outcome(int exit, String out, String err) {}
}

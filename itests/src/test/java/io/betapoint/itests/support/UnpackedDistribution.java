package io.betapoint.itests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The distribution, unpacked outside the checkout, and a user with a home folder of their own. */
public record UnpackedDistribution(Path root, Path home) {
    public static final String NAME = "betapoint-" + System.getProperty("betapoint.version");
    /** Yin and Du's figure for the cantilever example is 1.9201e-6. */
    public static final String CANTILEVER_PF = "pf = 1.92e-6";

    public static Path archive(String ending) {
        return RunningProduct.ROOT.resolve("launcher/distribution/target/" + NAME + ending);
    }

    public static UnpackedDistribution in(Path folder, String place) throws IOException, InterruptedException {
        Path programs = Files.createDirectory(folder.resolve(place));
        Path home = Files.createDirectory(folder.resolve("my home"));
        Files.createDirectory(home.resolve("tmp"));
        RunningProduct.Outcome tar = ChildProcess.run(
                folder, "", List.of("tar", "-xzf", archive(".tar.gz").toString(), "-C", programs.toString()));
        assertThat(tar).isEqualTo(new RunningProduct.Outcome(0, "", ""));
        return new UnpackedDistribution(programs.resolve(NAME), home);
    }

    public Path cache() {
        return home.resolve(".cache/betapoint");
    }

    public String example(String name) {
        return root.resolve("examples/" + name + ".yaml").toString();
    }

    /** Runs the start script in the home folder, with only PATH, HOME, JAVA_HOME and these variables set. */
    public RunningProduct.Outcome run(Map<String, String> environment, String... arguments) {
        return run(root.resolve("bin/betapoint"), environment, arguments);
    }

    public RunningProduct.Outcome run(Path script, Map<String, String> environment, String... arguments) {
        Map<String, String> all = new TreeMap<>(Map.of(
                "PATH", System.getenv("PATH"), "HOME", home.toString(), "JAVA_HOME", System.getProperty("java.home")));
        all.putAll(environment);
        all.merge("BETAPOINT_JAVA_OPTS", "-Djava.io.tmpdir=../tmp", (given, ours) -> ours + " " + given);
        List<String> words = new ArrayList<>(List.of("env", "-i"));
        all.forEach((name, value) -> words.add(name + "=" + value));
        words.add(script.toString());
        words.addAll(List.of(arguments));
        try {
            return ChildProcess.run(Files.createTempDirectory(home, "work"), "", words);
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Runs the cantilever in this many processes at once. Each must print its pf, and nothing on stderr. */
    public void assertCantileverRuns(int count, Map<String, String> environment) {
        List<CompletableFuture<RunningProduct.Outcome>> runs = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> run(environment, "run", example("cantilever"), "--method", "dr-sospa"),
                        task -> new Thread(task).start()))
                .limit(count)
                .toList();
        assertThat(runs.stream().map(CompletableFuture::join).toList()).allSatisfy(outcome -> {
            assertThat(outcome.err()).isEmpty();
            assertThat(outcome.out()).startsWith("Cantilever").contains(CANTILEVER_PF);
            assertThat(outcome.exit()).isZero();
        });
    }

    /** Every file and folder of the installation, including its root. */
    public List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.sorted().toList();
        }
    }
}

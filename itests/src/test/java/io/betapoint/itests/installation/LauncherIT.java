package io.betapoint.itests.installation;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.examplePath;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.Reliability;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.launcher.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tests the launcher as a process of its own. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LauncherIT {
    @TempDir
    Path folder;

    /** Starts Java as ./betapoint does. The script itself might rebuild the jars while the tests use them. */
    private Process launch(String... arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")),
                "-Dsun.misc.unsafe.memory.access=allow",
                "-Dbetapoint.terminal=true",
                "-Dbetapoint.bundles=" + RunningProduct.ROOT.resolve("features/target/bundles"),
                "-cp",
                RunningProduct.ROOT.resolve("launcher/target/betapoint-launcher.jar") + File.pathSeparator
                        + RunningProduct.ROOT.resolve("launcher/target/lib") + "/*",
                "io.betapoint.launcher.Main"));
        words.addAll(List.of(arguments));
        return new ProcessBuilder(words)
                .redirectOutput(folder.resolve("out").toFile())
                .start();
    }

    @Test
    void aSignalPrintsTheEstimateSoFarAndLeavesNothingBehind() throws Exception {
        Process process = launch(
                "run", examplePath("parabolic").toString(), "--method", "monte-carlo", "--samples", "5e8", "--json");
        try {
            // The progress bar shows that sampling has begun. A background job ignores SIGINT, so this sends SIGTERM.
            assertThat(process.getErrorStream().read()).isEqualTo('\r');
            process.toHandle().destroy();
            assertThat(process.waitFor()).isEqualTo(3);
        } finally {
            process.destroyForcibly();
        }
        JsonOutput json = JsonOutput.json(Files.readString(folder.resolve("out")));
        assertThat(json.at("status")).isEqualTo("inconclusive");
        assertThat(json.at("warnings", 0, "code")).isEqualTo("cancelled");
        assertThat(json.number("interval", 1)).isGreaterThan(json.number("pf"));
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    void bundlesLoadFromAFolderWithAnAwkwardName() throws IOException {
        Path copy = Files.createDirectory(folder.resolve("100% a+b #1"));
        try (Stream<Path> jars = Files.list(RunningProduct.ROOT.resolve("features/target/bundles"))) {
            for (Path jar : jars.filter(Files::isRegularFile).toList()) {
                Files.copy(jar, copy.resolve(jar.getFileName()));
            }
        }
        Files.writeString(copy.resolve("broken.jar"), "not a jar");
        try (Platform platform = Platform.start(copy)) {
            assertThat(platform.faults()).singleElement().asString().startsWith("broken.jar");
            assertThat(beta(platform.service(Reliability.class).analyze(standard(1, "3 - u1"), Analysis.of("form"))))
                    .isEqualTo(3);
        }
    }
}

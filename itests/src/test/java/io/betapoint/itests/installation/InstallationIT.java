package io.betapoint.itests.installation;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.PluginJar;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.UnpackedDistribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The tar.gz and the zip work for a user who has no source tree. */
@DisabledOnOs(OS.WINDOWS)
class InstallationIT {
    @TempDir
    static Path folder;

    private static UnpackedDistribution installed;
    private static Map<String, String> onlyAJre;

    @BeforeAll
    static void install() throws IOException, InterruptedException {
        installed = UnpackedDistribution.in(folder, "Program Files (x86) & more");
        // Build the smallest runtime that the manual allows: no compiler, no desktop, no incubator, and no class-data
        // archive.
        Path jre = folder.resolve("a small jre");
        RunningProduct.Outcome jlink = ChildProcess.run(
                folder,
                "",
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "jlink").toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "--add-modules",
                        "java.base,java.xml,java.logging,jdk.unsupported",
                        "--output",
                        jre.toString()));
        assertThat(jlink.exit()).as(jlink.toString()).isZero();
        onlyAJre = Map.of("JAVA_HOME", jre.toString());
    }

    /** Lists sizes and times. A folder's time reveals even a file that was created and then deleted. */
    private static List<String> state() throws IOException {
        List<String> state = new ArrayList<>();
        for (Path file : installed.files()) {
            state.add(file + " " + Files.size(file) + " " + Files.getLastModifiedTime(file));
        }
        return state;
    }

    @Test
    void itRunsReadOnlyOnAJreSeveralAtOnce() throws IOException {
        List<String> before = state();
        installed.files().forEach(file -> file.toFile().setWritable(false, false));
        try {
            installed.assertCantileverRuns(3, onlyAJre);
            // Root can write to read-only folders, so check that nothing has changed.
            assertThat(state()).isEqualTo(before);
            assertThat(installed.home().resolve("tmp")).isEmptyDirectory();
        } finally {
            installed.files().forEach(file -> file.toFile().setWritable(true));
        }
    }

    @Test
    void everyBundleWorksOnThatJreThroughALink() throws IOException {
        Path link = Files.createSymbolicLink(
                folder.resolve("bp"), folder.relativize(installed.root().resolve("bin/betapoint")));
        RunningProduct.Outcome shell = installed.run(
                link,
                onlyAJre,
                "shell",
                "-c",
                "betapoint:list; betapoint:run '" + installed.example("ten-bar-truss") + "' --method form");
        assertThat(shell.err()).isEmpty();
        assertThat(shell.out()).contains("pf = ").doesNotContain("Unusable");
        assertThat(RunningProduct.RELIABILITY.services())
                .allSatisfy(service -> assertThat(shell.out()).contains(service.name()));
    }

    @Test
    void itStartsWhatIsInItsPluginsFolder() throws IOException {
        Path jar = Files.write(installed.root().resolve("plugins/swapped.jar"), PluginJar.of(1));
        try {
            Path problem = Files.writeString(
                    folder.resolve("line.yaml"),
                    "variables: {x: {distribution: normal, mean: 0, std: 1}}\nlimit_state: 3 - x\n");
            RunningProduct.Outcome outcome = installed.run(
                    onlyAJre, "run", problem.toString(), "--method", "form", "--solver", "swapped", "--json");
            assertThat(outcome.err()).isEmpty();
            assertThat(outcome.out()).contains(PluginJar.NAME);
        } finally {
            Files.delete(jar);
        }
    }

    @Test
    void withoutJavaItSaysWhatToInstall() {
        RunningProduct.Outcome outcome = installed.run(Map.of("JAVA_HOME", folder.toString()), "list");
        assertThat(outcome.exit()).isEqualTo(1);
        assertThat(outcome.err()).contains("was not found; install Java 17");
    }

    @Test
    void theZipHoldsTheSameFiles() throws IOException {
        List<Path> files =
                installed.files().stream().filter(Files::isRegularFile).toList();
        try (ZipFile zip = new ZipFile(UnpackedDistribution.archive(".zip").toFile())) {
            assertThat(zip.stream().filter(entry -> !entry.isDirectory())).hasSameSizeAs(files);
            for (Path file : files) {
                ZipEntry entry = zip.getEntry(
                        installed.root().getParent().relativize(file).toString());
                assertThat(Arrays.equals(zip.getInputStream(entry).readAllBytes(), Files.readAllBytes(file)))
                        .as(file.toString())
                        .isTrue();
            }
        }
        assertThat(files.stream().map(file -> installed.root().relativize(file).toString()))
                .contains(
                        "README.md",
                        "docs/installing.md",
                        "docs/problem.schema.json",
                        "examples/calculix/mesh.inp",
                        "licenses/Apache-2.0.txt")
                .noneMatch(name -> name.contains("target/"));
    }

    @Test
    void theWindowsLauncherHasItsLineEndsAndTheOptionsOfTheOther() throws IOException {
        String windows = Files.readString(installed.root().resolve("bin/betapoint.cmd"));
        assertThat(windows).contains("\r\n").doesNotContainPattern("[^\r]\n");
        assertThat(Pattern.compile("-(X|Dsun)[\\w:+=.]+")
                        .matcher(windows)
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(option -> assertThat(installed.root().resolve("lib/start.sh"))
                        .content()
                        .contains(option));
    }
}

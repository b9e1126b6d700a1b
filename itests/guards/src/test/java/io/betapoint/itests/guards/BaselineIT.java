package io.betapoint.itests.guards;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Jar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the build with the last release: the API follows semantic versioning, and bundles keep their names. */
class BaselineIT {
    private static final Path BASELINE = AnalyzedJar.ROOT.resolve("config/baseline.jar");
    private static final Path RELEASED_BUNDLES = AnalyzedJar.ROOT.resolve("config/released-bundles.txt");
    /** config/record-baseline sets this, to write both files from the current build. */
    private static final boolean RECORD = Boolean.getBoolean("baseline.record");

    @TempDir
    Path folder;

    private static Jar current() throws Exception {
        String ending = "-" + System.getProperty("betapoint.version") + ".jar";
        return ApiJar.of(List.of(
                AnalyzedJar.API,
                AnalyzedJar.LAUNCHER,
                AnalyzedJar.ROOT.resolve("features/target/bundles/betapoint-pluginkit.jar"),
                AnalyzedJar.ROOT.resolve("bundles/testkit/target/betapoint-testkit" + ending),
                AnalyzedJar.ROOT.resolve(
                        "bundles/testkit/distribution/target/betapoint-testkit-distribution" + ending)));
    }

    @Test
    void eachPackagesVersionTellsWhatHasChanged() throws Exception {
        try (Jar current = current()) {
            if (RECORD) {
                current.write(BASELINE.toFile());
            }
            try (Jar released = new Jar(BASELINE.toFile())) {
                assertThat(ApiJar.faults(current, released))
                        .as("undo the change, or raise the @Version; at a release, run config/record-baseline")
                        .isEmpty();
            }
        }
    }

    @Test
    void everyReleasedBundleKeepsItsArtifactIdAndSymbolicName() throws Exception {
        List<String> current = AnalyzedJar.productBundles().stream()
                .map(bundle -> "betapoint-" + bundle.name() + " " + bundle.symbolicName())
                .toList();
        if (RECORD) {
            Files.write(RELEASED_BUNDLES, current);
        }
        assertThat(Files.readAllLines(RELEASED_BUNDLES)).isNotEmpty().isSubsetOf(current);
    }

    @ParameterizedTest
    @CsvSource({
        "io.betapoint.api, Spelling",
        "io.betapoint.launcher, Betapoint",
        "io.betapoint.pluginkit, NormalTail",
        "io.betapoint.testkit, SolverContract",
        "io.betapoint.testkit.distribution, DistributionContract"
    })
    void theLossOfARealClassIsCaught(String name, String type) throws Exception {
        try (Jar before = current();
                Jar after = current()) {
            assertThat(after.remove(name.replace('.', '/') + "/" + type + ".class"))
                    .isNotNull();
            assertThat(ApiJar.faults(after, before))
                    .anySatisfy(fault ->
                            assertThat(fault).startsWith(name + " is at").contains("removed", type));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ConsumerType | void a();                     | 1.0.0 |
            ConsumerType | void a(int n);                | 1.0.0 | 2.0.0
            ConsumerType | int a();                      | 1.0.0 | 2.0.0
            ConsumerType | void a(); void b();           | 1.1.0 | 2.0.0
            ConsumerType | void a(); void b();           | 2.0.0 |
            ConsumerType | void a(); default void b() {} | 1.0.0 | 1.1.0
            ProviderType | void a(); void b();           | 1.0.0 | 1.1.0
            ProviderType | void a(); void b();           | 1.1.0 |
            """)
    void aChangeNeedsItsVersion(String role, String members, String version, String needed) throws Exception {
        try (Jar before = compiled("before", role, "void a();", "1.0.0");
                Jar after = compiled("after", role, members, version)) {
            assertThat(ApiJar.faults(after, before).stream()
                            .map(fault -> fault.replaceAll("(?s).* needs (.*?):.*", "$1")))
                    .isEqualTo(needed == null ? List.of() : List.of(needed));
        }
    }

    private Jar compiled(String name, String role, String members, String version) throws Exception {
        Path classes = Files.createDirectory(folder.resolve(name));
        String at = "@org.osgi.annotation.versioning.";
        Path type = Files.writeString(
                classes.resolve("Kind.java"), "package p; " + at + role + " public interface Kind {" + members + "}");
        Path info =
                Files.writeString(classes.resolve("package-info.java"), at + "Version(\"" + version + "\") package p;");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-d",
                                classes.toString(),
                                type.toString(),
                                info.toString()))
                .isZero();
        return ApiJar.of(List.of(classes));
    }
}

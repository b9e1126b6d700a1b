package io.betapoint.itests.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Analysis;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Problem;
import io.betapoint.itests.plugin.FailingActivator;
import io.betapoint.itests.plugin.VersionedServices;
import io.betapoint.itests.support.PluginJar;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.launcher.Betapoint;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Folders of a third party's jars, good and bad. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PluginsIT {
    @TempDir
    Path folder;

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(20);
        }
    }

    /** The generation of the plugin that runs an analysis, or 0 if the plugin's services are missing. */
    private static int generation(Betapoint betapoint) {
        try {
            return betapoint
                    .reliability()
                    .analyze(PluginJar.PROBLEM, PluginJar.ANALYSIS)
                    .figures()
                    .get("method")
                    .intValue();
        } catch (BetapointException absent) {
            return 0;
        }
    }

    private void write(String name, Map<String, String> headers, Class<?>... components) throws IOException {
        Map<String, String> all = new HashMap<>(Map.of("Bundle-SymbolicName", name));
        all.putAll(headers);
        Files.write(folder.resolve(name + ".jar"), PluginJar.of(1, all, components));
    }

    @Test
    void aWatchedFolderIsFollowed() throws Exception {
        Path jar = folder.resolve("a solver é.jar");
        try (Betapoint betapoint = Betapoint.builder().watch(folder).start()) {
            Files.write(jar, PluginJar.of(1));
            await(() -> generation(betapoint) == 1);
            Files.write(jar, Arrays.copyOf(PluginJar.of(2), 2000));
            await(() -> !betapoint.faults().isEmpty());
            assertThat(betapoint.faults()).singleElement().asString().contains("a solver é.jar is not a bundle");
            assertThat(generation(betapoint)).as("after a copy that broke off").isEqualTo(1);
            Files.write(jar, PluginJar.of(2));
            await(() -> generation(betapoint) == 2);
            Files.delete(jar);
            await(() -> betapoint.reliability().services().stream()
                    .noneMatch(service -> service.name().equals("swapped")));
        }
    }

    @Test
    void aBundleStartsOnceWhatItLacksArrives() throws Exception {
        Files.write(
                folder.resolve("user.jar"),
                PluginJar.of(1, Map.of("Require-Bundle", "library"), VersionedServices.SecantSolver.class));
        try (Betapoint betapoint = Betapoint.builder().watch(folder).start()) {
            assertThat(betapoint.faults()).singleElement().asString().contains("user.jar did not start", "library");
            write("library", Map.of("Service-Component", "", "Export-Package", "io.betapoint.itests.plugin"));
            await(() -> betapoint.reliability().services().stream()
                    .anyMatch(service -> service.name().equals("swapped")));
            assertThat(betapoint.faults()).hasSize(1);
        }
    }

    @Test
    void eachBadBundleIsNamedWithItsReasonAndTheRestGoOn() throws IOException {
        write("a-unresolved", Map.of("Import-Package", "org.example.absent"));
        write("b-throwing", Map.of("Bundle-Activator", FailingActivator.class.getName()));
        write("c-plain", Map.of("Bundle-SymbolicName", ""));
        write("d-hollow", Map.of("Service-Component", "OSGI-INF/misspelt.xml"));
        write("e-unlicensed", Map.of(), VersionedServices.FailingSolver.class);
        write("f-good", Map.of(), VersionedServices.IdentityReduction.class);
        List<String> heard = new ArrayList<>();
        try (Betapoint betapoint =
                Betapoint.builder().plugins(folder).onFault(heard::add).start()) {
            assertThat(heard)
                    .isEqualTo(betapoint.faults())
                    .satisfiesExactlyInAnyOrder(
                            fault -> assertThat(fault).contains("a-unresolved.jar", "org.example.absent"),
                            fault -> assertThat(fault).contains("b-throwing.jar", "no native library"),
                            fault -> assertThat(fault).contains("c-plain.jar", "Bundle-SymbolicName"),
                            fault -> assertThat(fault).contains("d-hollow.jar", "offers no service"));
            Problem line = RunningProduct.standard(1, "3 - u1");
            assertThatThrownBy(() -> betapoint
                            .reliability()
                            .analyze(line, Analysis.of("form").withSolver("swapped")))
                    .hasMessageContainingAll("'swapped' of bundle e-unlicensed", "no licence server");
            assertThat(betapoint.reliability().services())
                    .anyMatch(service -> service.summary().matches("Unusable.*no licence server"));
            assertThat(betapoint
                            .reliability()
                            .analyze(line, Analysis.of("form").withReduction("swapped"))
                            .services())
                    .anyMatch(service -> service.bundle().equals("f-good"));
        }
    }

    @Test
    void aJarThatLacksAHeaderOrANameIsToldWhatToAdd() throws IOException {
        write("a", Map.of("Import-Package", ""), VersionedServices.SecantSolver.class);
        write("b", Map.of("Import-Package", "io.betapoint.api.method"), VersionedServices.SecantSolver.class);
        write("c", Map.of("Service-Component", ""), VersionedServices.SecantSolver.class);
        write("d", Map.of("Service-Component", ""));
        write("e", Map.of(), VersionedServices.SecantSolver.class);
        write("f", Map.of("Import-Package", "", "DynamicImport-Package", "*"), VersionedServices.SecantSolver.class);
        try (FileSystem jar = FileSystems.newFileSystem(folder.resolve("e.jar"))) {
            Path description = jar.getPath("OSGI-INF/SecantSolver.xml");
            Files.writeString(description, Files.readString(description).replace("betapoint.name", "name"));
        }
        try (Betapoint betapoint = Betapoint.builder().plugins(folder).start()) {
            assertThat(betapoint.faults())
                    .satisfiesExactly(
                            fault -> assertThat(fault)
                                    .contains("a.jar", "manifest: Import-Package: io.betapoint.api, io.betapoint.api."),
                            fault -> assertThat(fault)
                                    .contains("b.jar", "to its Import-Package: io.betapoint.api, ")
                                    .doesNotContain("api.method"),
                            fault ->
                                    assertThat(fault).contains("c.jar", "Service-Component: OSGI-INF/SecantSolver.xml"),
                            fault -> assertThat(fault).contains("d.jar", "has no Service-Component"),
                            fault -> assertThat(fault).contains("e.jar", "has no betapoint.name", "SecantSolver"));
        }
    }

    @Test
    void twoVersionsOfABundleNeverShareAnAnalysis() throws IOException {
        Files.write(folder.resolve("old.jar"), PluginJar.of(1));
        Files.write(folder.resolve("new.jar"), PluginJar.of(2, Map.of(), VersionedServices.ShiftedFamily.class));
        try (Betapoint betapoint = Betapoint.builder().plugins(folder).start()) {
            assertThatThrownBy(() -> betapoint.reliability().analyze(PluginJar.PROBLEM, PluginJar.ANALYSIS))
                    .hasMessageContainingAll(PluginJar.NAME + " 1.0.0", PluginJar.NAME + " 2.0.0", "stop one");
        }
    }
}

package io.betapoint.itests.installation;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.UnpackedDistribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The start script's class-data archive makes a start quicker. Whatever its state, it causes no failure or message. */
@DisabledOnOs(OS.WINDOWS)
class ClassArchiveIT {
    @TempDir
    static Path folder;

    private static UnpackedDistribution installed;
    private static Path archive;
    private static byte[] sound;

    @BeforeAll
    static void runsThatStartTogetherMakeOne() throws IOException, InterruptedException {
        // JDK 17 archives less from a folder with spaces in its name.
        installed = UnpackedDistribution.in(folder, "opt");
        installed.assertCantileverRuns(2, Map.of());
        assertThat(archives()).hasSize(1);
        archive = archives().get(0);
        sound = Files.readAllBytes(archive);
        Assumptions.assumeTrue(System.getProperty("java.vm.info").contains("sharing"), "this JVM shares no classes");
    }

    @AfterEach
    void restore() throws IOException {
        replace(sound);
    }

    private static List<Path> archives() throws IOException {
        try (Stream<Path> files = Files.list(installed.cache())) {
            return files.toList();
        }
    }

    private static void replace(byte[] content) throws IOException {
        for (Path other : archives()) {
            Files.delete(other);
        }
        Files.write(archive, content);
    }

    /** Runs the cantilever, and tells whether a bundle's class came from an archive. */
    private static boolean shares() throws IOException {
        installed.assertCantileverRuns(
                1, Map.of("BETAPOINT_JAVA_OPTS", "-Xlog:class+load:file=../classes.log::filecount=0"));
        Path log = installed.home().resolve("classes.log");
        boolean shared = Files.readString(log).contains("coordinator.Coordinator source: shared objects file");
        Files.delete(log);
        return shared;
    }

    @Test
    void itServesTheBundlesClassLoaders() throws IOException {
        assertThat(shares()).isTrue();
    }

    @Test
    void oneThatWasCutShortIsMadeAgain() throws IOException {
        replace(Arrays.copyOf(sound, sound.length / 2));
        assertThat(shares()).isTrue();
        assertThat(archives()).hasSize(1);
    }

    @Test
    void oneWithAHoleIsIgnored() throws IOException {
        byte[] holed = sound.clone();
        Arrays.fill(holed, holed.length / 4, holed.length / 2, (byte) 0x55);
        replace(holed);
        assertThat(shares()).isFalse();
    }

    @Test
    void aRebuiltProductGetsANewOne() throws IOException {
        Path jar = installed.root().resolve("lib/betapoint-launcher.jar");
        FileTime built = Files.getLastModifiedTime(jar);
        Files.setLastModifiedTime(jar, FileTime.fromMillis(built.toMillis() - 3_600_000));
        try {
            assertThat(shares()).isTrue();
            assertThat(archives()).hasSize(2);
        } finally {
            Files.setLastModifiedTime(jar, built);
        }
    }

    @Test
    void aCacheFolderThatCannotBeMadeIsDoneWithout() throws IOException {
        Path file = Files.writeString(folder.resolve("a file"), "");
        installed.assertCantileverRuns(
                1, Map.of("BETAPOINT_CACHE", file.resolve("cache").toString()));
    }
}

package io.betapoint.itests.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The lists that are kept by hand name every bundle, and the index describes the jars beside it. */
class PackagingIT {
    private static List<String> ours() throws IOException {
        List<String> names = Build.files(Build.REPOSITORY, ".jar").stream()
                .map(jar -> jar.getFileName().toString().replace(".jar", ""))
                .filter(name -> name.startsWith("betapoint-"))
                .toList();
        assertThat(names).contains("betapoint-api", "betapoint-gogo");
        return names;
    }

    @Test
    void everyBundleIsInAFeature() throws IOException {
        String features = Files.readString(Build.ROOT.resolve("features/karaf/src/main/feature/feature.xml"));
        assertThat(ours().stream().filter(name -> !features.contains("mvn:io.betapoint/" + name + "/")))
                .as("missing from feature.xml")
                .isEmpty();
    }

    @Test
    void everyBundleIsInTheBom() throws IOException {
        String bom = Files.readString(Build.ROOT.resolve("features/bom/pom.xml"));
        assertThat(ours().stream().filter(name -> !bom.contains(">" + name + "<")))
                .as("missing from the BOM")
                .isEmpty();
    }

    @Test
    void theIndexHasEachJarsDigestAndARelativeAddress() throws Exception {
        String index = Files.readString(Build.REPOSITORY.resolve("index.xml"));
        for (Path jar : Build.files(Build.REPOSITORY, ".jar")) {
            String digest = HexFormat.of()
                    .withUpperCase()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar)));
            assertThat(index.contains(digest) && index.contains("value=\"" + jar.getFileName() + "\""))
                    .as(jar.toString())
                    .isTrue();
        }
    }
}

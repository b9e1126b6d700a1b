package io.betapoint.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandbyTest {
    private static final String NAMED = """
        <component name="form">
          <property name="betapoint.name" value="form"/>
          <service><provide interface="io.betapoint.api.method.Method"/></service>
        </component>
        """;

    @TempDir
    Path folder;

    private boolean waits(String description, Map<String, String> headers) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue(Jars.COMPONENTS_HEADER, "component.xml");
        headers.forEach(manifest.getMainAttributes()::putValue);
        Path jar = Files.createTempFile(folder, "bundle", ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            out.putNextEntry(new ZipEntry("component.xml"));
            out.write(description.getBytes(StandardCharsets.UTF_8));
        }
        return Standby.among(List.of(jar)).holds(jar);
    }

    @Test
    void aBundleOfNamedDelayedServicesWaits() throws IOException {
        assertThat(waits(NAMED, Map.of())).isTrue();
    }

    @Test
    void anImmediateOrUnnamedComponentStartsAtOnce() throws IOException {
        assertThat(waits(NAMED.replace("<component ", "<component immediate=\"true\" "), Map.of()))
                .isFalse();
        assertThat(waits(NAMED.replace("betapoint.name", "other"), Map.of())).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Export-Package", "Bundle-Activator"})
    void aBundleThatDoesMoreStartsAtOnce(String header) throws IOException {
        assertThat(waits(NAMED, Map.of(header, "example"))).isFalse();
    }

    @Test
    void whatCannotBeReadIsLeftToTheFramework() throws IOException {
        assertThat(waits("<component", Map.of())).isFalse();
        assertThat(waits(NAMED, Map.of(Jars.COMPONENTS_HEADER, "missing.xml"))).isFalse();
        assertThat(Standby.among(List.of(Files.writeString(folder.resolve("text.jar"), "text")))
                        .isEmpty())
                .isTrue();
    }
}

package io.betapoint.itests.support;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.itests.plugin.VersionedServices;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/** Builds a third party's bundle from the classes in the package {@code plugin}. Every service is named "swapped". */
public final class PluginJar {
    public static final String NAME = "org.example.swapped";
    public static final Analysis ANALYSIS =
            Analysis.of("swapped").withSolver("swapped").withReduction("swapped");
    public static final Problem PROBLEM = Problem.builder()
            .variable("x", "swapped", Map.of())
            .model(Spec.of(Map.of("provider", "swapped")))
            .limitState("3 - load")
            .build();

    private static final String PACKAGE = "io/betapoint/itests/plugin/";
    private static final String IMPORTS = "io.betapoint.api,io.betapoint.api.command,io.betapoint.api.distribution,"
            + "io.betapoint.api.method,io.betapoint.api.model,org.osgi.framework";

    private PluginJar() {}

    /** Builds version {@code generation}.0.0, whose services have the generation as their ranking. */
    public static byte[] of(int generation) {
        return of(
                generation,
                Map.of(),
                VersionedServices.FormMethod.class,
                VersionedServices.SecantSolver.class,
                VersionedServices.IdentityReduction.class,
                VersionedServices.ShiftedFamily.class,
                VersionedServices.UnshiftingProvider.class,
                VersionedServices.EchoCommand.class);
    }

    public static byte[] of(int generation, Map<String, String> headers, Class<?>... components) {
        Map<String, String> all = new HashMap<>(Map.of(
                "Manifest-Version",
                "1.0",
                "Bundle-ManifestVersion",
                "2",
                "Bundle-SymbolicName",
                NAME,
                "Bundle-Version",
                generation + ".0.0",
                "Import-Package",
                IMPORTS,
                "Service-Component",
                "OSGI-INF/*.xml"));
        all.putAll(headers);
        all.values().removeIf(String::isEmpty);
        Manifest manifest = new Manifest();
        all.forEach(manifest.getMainAttributes()::putValue);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest);
                Stream<Path> classes =
                        Files.list(RunningProduct.ROOT.resolve("itests/target/test-classes/" + PACKAGE))) {
            jar.setLevel(0);
            for (Path file : classes.toList()) {
                jar.putNextEntry(new ZipEntry(PACKAGE + file.getFileName()));
                Files.copy(file, jar);
            }
            for (Class<?> component : components) {
                jar.putNextEntry(new ZipEntry("OSGI-INF/" + component.getSimpleName() + ".xml"));
                jar.write(describe(component, generation).getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static String describe(Class<?> component, int generation) {
        return """
                <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="%1$s" init="1">
                  <implementation class="%1$s"/>
                  <property name="betapoint.name" value="swapped"/>
                  <property name="generation" value="%2$d"/>
                  <property name="service.ranking" type="Integer" value="%2$d"/>
                  <service><provide interface="%3$s"/></service>
                </scr:component>
                """.formatted(component.getName(), generation, component.getInterfaces()[0].getName());
    }
}

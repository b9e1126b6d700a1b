package io.betapoint.launcher;

import io.betapoint.api.Monitor;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/**
 * The training run for class data sharing (AppCDS). The start script runs it to have the JVM archive the classes that
 * typical analyses load, so the archive does not depend on what a user happens to run first.
 */
final class Rehearsal {
    private static final String PROBLEM = """
            name: Rehearsal
            variables:
              span: 2
              R: {distribution: lognormal, mean: 300, cov: 10%, unit: kN}
              S: {distribution: gumbel, mean: 100, std: 25}
              F: {distribution: normal, size: 6, mean: 1 + i, std: 0.5}
            formulas:
              moment: sum(i=1..6, F[i])*span
            limit_state: R - sqrt(S^2 + moment^2)/0.5
            """;

    private static final List<List<String>> OPTIONS = List.of(
            List.of("--max-calls", "2000"),
            List.of("--method", "dr-sospa", "--json"),
            List.of("--method", "sospa", "--black-box", "--define", "span=2.1"),
            List.of("--method", "form"),
            List.of("--method", "monte-carlo", "--samples", "2e4", "--json"));

    /** The JVM archives only the classes of loaders that are still reachable when it exits. */
    private static final List<ClassLoader> LOADERS = new ArrayList<>();

    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Files.writeString(Files.createTempFile("rehearsal", ".yaml"), PROBLEM);
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        int worst = 0;
        Main.setLibraryProperties();
        try (Platform platform = Platform.start(Setup.take(new ArrayList<>(List.of("run"))), out::println)) {
            for (List<String> options : OPTIONS) {
                List<String> words = new ArrayList<>(List.of("run", file.toString()));
                words.addAll(options);
                worst = Math.max(worst, platform.commands(words).execute(words, out, out, Monitor.NONE));
            }
            for (Bundle bundle : platform.context().getBundles()) {
                BundleWiring wiring = bundle.adapt(BundleWiring.class);
                if (wiring != null) {
                    LOADERS.add(wiring.getClassLoader());
                }
            }
        } finally {
            Files.delete(file);
        }
        System.exit(worst);
    }
}

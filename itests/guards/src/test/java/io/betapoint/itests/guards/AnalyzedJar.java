package io.betapoint.itests.guards;

import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Clazz;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.Descriptors;
import aQute.bnd.osgi.Jar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One of our jars, as bnd reads it.
 *
 * @param name the artifact id without {@code betapoint-}
 * @param symbolicName empty if the jar is no bundle
 * @param uses for each of our classes in it, the names of the classes that its bytecode refers to
 */
record AnalyzedJar(String name, String symbolicName, Parameters exports, Map<String, Set<String>> uses) {
    static final Path ROOT = Path.of(System.getProperty("betapoint.root", "."));
    static final Path API = ROOT.resolve("launcher/target/lib/betapoint-api.jar");
    static final Path LAUNCHER = ROOT.resolve("launcher/target/betapoint-launcher.jar");

    /** Reads all of our bundles that the product holds, sorted by name. */
    static List<AnalyzedJar> productBundles() throws Exception {
        List<AnalyzedJar> bundles = new ArrayList<>(List.of(read(API)));
        try (Stream<Path> files = Files.walk(ROOT.resolve("features/target/bundles"))) {
            for (Path file : files.filter(jar -> jar.getFileName().toString().startsWith("betapoint-"))
                    .toList()) {
                bundles.add(read(file));
            }
        }
        bundles.sort(Comparator.comparing(AnalyzedJar::name));
        return bundles;
    }

    static AnalyzedJar read(Path file) throws Exception {
        Map<String, Set<String>> uses = new TreeMap<>();
        try (Jar jar = new Jar(file.toFile());
                Analyzer analyzer = new Analyzer()) {
            for (String entry : jar.getResources().keySet()) {
                if (entry.startsWith("io/betapoint/") && entry.endsWith(".class") && !entry.endsWith("-info.class")) {
                    Clazz type = new Clazz(analyzer, entry, jar.getResource(entry));
                    Set<String> used = type.parseClassFile().stream()
                            .map(Descriptors.TypeRef::getFQN)
                            .collect(Collectors.toSet());
                    uses.put(type.getFQN(), used);
                }
            }
            return new AnalyzedJar(
                    file.getFileName().toString().replaceAll("^betapoint-|\\.jar$", ""),
                    Objects.requireNonNullElse(jar.getBsn(), ""),
                    new Parameters(jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE)),
                    uses);
        }
    }

    static String packageOf(String type) {
        return type.substring(0, Math.max(0, type.lastIndexOf('.')));
    }

    Set<String> packages() {
        return uses.keySet().stream().map(AnalyzedJar::packageOf).collect(Collectors.toSet());
    }

    /** Lists as "A uses B" each use of a class outside this jar whose name matches the pattern. */
    List<String> using(String pattern) {
        Set<String> own = packages();
        Predicate<String> matches = Pattern.compile(pattern).asMatchPredicate();
        return uses.entrySet().stream()
                .flatMap(type -> type.getValue().stream()
                        .filter(used -> used.contains(".") && !own.contains(packageOf(used)) && matches.test(used))
                        .map(used -> type.getKey() + " uses " + used))
                .toList();
    }
}

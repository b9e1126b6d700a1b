package io.betapoint.itests.guards;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Checks the rules of docs/architecture.md against the bytecode of every bundle in the product. */
class DependencyRulesIT {
    /** The bundles that export. Each may use only those before it, which leaves no room for a cycle. */
    private static final List<String> SHARED =
            List.of("api", "numerics", "probability", "algorithms", "pluginkit", "programs", "report");

    private static final Map<String, AnalyzedJar> PRODUCT = new TreeMap<>();

    @BeforeAll
    static void read() throws Exception {
        AnalyzedJar.productBundles().forEach(bundle -> PRODUCT.put(bundle.name(), bundle));
        assertThat(PRODUCT).containsKeys("api", "numerics", "programs", "coordinator", "method-form", "shell");
    }

    private static List<AnalyzedJar> named(String pattern) {
        List<AnalyzedJar> bundles = PRODUCT.values().stream()
                .filter(bundle -> bundle.name().matches(pattern))
                .toList();
        assertThat(bundles).isNotEmpty();
        return bundles;
    }

    private static List<String> uses(String bundles, String types) {
        return named(bundles).stream()
                .flatMap(bundle -> bundle.using(types).stream())
                .toList();
    }

    private static String oursExcept(List<String> allowed) {
        return "io\\.betapoint\\.(?!(" + String.join("|", allowed) + ")\\.).*";
    }

    @Test
    void theAnalysisFindsKnownUses() {
        assertThat(uses("coordinator", "org\\.osgi\\..*"))
                .anyMatch(use -> use.endsWith("uses org.osgi.framework.BundleContext"));
        assertThat(uses("method-sospa", oursExcept(List.of("api")))).isNotEmpty();
    }

    @Test
    void theApiNeedsTheJdkAlone() {
        // The nullness annotations are allowed, since they need not be present at run time.
        assertThat(uses("api", "(?!java\\.|org\\.jspecify\\.).*")).isEmpty();
    }

    @Test
    void onlyTheSharedBundlesExportAndEachExportHasAVersion() {
        assertThat(PRODUCT.values().stream()
                        .filter(bundle -> !bundle.exports().isEmpty())
                        .map(AnalyzedJar::name))
                .containsExactlyInAnyOrderElementsOf(SHARED);
        for (String name : SHARED) {
            PRODUCT.get(name).exports().forEach((exported, attributes) -> {
                assertThat(exported).startsWith("io.betapoint." + name);
                // A package without @Version would get the bundle's own.
                assertThat(attributes.getVersion()).as(exported).matches("[1-9]\\d*\\.\\d+\\.\\d+");
            });
        }
    }

    @Test
    void aBundleUsesOnlySharedOnesAndThoseMakeNoCycle() {
        for (AnalyzedJar bundle : PRODUCT.values()) {
            int place = SHARED.indexOf(bundle.name());
            assertThat(bundle.using(oursExcept(place < 0 ? SHARED : SHARED.subList(0, place))))
                    .isEmpty();
        }
        assertThat(uses("(?!commands$).*", "io\\.betapoint\\.report\\..*")).isEmpty();
    }

    /** The kit is kept stable, so its signatures must show nothing that may change. */
    @Test
    void thePluginKitExposesOnlyTheApi() {
        assertThat(PRODUCT.get("pluginkit")
                        .exports()
                        .get("io.betapoint.pluginkit")
                        .get("uses:")
                        .split(","))
                .allMatch(used -> used.matches("(io\\.betapoint\\.api|org\\.jspecify).*"));
    }

    @Test
    void noPackageIsInTwoBundles() {
        assertThat(PRODUCT.values().stream().flatMap(bundle -> bundle.packages().stream()))
                .doesNotHaveDuplicates();
    }

    @Test
    void noTwoTopLevelClassesShareASimpleName() throws Exception {
        Map<String, List<String>> bySimpleName = Stream.concat(
                        PRODUCT.values().stream(), Stream.of(AnalyzedJar.read(AnalyzedJar.LAUNCHER)))
                .flatMap(jar -> jar.uses().keySet().stream())
                .filter(type -> !type.contains("$"))
                .collect(Collectors.groupingBy(type -> type.substring(type.lastIndexOf('.') + 1)));
        assertThat(bySimpleName).containsKeys("Problem", "Betapoint");
        assertThat(bySimpleName.values().stream().filter(types -> types.size() > 1))
                .as("classes to rename; one in the API keeps its name")
                .isEmpty();
    }

    @Test
    void numericsKnowsNothingOfAnAnalysis() {
        String types = "io\\.betapoint\\.api\\.(\\w+\\.)?(LimitState|Option|Estimate|Warning)\\b.*";
        assertThat(uses("algorithms", types)).isNotEmpty();
        assertThat(uses("numerics", types)).isEmpty();
    }

    @Test
    void aMethodKnowsNoDistributionFileOrFramework() {
        String types = "io\\.betapoint\\.(api\\.distribution|programs)\\..*|org\\.osgi\\..*"
                + "|java\\.(nio\\.file|net)\\..*|java\\.io\\.(File|RandomAccess).*|java\\.lang\\.ProcessBuilder";
        assertThat(uses("(method|solver|reduction)-.*", types)).isEmpty();
    }

    @Test
    void aMethodUsesNoThread() {
        String types =
                "java\\.lang\\.Thread|java\\.util\\.concurrent\\.(\\w*Executor\\w*|ForkJoin\\w*|CompletableFuture)";
        assertThat(uses("coordinator", types)).isNotEmpty();
        // The two shared bundles are included, or a method could start its threads through them.
        assertThat(uses("(method|solver|reduction)-.*|algorithms|numerics", types))
                .isEmpty();
    }

    @Test
    void theLauncherUsesTheApiAlone() throws Exception {
        assertThat(AnalyzedJar.read(AnalyzedJar.LAUNCHER).using(oursExcept(List.of("api"))))
                .isEmpty();
    }

    @Test
    void theCoordinatorNamesNoImplementation() throws Exception {
        List<String> names = new ArrayList<>();
        Pattern name = Pattern.compile("Service\\.NAME \\+ \"=([\\w-]+)\"");
        StringBuilder coordinator = new StringBuilder();
        try (Stream<Path> files = Files.walk(AnalyzedJar.ROOT.resolve("bundles"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*src.main.*\\.java"))
                    .toList()) {
                String source = Files.readString(file);
                name.matcher(source).results().forEach(match -> names.add('"' + match.group(1) + '"'));
                if (file.startsWith(AnalyzedJar.ROOT.resolve("bundles/core/coordinator"))) {
                    coordinator.append(source);
                }
            }
        }
        assertThat(names).contains("\"form\"", "\"normal\"");
        // The variables that a model adds, such as those of a random field, are standard normal by definition.
        assertThat(names.stream().filter(coordinator.toString()::contains)).isSubsetOf("\"normal\"");
    }
}

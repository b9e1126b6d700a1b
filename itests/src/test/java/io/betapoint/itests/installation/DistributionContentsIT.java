package io.betapoint.itests.installation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.betapoint.itests.support.UnpackedDistribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The distribution has the licence and the notices of every library in it, and the reference for plugins. */
@DisabledOnOs(OS.WINDOWS)
class DistributionContentsIT {
    private static final Pattern LEGAL_FILE = Pattern.compile("(?i).*(licen[cs]e|notice|copying)[^/]*(?<!\\.class)");
    private static final Pattern LINK = Pattern.compile("\\((licenses/.+?)\\)");
    private static final Pattern CODE = Pattern.compile("`([\\w.-]+)`");

    private static Path root;
    private static List<Path> jars;

    /** The rows of the tables in THIRD-PARTY.md that name a library. */
    private static List<String> rows;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        UnpackedDistribution installed = UnpackedDistribution.in(folder, "opt");
        root = installed.root();
        jars = installed.files().stream()
                .filter(file -> file.toString().endsWith(".jar"))
                .toList();
        rows = Files.readAllLines(root.resolve("THIRD-PARTY.md")).stream()
                .filter(row -> row.startsWith("|") && row.contains("`"))
                .toList();
        assertThat(jars).contains(root.resolve("bundles/shell/jline.jar"));
    }

    private static String name(Path jar) {
        return jar.getFileName().toString().replace(".jar", "");
    }

    private static List<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }

    @Test
    void everyLibraryAndEveryCopiedClassHasARow() throws IOException {
        for (Path jar : jars) {
            List<String> named = rows.stream()
                    .map(row -> matches(CODE, row))
                    .filter(words -> words.contains(name(jar)))
                    .flatMap(List::stream)
                    .map(word -> word.replace('.', '/') + "/")
                    .toList();
            if (!name(jar).startsWith("betapoint-")) {
                assertThat(named)
                        .as("the row of %s in THIRD-PARTY.md", name(jar))
                        .isNotEmpty();
                continue;
            }
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                assertThat(zip.stream()
                                .map(ZipEntry::getName)
                                .filter(entry ->
                                        entry.matches(".*\\.(class|jar)") && !entry.startsWith("io/betapoint/"))
                                .filter(entry -> !entry.equals("module-info.class"))
                                .filter(entry -> named.stream().noneMatch(entry::startsWith)))
                        .as("what %s holds and THIRD-PARTY.md lacks", name(jar))
                        .isEmpty();
            }
        }
    }

    /** Each release of the Apache Software Foundation has a notice, which a copy of its classes must carry. */
    @Test
    void everyRowLinksToTheTextOfItsLicenceAndToAnyNotice() {
        assertThat(rows).isNotEmpty().allSatisfy(row -> {
            List<String> links = matches(LINK, row);
            assertThat(links)
                    .as(row)
                    .isNotEmpty()
                    .allSatisfy(link -> assertThat(root.resolve(link)).isNotEmptyFile());
            assertThat(root.resolve(links.get(0))).content().containsIgnoringCase("warrant");
            if (row.contains("Apache Software Foundation") && row.contains("`betapoint-")) {
                assertThat(links).as(row).anyMatch(link -> link.contains("NOTICE"));
            }
        });
    }

    @Test
    void everyLicenceAndNoticeInAJarIsAlsoAFile() throws IOException {
        for (Path jar : jars) {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                for (ZipEntry entry : zip.stream()
                        .filter(each -> LEGAL_FILE.matcher(each.getName()).matches())
                        .toList()) {
                    assertThat(root.resolve("licenses/" + name(jar) + "/"
                                    + entry.getName().replace("META-INF/", "")))
                            .hasBinaryContent(zip.getInputStream(entry).readAllBytes());
                }
            }
        }
    }

    @Test
    void theStablePackagesHaveJavadocAndSources() throws IOException {
        assumeTrue(System.getProperty("quick") == null, "a quick build makes no Javadoc");
        for (String type : List.of("api/method/Solver", "pluginkit/NormalTail", "launcher/Betapoint")) {
            String module = type.substring(0, type.indexOf('/'));
            // Javadoc puts the pages of a named module in a folder of that name.
            String folder = module.equals("api") ? "api/betapoint.api" : module;
            assertThat(root.resolve("javadoc/" + folder + "/io/betapoint/" + type + ".html"))
                    .isNotEmptyFile();
            Path jar = jars.stream()
                    .filter(file -> name(file).matches("betapoint-" + module + "-.*sources"))
                    .findFirst()
                    .orElseThrow();
            try (ZipFile sources = new ZipFile(jar.toFile())) {
                assertThat(sources.getEntry("io/betapoint/" + type + ".java")).isNotNull();
            }
        }
    }
}

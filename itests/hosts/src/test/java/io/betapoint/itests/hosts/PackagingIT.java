package io.betapoint.itests.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** Every bundle in the source tree is listed in features/pom.xml, and reaches all that the build makes from that. */
class PackagingIT {
    private static final Path FEATURES = BuildOutputs.ROOT.resolve("features");
    /** The artifact ids of the modules under bundles, apart from the test kit's. */
    private static final List<String> BUNDLES = new ArrayList<>();

    @BeforeAll
    static void findBundles() throws Exception {
        Path folder = BuildOutputs.ROOT.resolve("bundles");
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path pom :
                    files.map(folder::relativize).filter(PackagingIT::isPom).toList()) {
                BUNDLES.addAll(select(folder.resolve(pom), "/project[not(packaging = 'pom')]/artifactId"));
            }
        }
        assertThat(BUNDLES).contains("betapoint-api", "betapoint-method-form", "betapoint-optimizer-sqp");
    }

    @Test
    void everyBundleIsListed() throws Exception {
        assertThat(select(FEATURES.resolve("pom.xml"), "//dependency[groupId = 'io.betapoint']/artifactId"))
                .as("the dependencies in features/pom.xml")
                .containsExactlyInAnyOrderElementsOf(BUNDLES);
    }

    @Test
    void everyBundleButOurConsoleIsInOneFeature() throws Exception {
        List<String> addresses = select(
                FEATURES.resolve("karaf/target/feature/feature.xml"), "//bundle[starts-with(., 'mvn:io.betapoint/')]");
        assertThat(addresses.stream().map(address -> address.split("/")[1]))
                .as("the bundles under a karaf-feature line of features/pom.xml that names a feature")
                .containsExactlyInAnyOrderElementsOf(BUNDLES.stream()
                        .filter(name -> !name.equals("betapoint-shell"))
                        .toList());
    }

    @Test
    void theBomManagesOurJarsAndNothingElse() throws Exception {
        Path bom = FEATURES.resolve("bom/target/bom-pom.xml");
        List<String> expected = new ArrayList<>(BUNDLES);
        expected.addAll(List.of("betapoint-launcher", "betapoint-testkit", "betapoint-testkit-distribution"));
        assertThat(select(bom, "/project/dependencyManagement//artifactId"))
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(select(bom, "/project/groupId | /project/artifactId"))
                .containsExactly("io.betapoint", "betapoint-bom");
        assertThat(select(bom, "/project/parent | /project/dependencies | //scope"))
                .isEmpty();
    }

    @Test
    void theIndexHasEachJarsDigestAndARelativeAddress() throws Exception {
        String index = Files.readString(BuildOutputs.REPOSITORY.resolve("index.xml"));
        List<Path> jars = BuildOutputs.files(BuildOutputs.REPOSITORY, ".jar");
        assertThat(jars).contains(BuildOutputs.REPOSITORY.resolve("betapoint-api.jar"));
        for (Path jar : jars) {
            String digest = HexFormat.of()
                    .withUpperCase()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar)));
            assertThat(index.contains(digest) && index.contains("value=\"" + jar.getFileName() + "\""))
                    .as(jar.toString())
                    .isTrue();
        }
    }

    private static boolean isPom(Path file) {
        return file.endsWith("pom.xml")
                && !file.startsWith("testkit")
                && !file.toString().matches(".*\\btarget\\b.*");
    }

    /** The text of each element that the XPath selects. Namespaces are ignored. */
    private static List<String> select(Path file, String xpath) throws Exception {
        Document document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
        NodeList nodes =
                (NodeList) XPathFactory.newInstance().newXPath().evaluate(xpath, document, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> nodes.item(k).getTextContent().strip())
                .toList();
    }
}

package io.betapoint.itests.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** A real Karaf, which gets nothing but the KAR. It opens no port and knows no remote repository. */
@Timeout(300)
@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = "Karaf 4.4 needs the security manager")
class KarafIT {
    private static final Path HOME = Path.of(System.getProperty("karaf.home", "."));

    @TempDir
    Path base;

    private Process karaf;
    private int lines;

    @Test
    void featuresInstallFromTheKarAndGiveTheCantileversPf() throws Exception {
        Path kar = BuildOutputs.files(BuildOutputs.ROOT.resolve("features/karaf/target"), ".kar")
                .get(0);
        String run = "betapoint:run '" + BuildOutputs.CANTILEVER + "'";
        expect("kar:install " + kar.toUri() + "; feature:list", "betapoint-core");
        expect("feature:install betapoint-shell; " + run + " --method dr-sospa", BuildOutputs.CANTILEVER_PF);
        expect(run + " --method hdmr", "no method 'hdmr' is installed");
        expect("feature:install betapoint; echo ((" + run + " --method hdmr --max-calls 1) status)", "inconclusive");
        Path written = base.resolve("result.xlsx");
        expect("betapoint:run '" + BuildOutputs.WORKBOOK + "' --method form --xlsx '" + written + "'", "pf = ");
        assertThat(written).isNotEmptyFile();
        expect(
                "config:property-set -p io.betapoint method sorm; echo by ((" + run + " --max-calls 1) method)",
                "by sorm");
    }

    /** Types a line until it has the wanted answer, since Karaf brings commands and settings up in the background. */
    private void expect(String line, String answer) throws IOException, InterruptedException {
        String seen = "";
        for (int attempt = 0; attempt < 30 && !seen.contains(answer); attempt++) {
            Thread.sleep(attempt == 0 ? 0 : 500);
            int before = screen().length();
            karaf.getOutputStream()
                    .write((line + "\necho end of  line " + ++lines + "\n").getBytes(StandardCharsets.UTF_8));
            karaf.getOutputStream().flush();
            // The marker is typed with two spaces and printed with one, so the console's echo cannot match it.
            while (karaf.isAlive() && !screen().contains("end of line " + lines)) {
                Thread.sleep(50);
            }
            seen = screen().substring(before);
        }
        assertThat(seen).contains(answer);
    }

    private String screen() throws IOException {
        return Files.readString(base.resolve("console.txt"), StandardCharsets.ISO_8859_1);
    }

    @AfterEach
    void stop() throws InterruptedException {
        karaf.descendants().forEach(ProcessHandle::destroyForcibly);
        karaf.destroyForcibly().waitFor();
    }

    @BeforeEach
    void start() throws IOException {
        Path etc = Files.createDirectory(base.resolve("etc"));
        for (Path file : BuildOutputs.files(HOME.resolve("etc"), "")) {
            Files.copy(file, etc.resolve(file.getFileName()));
        }
        append(etc.resolve("custom.properties"), "karaf.shutdown.port=-1");
        append(
                etc.resolve("org.apache.karaf.features.cfg"),
                "featuresBoot=framework,log,system,feature,shell,bundle,config,kar");
        append(
                etc.resolve("org.ops4j.pax.url.mvn.cfg"),
                "org.ops4j.pax.url.mvn.repositories=",
                "org.ops4j.pax.url.mvn.offline=true",
                "org.ops4j.pax.url.mvn.localRepository=" + Files.createDirectory(base.resolve("m2")));

        ProcessBuilder builder = new ProcessBuilder(
                        "sh", HOME.resolve("bin/karaf").toString())
                .redirectOutput(base.resolve("console.txt").toFile())
                .redirectErrorStream(true);
        Files.createDirectories(base.resolve("data/tmp"));
        builder.environment()
                .putAll(Map.of(
                        "KARAF_BASE",
                        base.toString(),
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "EXTRA_JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1 -Duser.home=" + base));
        karaf = builder.start();
    }

    private static void append(Path file, String... lines) throws IOException {
        Files.writeString(file, "\n" + String.join("\n", lines) + "\n", StandardOpenOption.APPEND);
    }
}

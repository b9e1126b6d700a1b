package io.betapoint.itests.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.RunningProduct;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModulePathIT {
    private static final String HOST = """
            package host;

            public class Host {
                public static void main(String[] arguments) {
                    try (var betapoint = io.betapoint.launcher.Betapoint.start()) {
                        var problem = betapoint.read(java.nio.file.Path.of(arguments[0]));
                        var result = betapoint.reliability().analyze(problem, io.betapoint.api.Analysis.of("form"));
                        System.out.print(betapoint.faults() + " " + result.status());
                    }
                }
            }
            """;

    @Test
    void aNamedModuleNeedsNoFlag(@TempDir Path folder) throws IOException, InterruptedException {
        Path built = RunningProduct.ROOT.resolve("launcher/target");
        String modules = Stream.of(
                        "betapoint-launcher.jar", "lib/betapoint-api.jar", "lib/org.apache.felix.framework.jar")
                .map(jar -> built.resolve(jar).toString())
                .collect(Collectors.joining(File.pathSeparator));
        Path descriptor =
                Files.writeString(folder.resolve("module-info.java"), "module host { requires betapoint.launcher; }");
        Path source = Files.writeString(folder.resolve("Host.java"), HOST);
        String classes = folder.resolve("classes").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-p",
                                modules,
                                "-d",
                                classes,
                                descriptor.toString(),
                                source.toString()))
                .isZero();
        RunningProduct.Outcome outcome = ChildProcess.run(
                folder,
                "",
                List.of(
                        ChildProcess.commandLine(folder).get(0),
                        "-p",
                        modules + File.pathSeparator + classes,
                        "-m",
                        "host/host.Host",
                        RunningProduct.examplePath("tables/workbook").toString()));
        assertThat(outcome.out()).as(outcome.err()).isEqualTo("[] approximate");
    }
}

package io.betapoint.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.RunningProduct;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java in the manual compiles. A block is a class, or statements that may use what earlier ones have shown. */
class ManualJavaIT {
    private static final Pattern BLOCK = Pattern.compile("(?s)```java\n(.*?)```");
    private static final Pattern CLASS = Pattern.compile("(?m)^(?:public |final )*class (\\w+)");
    private static final String IMPORTS = Stream.of(
                    "io.betapoint.api",
                    "io.betapoint.api.command",
                    "io.betapoint.api.method",
                    "io.betapoint.api.model",
                    "io.betapoint.launcher",
                    "io.betapoint.testkit",
                    "java.io",
                    "java.nio.file",
                    "java.util",
                    "java.util.concurrent",
                    "java.util.concurrent.atomic")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());

    @Test
    void everyBlockCompiles(@TempDir Path folder) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-d",
                folder.toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-sourcepath",
                RunningProduct.ROOT.resolve("examples/plugin/src/main/java").toString()));
        int options = arguments.size();
        try (Stream<Path> docs = Files.list(RunningProduct.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(RunningProduct.ROOT.resolve("README.md")), docs.filter(Files::isRegularFile))
                    .toList()) {
                for (MatchResult block :
                        BLOCK.matcher(Files.readString(page)).results().toList()) {
                    String code = block.group(1);
                    Optional<String> declared = CLASS.matcher(code)
                            .results()
                            .map(found -> found.group(1))
                            .findFirst();
                    String name = declared.orElse(page.getFileName().toString().replaceAll("\\W", "_") + block.start());
                    String unit = declared.isPresent()
                            ? code
                            : "class " + name
                                    + " { Betapoint betapoint; Reliability reliability; Problem problem;"
                                    + " Analysis analysis; Result result; void shown() throws Exception {\n"
                                    + code + "}}";
                    arguments.add(Files.writeString(
                                    folder.resolve(name + ".java"),
                                    IMPORTS + "import org.example.solver.ExampleSolver;" + unit)
                            .toString());
                }
            }
        }
        assertThat(arguments).hasSizeGreaterThan(options);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(exit).as(errors.toString()).isZero();
    }
}

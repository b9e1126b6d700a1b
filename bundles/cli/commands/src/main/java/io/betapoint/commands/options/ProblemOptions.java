package io.betapoint.commands.options;

import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Spec;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine;

/** The argument that names the problem file, and the flag {@code --define}, which overrides its constants. */
public final class ProblemOptions {
    @CommandLine.Parameters(paramLabel = "FILE", description = "A problem file in YAML or JSON.")
    Path file = Path.of("");

    @CommandLine.Option(names = "--define", paramLabel = "NAME=VALUE", description = "Override a constant of the file.")
    Map<String, String> definitions = new LinkedHashMap<>();

    public Path file() {
        return file;
    }

    public boolean defines(String constant) {
        return definitions.containsKey(constant);
    }

    public Problem read(ProblemReader reader) {
        Problem problem = reader.read(file);
        for (Map.Entry<String, String> definition : definitions.entrySet()) {
            problem = problem.define(definition.getKey(), Spec.of(definition.getValue(), new Place("--define", 0)));
        }
        return problem;
    }

    public String title(Problem problem) {
        return problem.name().isEmpty() ? file.toString() : problem.name();
    }
}

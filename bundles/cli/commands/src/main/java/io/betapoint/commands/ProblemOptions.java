package io.betapoint.commands;

import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Spec;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine;

/** The problem file, and changes to its constants. */
final class ProblemOptions {
    @CommandLine.Parameters(paramLabel = "FILE", description = "A problem file in YAML or JSON.")
    Path file = Path.of("");

    @CommandLine.Option(names = "--define", paramLabel = "NAME=VALUE", description = "Override a constant of the file.")
    Map<String, String> definitions = new LinkedHashMap<>();

    Problem read(ProblemReader reader) {
        Problem problem = reader.read(file);
        for (Map.Entry<String, String> definition : definitions.entrySet()) {
            problem = problem.define(definition.getKey(), Spec.of(definition.getValue(), new Place("--define", 0)));
        }
        return problem;
    }

    String title(Problem problem) {
        return problem.name().isEmpty() ? file.toString() : problem.name();
    }
}

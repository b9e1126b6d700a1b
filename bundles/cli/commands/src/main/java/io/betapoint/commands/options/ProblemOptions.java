package io.betapoint.commands.options;

import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The argument that names the problem file, and the flags that change what it holds. */
public final class ProblemOptions {
    @CommandLine.Parameters(paramLabel = "FILE", description = "A problem file in YAML or JSON.")
    Path file = Path.of("");

    @CommandLine.Option(names = "--define", paramLabel = "NAME=VALUE", description = "Override a constant of the file.")
    Map<String, String> definitions = new LinkedHashMap<>();

    @CommandLine.Option(
            names = "--only",
            paramLabel = "NAME",
            description = "Take one of the file's limit states alone.")
    @Nullable
    String only;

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
        return only == null ? problem : problem.only(only);
    }

    public String title(Problem problem) {
        return Spelling.oneLine(problem.name().isEmpty() ? file.toString() : problem.name())
                .strip();
    }
}

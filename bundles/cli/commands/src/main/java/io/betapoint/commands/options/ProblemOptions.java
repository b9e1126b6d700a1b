package io.betapoint.commands.options;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Case;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The argument that names the problem file, and the flags that change what it holds. */
public final class ProblemOptions {
    private static final Place CASE_FLAG = new Place("--case", 0);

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

    @CommandLine.Option(
            names = "--case",
            paramLabel = "NAME",
            description = "Take one of the file's cases alone, by its name or number.")
    @Nullable
    String oneCase;

    public Path file() {
        return file;
    }

    public boolean defines(String constant) {
        return definitions.containsKey(constant);
    }

    public Problem read(ProblemReader reader) {
        Problem whole = reader.read(file);
        Problem problem =
                oneCase == null ? whole : select(whole.cases(), oneCase).problem();
        requireDefinitionsInEffect(problem.cases());
        for (Map.Entry<String, String> definition : definitions.entrySet()) {
            problem = problem.define(definition.getKey(), Spec.of(definition.getValue(), new Place("--define", 0)));
        }
        return only == null ? problem : problem.only(only);
    }

    /** Reads the problem for a command or a flag that takes no cases. */
    public Problem readWithoutCases(ProblemReader reader, String user) {
        Problem problem = read(reader);
        List<Case> cases = problem.cases();
        if (!cases.isEmpty()) {
            throw new BadInputException(
                    cases.get(0).place(),
                    user + " takes one of the cases at a time; choose it, as in --case 1"
                            + (user.equals("optimize") ? ", or fit one design to all cases with calibrate" : ""));
        }
        return problem;
    }

    /** A name goes before a number, since members are often named by numbers. */
    private static Case select(List<Case> cases, String wanted) {
        List<Case> named =
                cases.stream().filter(each -> each.name().equals(wanted)).toList();
        if (named.size() > 1) {
            throw new BadInputException(
                    CASE_FLAG,
                    named.size() + " cases are called " + Spelling.quote(wanted) + "; give each its own name, or"
                            + " choose one by its number, as in --case "
                            + named.get(0).number());
        }
        return Stream.concat(
                        named.stream(), cases.stream().filter(each -> wanted.equals(Integer.toString(each.number()))))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        CASE_FLAG,
                        "there is no case " + Spelling.quote(wanted) + "; "
                                + Spelling.suggest(
                                        wanted, cases.stream().map(Case::label).toList())));
    }

    /** Refuses a {@code --define} that every case would override. */
    private void requireDefinitionsInEffect(List<Case> cases) {
        List<Case> readable =
                cases.stream().filter(each -> each.fault().isEmpty()).toList();
        for (String constant : definitions.keySet()) {
            if (!readable.isEmpty()
                    && readable.stream().allMatch(each -> each.values().containsKey(constant))) {
                throw new BadInputException(
                        new Place("--define", 0),
                        constant + " is also set by every case; change it there, or take one case with --case");
            }
        }
    }

    public String title(Problem problem) {
        return Spelling.oneLine(problem.name().isEmpty() ? file.toString() : problem.name())
                        .strip()
                + (oneCase == null ? "" : ", case " + oneCase);
    }
}

package io.betapoint.problemfile;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.problemfile.cases.CaseTable;
import io.betapoint.problemfile.structure.StructureTables;
import io.betapoint.problemfile.table.DataColumn;
import io.betapoint.problemfile.table.TableFile;
import io.betapoint.problemfile.text.EquivalentLetters;
import io.betapoint.problemfile.text.InputText;
import io.betapoint.problemfile.text.YamlReader;
import io.betapoint.problemfile.variables.CorrelationTable;
import io.betapoint.problemfile.variables.MisplacedKeys;
import io.betapoint.problemfile.variables.UnusedVariables;
import io.betapoint.problemfile.variables.VariableEntries;
import io.betapoint.problemfile.variables.VariableTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Builds a {@link Problem} from the keys of a problem file. Whatever needs a service to be checked, such as a
 * distribution's parameters, is left to the coordinator.
 */
@Component
public final class ProblemFileReader implements ProblemReader {
    private static final List<String> KEYS = List.of(
            "$schema",
            "format",
            "name",
            "variables",
            "variable_tables",
            "correlation",
            "copula_correlation",
            "copulas",
            "time",
            "observations",
            "formulas",
            "model",
            "limit_state",
            "limit_states",
            "system",
            "design",
            "minimize",
            "constraints",
            "target_beta",
            "system_target_beta",
            "cases",
            "analysis");

    @Override
    public Problem read(Path file) {
        if (file.toString().matches("(?is).*\\.([ct]sv|xls[xm])")) {
            throw new BadInputException(
                    new Place(file.toString(), 0),
                    "this is a table, and no problem file; name it in one, as in variable_tables: ["
                            + file.getFileName() + "]");
        }
        Problem.Builder problem = Problem.builder();
        return build(YamlReader.parse(InputText.read(file), file.toString(), problem::warning), file, problem);
    }

    @Override
    public Problem read(Spec content, Path directory) {
        return build(content, directory.resolve("problem"), Problem.builder());
    }

    private static Problem build(Spec root, Path file, Problem.Builder problem) {
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        problem.origin(root.place(), folder);
        VariableEntries variables = new VariableEntries(problem, file);
        if (root.isMapping()) {
            requireFormat(root.mapping("a problem file").get("format"));
        }
        List<Spec> cases = new ArrayList<>();
        TopLevelKeys.checked(root, KEYS).forEach((key, value) -> {
            switch (key) {
                case "$schema", "format" -> value.text(key);
                case "variable_tables" ->
                    TableFile.entries(value, key)
                            .forEach(table ->
                                    VariableTable.read(TableFile.of(table, file), problem, variables::declare));
                case "name" -> problem.name(value.isNull() ? "" : value.text(key));
                case "variables" -> {
                    MisplacedKeys.check(key, value, root).forEach(problem::warning);
                    value.mapping(key).forEach(variables::declare);
                }
                case "correlation" -> correlations(value, key, file, problem::correlation);
                case "copula_correlation" -> correlations(value, key, file, problem::copulaCorrelation);
                case "copulas" -> value.list(key).forEach(problem::copula);
                case "formulas" -> {
                    MisplacedKeys.check(key, value, root).forEach(problem::warning);
                    value.mapping(key).forEach((name, text) -> problem.formula(name, formula(text, name)));
                }
                case "model" -> problem.model(StructureTables.expand(value, file));
                case "limit_state" -> problem.limitState(formula(value, key));
                case "limit_states" ->
                    value.mapping(key).forEach((name, text) -> problem.limitState(name, formula(text, name)));
                case "time" -> problem.time(value);
                case "observations" -> value.mapping(key).forEach(problem::observation);
                case "system" -> problem.system(value);
                case "design" -> value.mapping(key).forEach(problem::design);
                case "minimize" -> problem.minimize(formula(value, key));
                case "constraints" ->
                    value.mapping(key).forEach((name, text) -> problem.constraint(name, formula(text, name)));
                case "target_beta" -> problem.targetBeta(value);
                case "system_target_beta" -> problem.systemTargetBeta(value);
                case "cases" -> cases.add(value);
                default -> problem.defaults(analysis(value));
            }
        });
        Problem built = EquivalentLetters.respell(problem.build());
        Problem whole = UnusedVariables.warning(built)
                .map(unused -> EquivalentLetters.respell(problem.warning(unused).build()))
                .orElse(built);
        return cases.isEmpty() ? whole : withCases(whole, cases.get(0), file);
    }

    /** The cases are read last, since a table's headings are told by the names of the constants. */
    private static Problem withCases(Problem problem, Spec cases, Path file) {
        if (TableFile.isNamedBy(cases)) {
            return problem.withCases(CaseTable.read(TableFile.of(cases, file), problem));
        }
        if (!cases.isList() || cases.list("cases").isEmpty()) {
            throw cases.error("cases must be a list of mappings, as in [{name: B1, span: 6}], or the path of a table");
        }
        return problem.withCases(cases);
    }

    @Override
    public Spec readData(Spec source) {
        return DataColumn.read(source, Path.of(""));
    }

    /** Refuses a later format. This is checked first, so that the user is not told of unknown keys instead. */
    private static void requireFormat(@Nullable Spec format) {
        if (format != null && format.whole("format", 1) > 1) {
            throw format.error("the file has format " + format.text("format")
                    + ", and this version of Betapoint reads format 1; use a later version");
        }
    }

    private static void correlations(Spec value, String key, Path file, CorrelationTable.PairConsumer pairs) {
        List<Spec> entries = TableFile.entries(value, key);
        // A single pair without its outer brackets, [R, S, 0.3], must get the error for a pair, and not be read as
        // three file names.
        boolean bare = entries.stream().anyMatch(Spec::isNumber);
        for (Spec entry : entries) {
            if (!bare && TableFile.isNamedBy(entry)) {
                CorrelationTable.read(TableFile.of(entry, file), pairs);
            } else {
                correlate(key, entry, pairs);
            }
        }
    }

    private static Spec formula(Spec value, String name) {
        if (value.isNull() && name.contains(")")) {
            throw value.error("within braces, the comma before " + Spelling.quote(name)
                    + " ends the formula; put the formula in quotes");
        }
        if (value.isNull() || value.isList() || value.isMapping()) {
            throw value.error(name + " must be a formula, as in R - S, but is " + value
                    + (name.equals("limit_state") && !value.isNull()
                            ? "; several go under limit_states, each with a name"
                            : ""));
        }
        return value;
    }

    private static void correlate(String key, Spec row, CorrelationTable.PairConsumer pairs) {
        if (!row.isList() || row.list(key).size() != 3) {
            throw row.error("each entry of " + key + " must be [name, name, coefficient], as in [[R, S, 0.3]]");
        }
        List<Spec> cells = row.list(key);
        String first = cells.get(0).text("a variable's name");
        String second = cells.get(1).text("a variable's name");
        pairs.accept(first, second, cells.get(2));
    }

    private static Analysis analysis(Spec mapping) {
        Analysis analysis = Analysis.defaults();
        for (Map.Entry<String, Spec> setting : mapping.mapping("analysis").entrySet()) {
            // Accept the command line's spelling, max-calls, as well as the file's, max_calls.
            analysis = analysis.with(setting.getKey().replace('-', '_'), setting.getValue());
        }
        return analysis;
    }
}

package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.Status;
import io.betapoint.commands.export.CsvExport;
import io.betapoint.commands.export.ResultTable;
import io.betapoint.commands.export.WorkbookExport;
import io.betapoint.commands.json.ComparisonJson;
import io.betapoint.commands.options.OutputFile;
import io.betapoint.commands.options.ReportOption;
import io.betapoint.commands.text.ComparisonText;
import io.betapoint.report.Comparison;
import io.betapoint.report.ComparisonReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Runs several methods on one problem. A method that fails gets a row with its error, and the others still run. */
@CommandLine.Command(
        name = "compare",
        abbreviateSynopsis = true,
        description = "Run several methods on a problem, and tabulate pf, error and calls.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  betapoint compare beam.yaml --methods form,sospa,auto --report methods.html",
            "  betapoint compare beam.yaml --black-box --methods form,udr:point=mean,pce:reduce=first-step",
            "  betapoint compare beam.yaml --reference 1.013e-3 --csv"
        })
final class CompareCommand extends AnalysisCommand {
    /**
     * The budget of each method when the user names none. Without it, Monte Carlo could sample a rare failure for
     * hours. A million calls resolve a pf of 1e-3 to a coefficient of variation of about 3%.
     */
    private static final long DEFAULT_MAX_CALLS = 1_000_000;

    private static final Place METHODS_FLAG = new Place("--methods", 0);

    @CommandLine.Option(
            names = "--methods",
            split = ",",
            paramLabel = "NAME[:KEY=VALUE]",
            description =
                    "The methods, each with settings of its own (default: all, with a million calls each at most).")
    List<String> methods = new ArrayList<>();

    @CommandLine.Option(
            names = "--reference",
            paramLabel = "PF",
            description = "The pf to measure errors against (default: the most precise verified one).")
    @Nullable
    String reference;

    @CommandLine.Option(names = "--csv", description = "Print CSV.")
    boolean csv;

    @CommandLine.Option(names = "--xlsx", paramLabel = "FILE", description = "Also write the table as a workbook.")
    @Nullable
    Path xlsx;

    @CommandLine.Mixin
    ReportOption report = new ReportOption();

    CompareCommand(CommandContext context) {
        super(context);
    }

    @Override
    public Integer call() throws IOException {
        if (csv && json) {
            throw new BadInputException(new Place("--csv", 0), "give --csv or --json, not both");
        }
        OptionalDouble given = reference();
        Problem problem = problemOptions.readWithoutCases(context.reader(), "compare");
        // Check the problem first, so that an error in it is reported once and before any model call.
        context.reliability().check(problem);
        List<Comparison.Row> rows = new ArrayList<>();
        Map<String, Analysis> analyses = analysesByLabel(problem.defaults());
        Optional<OutputFile> workbook = OutputFile.of("--xlsx", xlsx);
        prepareOutputs(
                report, problem, analysisOptions.analysis(), workbook.stream().toList());
        analyses.forEach((label, analysis) -> rows.add(runMethod(label, problem, report.withTraceIfWanted(analysis))));
        Comparison comparison = Comparison.of(rows, given);
        if (!csv) {
            answer(comparison);
        }
        if (json) {
            ComparisonJson.write(problem.name(), comparison, context.out());
        } else if (csv) {
            context.out().print(CsvExport.of(ResultTable.of(comparison)));
        } else {
            ComparisonText.write(problemOptions.title(problem), comparison, context.out());
        }
        writeFiles(
                report,
                run -> ComparisonReport.html(run, comparison),
                () -> workbook.ifPresent(file -> file.write(WorkbookExport.of(ResultTable.of(comparison)))));
        boolean anyConclusive = rows.stream()
                .flatMap(row -> row.result().stream())
                .anyMatch(result -> result.status() != Status.INCONCLUSIVE);
        return anyConclusive && !context.monitor().cancelled() ? ExitCode.RESULT : ExitCode.INCONCLUSIVE;
    }

    private OptionalDouble reference() {
        if (reference == null) {
            return OptionalDouble.empty();
        }
        Spec given = Spec.of(reference, new Place("--reference", 0));
        double pf = given.number("the reference");
        if (!(pf > 0 && pf <= 1)) {
            throw given.error("the reference must be a probability above 0, but is " + given);
        }
        return OptionalDouble.of(pf);
    }

    /** Returns the analysis of each row. A {@code --set} option applies to the rows whose services declare it. */
    private Map<String, Analysis> analysesByLabel(Analysis defaults) {
        Analysis shared = analysisOptions.analysis(option -> false);
        List<String> labels = methods;
        if (methods.isEmpty()) {
            labels = context.reliability().services().stream()
                    .filter(service -> service.kind().equals("method"))
                    .map(ServiceInfo::name)
                    .toList();
            Analysis asked = shared.over(defaults);
            if (asked.samples().isEmpty() && asked.setting("max_calls").isEmpty()) {
                shared = shared.withMaxCalls(DEFAULT_MAX_CALLS);
            }
        }
        Map<String, Analysis> analyses = new LinkedHashMap<>();
        Set<String> anyDeclared = new TreeSet<>();
        for (String label : labels) {
            Set<String> declared = declaredOptions(withLabel(shared, label).over(defaults));
            anyDeclared.addAll(declared);
            analyses.put(
                    label,
                    withLabel(analysisOptions.analysis(declared::contains).over(shared), label));
        }
        analysisOptions.analysis().options().forEach((option, value) -> {
            if (!anyDeclared.contains(option)) {
                throw value.error(Spelling.quote(option) + " is an option of none of these methods; "
                        + Spelling.suggest(option, anyDeclared));
            }
        });
        return analyses;
    }

    private Set<String> declaredOptions(Analysis analysis) {
        try {
            return context.reliability().route(analysis).stream()
                    .flatMap(service -> service.options().stream()
                            .flatMap(option -> Stream.of(option.name(), service.name() + "." + option.name())))
                    .collect(Collectors.toSet());
        } catch (BetapointException e) {
            if (!methods.isEmpty() && e instanceof BadInputException) {
                throw e;
            }
            // The same error will occur when the method runs, and is then shown in its row.
            return Set.of();
        }
    }

    /** Applies a label of the form {@code NAME[:KEY=VALUE...]}, where a key is a setting or a service's option. */
    private static Analysis withLabel(Analysis shared, String label) {
        String[] parts = label.split(":", -1);
        Analysis analysis = shared.with("method", Spec.of(parts[0].strip(), METHODS_FLAG));
        for (int k = 1; k < parts.length; k++) {
            String[] sides = parts[k].split("=", 2);
            if (sides.length != 2) {
                throw new BadInputException(
                        METHODS_FLAG, Spelling.quote(label) + " must be NAME or NAME:KEY=VALUE, as in udr:point=mean");
            }
            Spec value = Spec.of(sides[1], METHODS_FLAG);
            String setting = sides[0].replace('-', '_');
            analysis = Analysis.KEYS.contains(setting)
                    ? analysis.with(setting, value)
                    : analysis.withOption(sides[0], value);
        }
        return analysis;
    }

    private Comparison.Row runMethod(String label, Problem problem, Analysis analysis) {
        try {
            return new Comparison.Row(
                    label, Optional.of(context.reliability().analyze(problem, analysis, context.monitor())), "");
        } catch (BetapointException e) {
            return new Comparison.Row(label, Optional.empty(), String.valueOf(e.getMessage()));
        }
    }
}

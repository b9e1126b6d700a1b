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
import io.betapoint.commands.export.Csv;
import io.betapoint.commands.json.ComparisonJson;
import io.betapoint.commands.text.ComparisonText;
import io.betapoint.report.Comparison;
import io.betapoint.report.ComparisonReport;
import java.io.IOException;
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
    /** For each method where the user chose none, since one of those installed may sample for hours. */
    private static final long DEFAULT_BUDGET = 1_000_000;

    private static final Place METHODS = new Place("--methods", 0);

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

    @CommandLine.Mixin
    ReportOption report = new ReportOption();

    CompareCommand(Session session) {
        super(session);
    }

    @Override
    public Integer call() throws IOException {
        if (csv && json) {
            throw new BadInputException(new Place("--csv", 0), "give --csv or --json, not both");
        }
        OptionalDouble given = reference();
        Problem problem = source.read(session.reader());
        // What is wrong for all methods alike is refused before the first call is spent.
        session.reliability().check(problem);
        List<Comparison.Row> rows = new ArrayList<>();
        Map<String, Analysis> plan = plan(problem.defaults());
        report.prepare(this, problem, settings.analysis(), List.of());
        plan.forEach((label, analysis) -> rows.add(row(label, problem, report.traced(analysis))));
        Comparison comparison = Comparison.of(rows, given);
        if (!csv) {
            answer(comparison);
        }
        if (json) {
            ComparisonJson.write(problem.name(), comparison, session.out());
        } else if (csv) {
            session.out().print(Csv.of(comparison));
        } else {
            ComparisonText.write(source.title(problem), comparison, session.out());
        }
        report.write(session, subject -> ComparisonReport.html(subject, comparison));
        boolean any = rows.stream()
                .flatMap(row -> row.result().stream())
                .anyMatch(result -> result.status() != Status.INCONCLUSIVE);
        return any && !session.monitor().cancelled() ? ExitCode.RESULT : ExitCode.INCONCLUSIVE;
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

    /** Each row's analysis. A {@code --set} option goes to the rows whose services declare it. */
    private Map<String, Analysis> plan(Analysis defaults) {
        Analysis shared = settings.analysis(option -> false);
        List<String> labels = methods;
        if (methods.isEmpty()) {
            labels = session.reliability().services().stream()
                    .filter(service -> service.kind().equals("method"))
                    .map(ServiceInfo::name)
                    .toList();
            Analysis asked = shared.over(defaults);
            if (asked.samples().isEmpty() && asked.setting("max_calls").isEmpty()) {
                shared = shared.withMaxCalls(DEFAULT_BUDGET);
            }
        }
        Map<String, Analysis> plan = new LinkedHashMap<>();
        Set<String> anyDeclared = new TreeSet<>();
        for (String label : labels) {
            Set<String> declared = declared(withLabel(shared, label).over(defaults));
            anyDeclared.addAll(declared);
            plan.put(label, withLabel(settings.analysis(declared::contains).over(shared), label));
        }
        settings.analysis().options().forEach((option, value) -> {
            if (!anyDeclared.contains(option)) {
                throw value.error(Spelling.quote(option) + " is an option of none of these methods; "
                        + Spelling.suggest(option, anyDeclared));
            }
        });
        return plan;
    }

    private Set<String> declared(Analysis analysis) {
        try {
            return session.reliability().route(analysis).stream()
                    .flatMap(service -> service.options().stream()
                            .flatMap(option -> Stream.of(option.name(), service.name() + "." + option.name())))
                    .collect(Collectors.toSet());
        } catch (BetapointException e) {
            if (!methods.isEmpty() && e instanceof BadInputException) {
                throw e;
            }
            // The method's row will say why.
            return Set.of();
        }
    }

    private static Analysis withLabel(Analysis shared, String label) {
        String[] parts = label.split(":", -1);
        Analysis analysis = shared.with("method", Spec.of(parts[0].strip(), METHODS));
        for (int k = 1; k < parts.length; k++) {
            String[] sides = parts[k].split("=", 2);
            if (sides.length != 2) {
                throw new BadInputException(
                        METHODS, Spelling.quote(label) + " must be NAME or NAME:KEY=VALUE, as in udr:point=mean");
            }
            Spec value = Spec.of(sides[1], METHODS);
            String setting = sides[0].replace('-', '_');
            analysis = Analysis.KEYS.contains(setting)
                    ? analysis.with(setting, value)
                    : analysis.withOption(sides[0], value);
        }
        return analysis;
    }

    private Comparison.Row row(String label, Problem problem, Analysis analysis) {
        try {
            return new Comparison.Row(
                    label, Optional.of(session.reliability().analyze(problem, analysis, session.monitor())), "");
        } catch (BetapointException e) {
            return new Comparison.Row(label, Optional.empty(), String.valueOf(e.getMessage()));
        }
    }
}

package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.UnfinishedSweepException;
import io.betapoint.commands.json.CurveJson;
import io.betapoint.commands.json.ResultJson;
import io.betapoint.commands.text.CurveText;
import io.betapoint.commands.text.ResultText;
import io.betapoint.report.Curve;
import io.betapoint.report.RunReport;
import io.betapoint.report.Subject;
import io.betapoint.report.SweepReport;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "run",
        abbreviateSynopsis = true,
        description = "Find a problem's probability of failure.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  betapoint run beam.yaml",
            "  betapoint run beam.yaml --method form --define span=6",
            "  betapoint run beam.yaml --method monte-carlo --samples 1e7 --json",
            "  betapoint run beam.yaml --report beam.html",
            "  betapoint run beam.yaml --sweep span=4:8:9 --csv curve.csv"
        })
final class RunCommand extends AnalysisCommand {
    @CommandLine.Mixin
    MethodOption method = new MethodOption();

    @CommandLine.Option(
            names = "--sweep",
            paramLabel = "NAME=FROM:TO:COUNT",
            description = "Repeat over evenly spaced values of a constant.")
    @Nullable
    String sweep;

    @CommandLine.Mixin
    ExportOptions exports = new ExportOptions();

    @CommandLine.Mixin
    ReportOption report = new ReportOption();

    RunCommand(Session session) {
        super(session);
    }

    @Override
    public Integer call() throws IOException {
        Analysis analysis = method.into(settings.analysis());
        Problem problem = source.read(session.reader());
        report.prepare(this, problem, analysis, exports.files());
        if (sweep != null) {
            return sweep(problem, analysis, SweepRange.parse(sweep, problem));
        }
        Result result = session.reliability().analyze(problem, report.traced(analysis), session.monitor());
        answer(result);
        if (json) {
            ResultJson.write(problem.name(), result, session.out());
        } else {
            ResultText.write(source.title(problem), result, session.out());
        }
        save(subject -> RunReport.html(subject, result), () -> exports.write(result));
        return ExitCode.of(result.status());
    }

    private int sweep(Problem problem, Analysis analysis, SweepRange range) throws IOException {
        if (source.definitions.containsKey(range.constant())) {
            throw new BadInputException(
                    new Place("--sweep", 0), range.constant() + " is also set by --define; keep one");
        }
        List<Result> results;
        try {
            results =
                    session.reliability().sweep(problem, analysis, range.constant(), range.values(), session.monitor());
        } catch (UnfinishedSweepException e) {
            String where = "at " + range.constant() + " = "
                    + range.values().get(e.finished().size()) + ", ";
            show(
                    problem,
                    range,
                    e.finished(),
                    where + Objects.requireNonNull(e.getCause()).getMessage());
            if (e.getCause() instanceof BadInputException bad) {
                throw new BadInputException(bad.place(), where + bad.reason());
            }
            throw e.getCause() instanceof ModelFailedException failed
                    ? new ModelFailedException(where + failed.getMessage(), failed)
                    : e;
        }
        show(problem, range, results, "");
        return results.stream()
                .mapToInt(result -> ExitCode.of(result.status()))
                .max()
                .orElseThrow();
    }

    private void show(Problem problem, SweepRange range, List<Result> results, String stop) throws IOException {
        Curve curve = new Curve(range.constant(), range.values(), results);
        answer(results);
        if (json) {
            CurveJson.write(problem.name(), curve, session.out());
        } else {
            CurveText.write(source.title(problem), curve, session.out());
        }
        save(subject -> SweepReport.html(subject, curve, stop), () -> exports.write(curve));
    }

    /** A fault in the report does not cost the other files. */
    private void save(Function<Subject, String> page, Runnable others) {
        try {
            report.write(session, page);
        } catch (RuntimeException e) {
            others.run();
            throw e;
        }
        others.run();
    }
}

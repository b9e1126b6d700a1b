package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.CaseResults;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.commands.json.CasesJson;
import io.betapoint.commands.json.ResultJson;
import io.betapoint.commands.json.SweepJson;
import io.betapoint.commands.options.ExportOptions;
import io.betapoint.commands.options.MethodOption;
import io.betapoint.commands.options.ReportOption;
import io.betapoint.commands.options.SweepRange;
import io.betapoint.commands.text.CasesText;
import io.betapoint.commands.text.ResultText;
import io.betapoint.commands.text.SweepText;
import io.betapoint.report.CasesReport;
import io.betapoint.report.RunReport;
import io.betapoint.report.SweepReport;
import io.betapoint.report.SweepResults;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Runs one analysis, or one for each case of the problem or each value of a {@code --sweep}. */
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

    RunCommand(CommandContext context) {
        super(context);
    }

    @Override
    public Integer call() throws IOException {
        Analysis analysis = method.applyTo(analysisOptions.analysis());
        Problem problem = sweep == null
                ? problemOptions.read(context.reader())
                : problemOptions.readWithoutCases(context.reader(), "--sweep");
        prepareOutputs(report, problem, analysis, exports.files());
        if (sweep != null) {
            return sweep(problem, analysis, SweepRange.parse(sweep, problem));
        }
        if (!problem.cases().isEmpty()) {
            return cases(problem, analysis);
        }
        Result result = context.reliability().analyze(problem, report.withTraceIfWanted(analysis), context.monitor());
        answer(result);
        if (json) {
            ResultJson.write(problem.name(), result, context.out());
        } else {
            ResultText.write(problemOptions.title(problem), result, context.out());
        }
        writeFiles(report, run -> RunReport.html(run, result), () -> exports.write(result));
        return ExitCode.of(result.status());
    }

    private int cases(Problem problem, Analysis analysis) throws IOException {
        CaseResults results = context.reliability().analyzeCases(problem, analysis, context.monitor());
        answer(results);
        if (json) {
            CasesJson.write(problem.name(), results, context.out());
        } else {
            CasesText.write(problemOptions.title(problem), results, context.out());
        }
        writeFiles(report, run -> CasesReport.html(run, results), () -> exports.write(results));
        results.requireComplete();
        return ExitCode.of(results.status());
    }

    private int sweep(Problem problem, Analysis analysis, SweepRange range) throws IOException {
        if (problemOptions.defines(range.constant())) {
            throw new BadInputException(
                    new Place("--sweep", 0), range.constant() + " is also set by --define; keep one");
        }
        SweepOutcome outcome = SweepOutcome.of(problem, analysis, range, context);
        SweepResults curve = outcome.curve();
        answer(curve.results());
        if (json) {
            SweepJson.write(problem.name(), curve, context.out());
        } else {
            SweepText.write(problemOptions.title(problem), curve, context.out());
        }
        writeFiles(report, run -> SweepReport.html(run, curve, outcome.reasons()), () -> exports.write(curve));
        outcome.requireComplete();
        return curve.results().stream()
                .mapToInt(result -> ExitCode.of(result.status()))
                .max()
                .orElseThrow();
    }
}

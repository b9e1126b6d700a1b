package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.UnfinishedSweepException;
import io.betapoint.commands.data.Curve;
import io.betapoint.commands.json.CurveJson;
import io.betapoint.commands.json.ResultJson;
import io.betapoint.commands.text.CurveText;
import io.betapoint.commands.text.ResultText;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(name = "run", abbreviateSynopsis = true, description = "Find a problem's probability of failure.")
final class RunCommand extends BaseCommand {
    @CommandLine.Option(names = "--method", paramLabel = "NAME", description = "The method; see 'betapoint list'.")
    @Nullable
    String method;

    @CommandLine.Option(
            names = "--sweep",
            paramLabel = "NAME=FROM:TO:COUNT",
            description = "Repeat over evenly spaced values of a constant.")
    @Nullable
    String sweep;

    @CommandLine.Mixin
    ExportOptions exports = new ExportOptions();

    @CommandLine.Mixin
    AnalysisOptions settings = new AnalysisOptions();

    @CommandLine.Mixin
    ProblemOptions source = new ProblemOptions();

    RunCommand(Session session) {
        super(session);
    }

    @Override
    public Integer call() throws IOException {
        Analysis analysis = settings.analysis();
        if (method != null) {
            analysis = analysis.with("method", Spec.of(method, new Place("--method", 0)));
        }
        Problem problem = source.read(session.reader());
        exports.check(source.file);
        if (sweep != null) {
            return sweep(problem, analysis, SweepRange.parse(sweep, problem));
        }
        Result result = session.reliability().analyze(problem, analysis, session.monitor());
        answer(result);
        if (json) {
            ResultJson.write(problem.name(), result, session.out());
        } else {
            ResultText.write(source.title(problem), result, session.out());
        }
        exports.write(result);
        return exitCode(List.of(result));
    }

    private int sweep(Problem problem, Analysis analysis, SweepRange range) throws IOException {
        if (source.definitions.containsKey(range.constant())) {
            throw new BadInputException(
                    new Place("--sweep", 0), range.constant() + " is also set by --define; keep one");
        }
        try {
            List<Result> results =
                    session.reliability().sweep(problem, analysis, range.constant(), range.values(), session.monitor());
            show(problem, range, results);
            return exitCode(results);
        } catch (UnfinishedSweepException e) {
            show(problem, range, e.finished());
            String where = "at " + range.constant() + " = "
                    + range.values().get(e.finished().size()) + ", ";
            if (e.getCause() instanceof BadInputException bad) {
                throw new BadInputException(bad.place(), where + bad.reason());
            }
            throw e.getCause() instanceof ModelFailedException failed
                    ? new ModelFailedException(where + failed.getMessage(), failed)
                    : e;
        }
    }

    private void show(Problem problem, SweepRange range, List<Result> results) throws IOException {
        Curve curve = new Curve(range.constant(), range.values(), results);
        answer(results);
        if (json) {
            CurveJson.write(problem.name(), curve, session.out());
        } else {
            CurveText.write(source.title(problem), curve, session.out());
        }
        exports.write(curve);
    }

    private static int exitCode(List<Result> results) {
        return results.stream().anyMatch(result -> result.status() == Status.INCONCLUSIVE)
                ? ExitCode.INCONCLUSIVE
                : ExitCode.RESULT;
    }
}

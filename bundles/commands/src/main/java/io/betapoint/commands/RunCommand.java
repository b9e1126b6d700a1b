package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.commands.json.ResultJson;
import io.betapoint.commands.text.ResultText;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(name = "run", abbreviateSynopsis = true, description = "Find a problem's probability of failure.")
final class RunCommand extends BaseCommand {
    @CommandLine.Option(names = "--method", paramLabel = "NAME", description = "The method; see 'betapoint list'.")
    @Nullable
    String method;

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
        Result result = session.reliability().analyze(problem, analysis, session.monitor());
        if (json) {
            ResultJson.write(problem.name(), result, session.out());
        } else {
            ResultText.write(source.title(problem), result, session.out());
        }
        return result.status() == Status.INCONCLUSIVE ? ExitCode.INCONCLUSIVE : ExitCode.RESULT;
    }
}

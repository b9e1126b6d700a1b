package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Levels;
import io.betapoint.api.design.Optimization;
import io.betapoint.commands.json.DesignJson;
import io.betapoint.commands.text.DesignText;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;

@CommandLine.Command(
        name = "inverse",
        abbreviateSynopsis = true,
        description = "Find the level of each limit state that has a given beta, by inverse FORM.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  betapoint inverse beam.yaml --beta 3",
            "  betapoint inverse beam.yaml --beta -2.326 --json   # the 99%% quantile"
        })
final class InverseCommand extends AnalysisCommand {
    private final Lookup lookup;

    @CommandLine.Option(
            names = "--beta",
            required = true,
            paramLabel = "X",
            description = "The reliability index. A negative one gives the upper tail.")
    double beta;

    InverseCommand(Session session, Lookup lookup) {
        super(session);
        this.lookup = lookup;
    }

    @Override
    public Integer call() throws IOException {
        Analysis analysis = settings.analysis();
        for (String key : List.of("reduce", "solver", "samples", "cov", "sensitivities")) {
            if (analysis.setting(key).isPresent()) {
                throw new BadInputException(new Place("--" + key, 0), "inverse FORM has no use for this; drop it");
            }
        }
        Problem problem = source.read(session.reader());
        Levels levels =
                lookup.with(Optimization.class, service -> service.inverse(problem, analysis, beta, session.monitor()));
        answer(levels);
        if (json) {
            DesignJson.write(problem.name(), levels, session.out());
        } else {
            DesignText.write(source.title(problem), levels, session.out());
        }
        return ExitCode.of(levels.status());
    }
}

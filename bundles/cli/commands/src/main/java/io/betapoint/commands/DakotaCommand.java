package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Studies;
import io.betapoint.commands.dakota.Driver;
import io.betapoint.commands.dakota.ParametersFile;
import io.betapoint.commands.dakota.Request;
import io.betapoint.commands.dakota.ResultsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/**
 * Dakota reads a failure from the results file and not from the exit code, and may wait for that file for ever. So it
 * is written whatever happens, and only a mistake in the set-up also ends with an error.
 */
@CommandLine.Command(
        name = "dakota",
        abbreviateSynopsis = true,
        description = "Answer one of Dakota's parameters files, as its analysis driver.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  betapoint dakota beam.yaml params.in results.out",
            "  betapoint dakota beam.yaml --method sospa params.in results.out"
        })
final class DakotaCommand extends AnalysisCommand {
    private final Lookup lookup;

    @CommandLine.Mixin
    MethodOption method = new MethodOption();

    @CommandLine.Parameters(
            index = "1",
            paramLabel = "PARAMS",
            description = "The parameters file, standard or APREPRO.")
    Path parameters = Path.of("");

    @CommandLine.Parameters(index = "2", paramLabel = "RESULTS", description = "The results file to write.")
    Path results = Path.of("");

    DakotaCommand(Session session, Lookup lookup) {
        super(session);
        this.lookup = lookup;
    }

    @Override
    public Integer call() {
        ResultsFile file = new ResultsFile(results, List.of(parameters, source.file));

        List<Request> requests = List.of();
        List<String> replies = new ArrayList<>();
        try {
            requests = ParametersFile.read(parameters);
            Analysis analysis = method.into(settings.analysis());
            Problem problem = source.read(session.reader());
            for (Request request : requests) {
                replies.add(lookup.with(
                        Studies.class,
                        studies -> new Driver(session.reliability(), studies, analysis, session.monitor(), err())
                                .answer(problem, request)));
            }
        } finally {
            while (replies.size() < Math.max(1, requests.size())) {
                replies.add(Driver.FAILURE);
            }
            file.write(replies);
        }
        return ExitCode.RESULT;
    }
}

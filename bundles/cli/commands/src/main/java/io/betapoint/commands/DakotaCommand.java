package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Studies;
import io.betapoint.commands.dakota.AnalysisDriver;
import io.betapoint.commands.dakota.DakotaParametersReader;
import io.betapoint.commands.dakota.DakotaResultsWriter;
import io.betapoint.commands.dakota.EvaluationRequest;
import io.betapoint.commands.options.MethodOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/**
 * Acts as Dakota's analysis driver. Dakota learns of a failure from the results file, not from the exit code, and may
 * wait for that file for ever. So the file is always written, and only a mistake in the set-up also gives an exit code
 * other than 0.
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
    private final OnDemandServices services;

    @CommandLine.Mixin
    MethodOption method = new MethodOption();

    @CommandLine.Parameters(
            index = "1",
            paramLabel = "PARAMS",
            description = "The parameters file, standard or APREPRO.")
    Path parameters = Path.of("");

    @CommandLine.Parameters(index = "2", paramLabel = "RESULTS", description = "The results file to write.")
    Path results = Path.of("");

    DakotaCommand(CommandContext context, OnDemandServices services) {
        super(context);
        this.services = services;
    }

    @Override
    public Integer call() {
        DakotaResultsWriter file = new DakotaResultsWriter(results, List.of(parameters, problemOptions.file()));

        List<EvaluationRequest> requests = List.of();
        List<String> replies = new ArrayList<>();
        try {
            requests = DakotaParametersReader.read(parameters);
            Analysis analysis = method.applyTo(analysisOptions.analysis());
            Problem problem = problemOptions.readWithoutCases(context.reader(), "dakota");
            for (EvaluationRequest request : requests) {
                replies.add(services.with(
                        Studies.class,
                        studies -> new AnalysisDriver(
                                        context.reliability(), studies, analysis, context.monitor(), err())
                                .evaluate(problem, request)));
            }
        } finally {
            while (replies.size() < Math.max(1, requests.size())) {
                replies.add(AnalysisDriver.FAILURE);
            }
            file.write(replies);
        }
        return ExitCode.RESULT;
    }
}

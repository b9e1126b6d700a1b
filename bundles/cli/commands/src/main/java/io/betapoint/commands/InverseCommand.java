package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Levels;
import io.betapoint.api.design.Optimization;
import io.betapoint.commands.json.OptimizationJson;
import io.betapoint.commands.text.OptimizationText;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;

/** Runs inverse FORM, which finds the value of g whose probability of not being exceeded is Phi(-beta). */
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
    private final OnDemandServices services;

    @CommandLine.Option(
            names = "--beta",
            required = true,
            paramLabel = "X",
            description = "The reliability index. A negative one gives the upper tail.")
    double beta;

    InverseCommand(CommandContext context, OnDemandServices services) {
        super(context);
        this.services = services;
    }

    @Override
    public Integer call() throws IOException {
        Analysis analysis = analysisOptions.analysis();
        for (String key : List.of("reduce", "solver", "samples", "cov", "sensitivities")) {
            if (analysis.setting(key).isPresent()) {
                throw new BadInputException(new Place("--" + key, 0), "inverse FORM has no use for this; drop it");
            }
        }
        Problem problem = problemOptions.readWithoutCases(context.reader(), "inverse");
        Levels levels = services.with(
                Optimization.class, service -> service.inverse(problem, analysis, beta, context.monitor()));
        answer(levels);
        if (json) {
            OptimizationJson.write(problem.name(), levels, context.out());
        } else {
            OptimizationText.write(problemOptions.title(problem), levels, context.out());
        }
        return ExitCode.of(levels.status());
    }
}

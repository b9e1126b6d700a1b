package io.betapoint.commands;

import io.betapoint.api.Inspection;
import io.betapoint.api.Problem;
import io.betapoint.commands.json.InspectionJson;
import io.betapoint.commands.options.ProblemOptions;
import io.betapoint.commands.text.CasesText;
import io.betapoint.commands.text.InspectionText;
import java.io.IOException;
import picocli.CommandLine;

/** Shows the distributions and correlations that a problem resolves to, so that a mistake costs no model call. */
@CommandLine.Command(
        name = "check",
        description = "Validate a problem and show its variables as understood, without calling its model.",
        footerHeading = "%nExamples:%n",
        footer = {"  betapoint check beam.yaml", "  betapoint check beam.yaml --define span=6 --json"})
final class CheckCommand extends BaseCommand {
    @CommandLine.Mixin
    ProblemOptions problemOptions = new ProblemOptions();

    CheckCommand(CommandContext context) {
        super(context);
    }

    @Override
    public Integer call() throws IOException {
        Problem problem = problemOptions.read(context.reader());
        Inspection inspection = context.reliability().check(problem);
        answer(inspection);
        if (json) {
            InspectionJson.write(problem, inspection, context.out());
        } else {
            InspectionText.write(problemOptions.title(problem), inspection, context.out());
            if (!problem.cases().isEmpty()) {
                CasesText.writeDeclared(problem.cases(), context.out());
            }
        }
        return ExitCode.RESULT;
    }
}

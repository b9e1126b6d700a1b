package io.betapoint.commands;

import io.betapoint.api.Inspection;
import io.betapoint.api.Problem;
import io.betapoint.commands.json.InspectionJson;
import io.betapoint.commands.text.InspectionText;
import java.io.IOException;
import picocli.CommandLine;

@CommandLine.Command(
        name = "check",
        description = "Validate a problem and show its variables as understood, without calling its model.",
        footerHeading = "%nExamples:%n",
        footer = {"  betapoint check beam.yaml", "  betapoint check beam.yaml --define span=6 --json"})
final class CheckCommand extends BaseCommand {
    @CommandLine.Mixin
    ProblemOptions source = new ProblemOptions();

    CheckCommand(Session session) {
        super(session);
    }

    @Override
    public Integer call() throws IOException {
        Problem problem = source.read(session.reader());
        Inspection inspection = session.reliability().check(problem);
        answer(inspection);
        if (json) {
            InspectionJson.write(problem.name(), inspection, session.out());
        } else {
            InspectionText.write(source.title(problem), inspection, session.out());
        }
        return ExitCode.RESULT;
    }
}

package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.report.Subject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;

/** A command that analyses a problem file. */
abstract class AnalysisCommand extends BaseCommand {
    @CommandLine.Mixin
    AnalysisOptions settings = new AnalysisOptions();

    @CommandLine.Mixin
    ProblemOptions source = new ProblemOptions();

    AnalysisCommand(Session session) {
        super(session);
    }

    final PrintWriter err() {
        return Objects.requireNonNull(command).commandLine().getErr();
    }

    /** What a report is to say of this run. */
    final Subject subject(Problem problem, Analysis analysis) {
        List<String> words = Objects.requireNonNull(command)
                .root()
                .commandLine()
                .getParseResult()
                .originalArgs();
        return new Subject(source.title(problem), problem, analysis, words, session.reliability());
    }
}

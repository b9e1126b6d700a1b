package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.commands.options.AnalysisOptions;
import io.betapoint.commands.options.OutputFile;
import io.betapoint.commands.options.ProblemOptions;
import io.betapoint.commands.options.ReportOption;
import io.betapoint.report.ReportedRun;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;

/** A command that analyses a problem file. */
abstract class AnalysisCommand extends BaseCommand {
    @CommandLine.Mixin
    AnalysisOptions analysisOptions = new AnalysisOptions();

    @CommandLine.Mixin
    ProblemOptions problemOptions = new ProblemOptions();

    AnalysisCommand(CommandContext context) {
        super(context);
    }

    final PrintWriter err() {
        return Objects.requireNonNull(command).commandLine().getErr();
    }

    /** Checks the output files before any model call, and records the inputs for the report, if one is wanted. */
    final void prepareOutputs(ReportOption report, Problem problem, Analysis analysis, List<OutputFile> exports) {
        report.prepare(problemOptions.file(), problem, analysis, exports, () -> reportedRun(problem, analysis));
        context.reports().ifPresent(caller -> report.offerTo(caller, () -> reportedRun(problem, analysis)));
    }

    private ReportedRun reportedRun(Problem problem, Analysis analysis) {
        List<String> words = Objects.requireNonNull(command)
                .root()
                .commandLine()
                .getParseResult()
                .originalArgs();
        return new ReportedRun(problemOptions.title(problem), problem, analysis, words, context.reliability());
    }

    /** Writes the report and then the exports, which are written even if the report fails. */
    void writeFiles(ReportOption report, Function<ReportedRun, String> page, Runnable writeExports) {
        try {
            report.write(context.out(), page);
        } catch (RuntimeException e) {
            writeExports.run();
            throw e;
        }
        writeExports.run();
    }
}

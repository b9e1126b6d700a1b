package io.betapoint.report;

import io.betapoint.api.Analysis;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Case;
import io.betapoint.api.Inspection;
import io.betapoint.api.ModelTable;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The inputs of the run that a report describes: the problem, its files, the settings and the command line. */
public final class ReportedRun {
    final String title;
    final Problem problem;
    final Analysis analysis;
    final List<String> command;
    final InputFiles sources;
    final Optional<Inspection> inspection;

    /** The reason why there is no inspection, or empty if there is one. */
    final String inspectionError;

    private final Reliability reliability;

    /**
     * Inspects the problem and reads its files now, since they may be edited during a long run. It calls no model.
     *
     * @param command the words after {@code betapoint}
     */
    public ReportedRun(
            String title, Problem problem, Analysis analysis, List<String> command, Reliability reliability) {
        this(title, problem, analysis.over(problem.defaults()), command, reliability, new InputFiles(problem));
    }

    private ReportedRun(
            String title,
            Problem problem,
            Analysis analysis,
            List<String> command,
            Reliability reliability,
            InputFiles sources) {
        this.title = title;
        this.problem = problem;
        this.analysis = analysis;
        this.command = List.copyOf(command);
        this.reliability = reliability;
        this.sources = sources;
        Optional<Inspection> checked = Optional.empty();
        String reason = "";
        try {
            // The page of a problem with cases shows one of them, which is known only after the run.
            checked = problem.cases().isEmpty() ? Optional.of(reliability.check(problem)) : checked;
        } catch (BetapointException e) {
            // Write the report anyway. A check also refuses what the run does not use, such as a default that a flag
            // has replaced.
            reason = String.valueOf(e.getMessage());
        }
        inspection = checked;
        inspectionError = reason;
    }

    /** Returns the same run with other values for some of the problem's constants. */
    ReportedRun withConstants(Map<String, Double> values) {
        return new ReportedRun(title, problem.define(values), analysis, command, reliability, sources);
    }

    /** Returns the same run with the problem of one of its cases. */
    ReportedRun forCase(Case declared) {
        return new ReportedRun(title, declared.problem(), analysis, command, reliability, sources);
    }

    /** Returns the distribution of a variable, if the problem could be inspected. */
    Optional<Inspection.Marginal> marginal(String variable) {
        return inspection.flatMap(known -> {
            int index = known.names().indexOf(variable);
            return known.marginals().stream()
                    .filter(each -> index >= each.first() && index < each.first() + each.count())
                    .findFirst();
        });
    }

    List<ModelTable> modelTables() {
        return inspection.map(Inspection::tables).orElse(List.of());
    }
}

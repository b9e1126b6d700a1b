package io.betapoint.report;

import io.betapoint.api.Analysis;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Inspection;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.report.chart.StructureDrawing;
import io.betapoint.report.markup.Markup;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a report is about: a problem as it was understood, and how it was run. */
public final class Subject {
    final String title;
    final Problem problem;
    final Analysis analysis;
    final List<String> command;
    final Sources sources;
    final Optional<Inspection> inspection;

    /** Why there is no inspection. */
    final String obstacle;

    private final Reliability reliability;

    /**
     * Looks at the problem and its files at once, since they may be edited during a long run. It calls no model.
     *
     * @param command the words after {@code betapoint}
     */
    public Subject(String title, Problem problem, Analysis analysis, List<String> command, Reliability reliability) {
        this(title, problem, analysis.over(problem.defaults()), command, reliability, new Sources(problem));
    }

    private Subject(
            String title,
            Problem problem,
            Analysis analysis,
            List<String> command,
            Reliability reliability,
            Sources sources) {
        this.title = title;
        this.problem = problem;
        this.analysis = analysis;
        this.command = List.copyOf(command);
        this.reliability = reliability;
        this.sources = sources;
        Optional<Inspection> understood = Optional.empty();
        String reason = "";
        try {
            understood = Optional.of(reliability.check(problem));
        } catch (BetapointException e) {
            // It checks more than an analysis needs, such as defaults that the command line has replaced.
            reason = String.valueOf(e.getMessage());
        }
        inspection = understood;
        obstacle = reason;
    }

    /** The same run, with the problem at other values of its constants. */
    Subject at(Map<String, Double> values) {
        return new Subject(title, problem.define(values), analysis, command, reliability, sources);
    }

    /** The distribution of a variable, where it is known. */
    Optional<Inspection.Marginal> marginal(String variable) {
        return inspection.flatMap(known -> {
            int index = known.names().indexOf(variable);
            return known.marginals().stream()
                    .filter(run -> index >= run.first() && index < run.first() + run.count())
                    .findFirst();
        });
    }

    Markup structure(String where) {
        return StructureDrawing.of(
                inspection.map(Inspection::drawing).orElse(List.of()),
                "Undeformed, with each variable at its median" + where + ".");
    }
}

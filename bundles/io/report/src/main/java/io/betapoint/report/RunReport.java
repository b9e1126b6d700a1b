package io.betapoint.report;

import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.report.chart.ConvergenceChart;
import io.betapoint.report.chart.FailureMapDrawing;
import io.betapoint.report.chart.LimitStateChart;
import io.betapoint.report.markup.Markup;
import java.util.ArrayList;
import java.util.List;

/** The page of one analysis. */
public final class RunReport {
    private RunReport() {}

    /**
     * Returns the page, in the order in which it is checked: the verdict, the inputs, what governs, and how it was
     * computed. The plots of evaluated points and of convergence appear only if the result has a trace.
     */
    public static String html(ReportedRun run, Result result) {
        VerdictBox verdict = new VerdictBox(result.status(), meaning(result.status())).figures(result);
        if (result.bound().isPresent()) {
            verdict.remark("This is a bound, and not an estimate"
                    + ResultPhrases.roughFigure(result)
                            .map(rough -> "; " + rough)
                            .orElse("") + ".");
        }
        Markup tag = VerdictBox.tag(result);
        verdict.targets(result);
        LifePhrases.serviceLifeSentence(result)
                .ifPresent(sentence -> verdict.figure("Service life", VerdictBox.serviceLife(result))
                        .remark(sentence));
        result.updating()
                .ifPresent(update -> verdict.figure("pf without the observations", VerdictBox.priorPf(result)));
        return verdict.warnings(result.warnings())
                .page("probability of failure", run)
                .section("Inputs", InputsSection.of(run, ResultSections.mostImportant(result)))
                .section("Structure", StructureSections.structure(run, "", result.governing()))
                .section("Reliability over the life", tag, LifeSections.life(result))
                .section("Before and after the observations", LifeSections.updating(result))
                .section("Failure modes", ResultSections.modes(result))
                .section("Governing members", StructureSections.governing(result))
                .section("Importance and design point", ResultSections.importance(run, result))
                .section("Partial factors", FactorSections.partialFactors(result))
                .section("States of the discrete variables", ResultSections.states(result))
                .section("Design points", ResultSections.designPoints(result))
                .section("Failure map", tag, FailureMapDrawing.of(result))
                .section("Sensitivities", ResultSections.sensitivities(result))
                .section("Sobol indices of failure", FactorSections.sobol(result))
                .section("How it was computed", method(result).add(notes(result)))
                .section("Convergence", tag, ConvergenceChart.of(result))
                .section("Limit state and samples", LimitStateChart.of(result))
                .section("To repeat this run", ReproductionSection.of(run, result.services().stream()))
                .html();
    }

    private static Markup method(Result result) {
        return Markup.of(
                "p",
                "By " + ResultPhrases.route(result) + ", in "
                        + ResultPhrases.calls(
                                result.calls(), result.reusedCalls(), result.gradientCalls(), result.rounds())
                        + ", for " + NumberText.count(result.dimension(), "random variable") + "."
                        + (result.cov().isPresent()
                                ? " The coefficient of variation of pf is "
                                        + NumberText.percent(result.cov().getAsDouble()) + "."
                                : ""));
    }

    static String meaning(Status status) {
        return switch (status) {
            case VERIFIED ->
                "The figure was sampled on the real model, and its interval holds the error of sampling. That"
                        + " checks the figure for the inputs below, and not those inputs themselves.";
            case APPROXIMATE ->
                "Sampling on the real model has not confirmed this figure, so it may be far off. To have it"
                        + " checked, run with --method auto.";
            case INCONCLUSIVE ->
                "Do not rely on this result: the analysis did not come to an answer. A figure in brackets is only"
                        + " where it stood at the end.";
        };
    }

    private static Markup notes(Result result) {
        List<String> notes = new ArrayList<>(result.notes());
        if (!result.alternatives().isEmpty()) {
            notes.add("unchecked figures that came at no further cost: " + ResultPhrases.alternatives(result));
        }
        // Neither form nor --sensitivities would give the importance of a problem with time or observations.
        if (result.importance().isEmpty()
                && LifePhrases.meaning(result).isEmpty()
                && result.status() != Status.INCONCLUSIVE) {
            notes.add("this run has no design point and no importance: the method form finds both, and a sampling"
                    + " method gives importance with --sensitivities");
        }
        return ResultSections.notes(notes);
    }
}

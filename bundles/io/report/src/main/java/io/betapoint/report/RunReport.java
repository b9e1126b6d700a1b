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

    /** Returns the page. The plots of evaluated points and of convergence appear only if the result has a trace. */
    public static String html(ReportedRun run, Result result) {
        VerdictBox verdict = new VerdictBox(result.status(), meaning(result.status()))
                .figures(result)
                .remark("By " + ResultPhrases.route(result) + ", in "
                        + ResultPhrases.calls(
                                result.calls(), result.reusedCalls(), result.gradientCalls(), result.rounds())
                        + ", for " + NumberText.count(result.dimension(), "random variable") + "."
                        + (result.cov().isPresent()
                                ? " The coefficient of variation of pf is "
                                        + NumberText.percent(result.cov().getAsDouble()) + "."
                                : "")
                        + (result.bound().isPresent()
                                ? " This is a bound, and not an estimate"
                                        + ResultPhrases.roughFigure(result)
                                                .map(rough -> "; " + rough)
                                                .orElse("") + "."
                                : ""))
                .warnings(result.warnings());
        Markup tag = VerdictBox.tag(result);
        return verdict.page("probability of failure", run)
                .section("Importance and design point", ResultSections.importance(run, result))
                .section("Failure modes", ResultSections.modes(result))
                .section("States of the discrete variables", ResultSections.states(result))
                .section("Design points", ResultSections.designPoints(result))
                .section(
                        "Failure map",
                        tag,
                        result.field().map(FailureMapDrawing::of).orElseGet(Markup::new))
                .section("Convergence", tag, ConvergenceChart.of(result))
                .section("Limit state and samples", LimitStateChart.of(result))
                .section("Structure", run.structureDrawing(""))
                .section("Sensitivities", ResultSections.sensitivities(result))
                .section("Notes", notes(result))
                .section("Inputs", InputsSection.of(run, ResultSections.mostImportant(result)))
                .section("To repeat this run", ReproductionSection.of(run, result.services().stream()))
                .html();
    }

    static String meaning(Status status) {
        return switch (status) {
            case VERIFIED ->
                "The figure was sampled on the real model, and its interval holds the error of sampling. That"
                        + " checks the figure for the inputs below; it does not say that the design is safe enough.";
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
        if (result.importance().isEmpty() && result.status() != Status.INCONCLUSIVE) {
            notes.add("this run has no design point and no importance: the method form finds both, and a sampling"
                    + " method gives importance with --sensitivities");
        }
        return ResultSections.notes(notes);
    }
}

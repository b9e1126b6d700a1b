package io.betapoint.report;

import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.report.chart.ConvergenceChart;
import io.betapoint.report.chart.LimitStateChart;
import io.betapoint.report.chart.MapDrawing;
import io.betapoint.report.markup.Markup;
import java.util.ArrayList;
import java.util.List;

/** The page of one analysis. */
public final class RunReport {
    private RunReport() {}

    /** The result should hold a trace. Without one, the page lacks the plots of points and of sampling. */
    public static String html(Subject subject, Result result) {
        Verdict verdict = new Verdict(result.status(), meaning(result.status()))
                .figures(result)
                .remark("By " + Wording.route(result) + ", in "
                        + Wording.calls(result.calls(), result.reusedCalls(), result.gradientCalls())
                        + ", for " + Numbers.count(result.dimension(), "random variable") + "."
                        + (result.cov().isPresent()
                                ? " The coefficient of variation of pf is "
                                        + Numbers.percent(result.cov().getAsDouble()) + "."
                                : ""))
                .warnings(result.warnings());
        Markup tag = Verdict.tag(result);
        return verdict.page("probability of failure", subject)
                .section("Importance and design point", Drivers.importance(subject, result))
                .section("Failure modes", Drivers.modes(result))
                .section("Design points", Drivers.designPoints(result))
                .section("Failure map", tag, result.field().map(MapDrawing::of).orElseGet(Markup::new))
                .section("Convergence", tag, ConvergenceChart.of(result))
                .section("Limit state and samples", LimitStateChart.of(result))
                .section("Structure", subject.structure(""))
                .section("Sensitivities", Drivers.sensitivities(result))
                .section("Notes", notes(result))
                .section("Inputs", Inputs.of(subject, Drivers.leading(result)))
                .section("To repeat this run", Recipe.of(subject, result.services().stream()))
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
            notes.add("unchecked figures that came at no further cost: " + Wording.alternatives(result));
        }
        if (result.importance().isEmpty() && result.status() != Status.INCONCLUSIVE) {
            notes.add("this run has no design point and no importance: the method form finds both, and a sampling"
                    + " method gives importance with --sensitivities");
        }
        return Drivers.notes(notes);
    }
}

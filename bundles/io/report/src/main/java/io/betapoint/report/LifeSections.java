package io.betapoint.report;

import io.betapoint.api.DataTable;
import io.betapoint.api.Interval;
import io.betapoint.api.Lifetime;
import io.betapoint.api.Result;
import io.betapoint.api.Updating;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.report.chart.Axis;
import io.betapoint.report.chart.Plot;
import io.betapoint.report.chart.PlotData;
import io.betapoint.report.chart.PlotMarker;
import io.betapoint.report.chart.PlotPoint;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The sections of a result with time or observations: beta over the life, and prior against posterior. */
final class LifeSections {
    /** The axis ends this far above the target or the last beta, so that a safe start does not flatten the rest. */
    private static final double BETA_RANGE = 3;

    private LifeSections() {}

    static Markup life(Result result) {
        return result.lifetime()
                .map(life -> betaOverTime(result, life)
                        .add(table("rrrnrr", LifePhrases.curve(result, life)))
                        .footnote(LifePhrases.hazard(life) + " --csv writes every step."))
                .orElseGet(Markup::new);
    }

    private static Markup betaOverTime(Result result, Lifetime life) {
        List<Lifetime.Step> curve = life.curve();
        List<Lifetime.Step> prior = LifePhrases.priorCurve(result);
        Plot plot = new Plot(
                Plot.FULL_WIDTH,
                300,
                Axis.linear("time t", curve.stream().mapToDouble(Lifetime.Step::t)),
                betaAxis(life, prior));
        List<Lifetime.Step> sampled = curve.stream()
                .filter(step -> step.interval().isPresent() && Double.isFinite(step.beta()))
                .toList();
        plot.band("s0", ends(sampled, Interval::upper), ends(sampled, Interval::lower), "95% interval")
                .line("line s2", betas(prior), "without the observations")
                .line("line s0", betas(curve), prior.isEmpty() ? "β" : "β, given the observations");
        life.targetBeta().ifPresent(target -> {
            plot.horizontalLine(target, "target");
            life.serviceLife()
                    .ifPresent(t ->
                            plot.marks("point", PlotMarker.STAR, List.of(new PlotPoint(t, target)), "service life"));
        });
        plot.verticalLines("line s4", life.observationTimes().values(), "observation");
        String observed = life.observationTimes().entrySet().stream()
                .map(each -> each.getKey() + " at t = " + LifePhrases.time(each.getValue()))
                .collect(Collectors.joining(", "));
        return plot.figure(
                "The reliability index over time",
                "β is that of failing at any time up to t, and has no value while pf is 0."
                        + (observed.isEmpty()
                                ? ""
                                : " The whole curve is given all observations: " + Markup.clip(observed, 300) + "."));
    }

    private static Axis betaAxis(Lifetime life, List<Lifetime.Step> prior) {
        double last = life.curve().get(life.curve().size() - 1).beta();
        double top = Math.max(last, life.targetBeta().orElse(0)) + BETA_RANGE;
        return Axis.linear(
                "β",
                DoubleStream.concat(
                        Stream.concat(life.curve().stream(), prior.stream())
                                .mapToDouble(Lifetime.Step::beta)
                                .filter(Double::isFinite)
                                .map(beta -> Math.min(beta, top)),
                        life.targetBeta().stream()));
    }

    private static List<PlotPoint> betas(List<Lifetime.Step> steps) {
        return steps.stream().map(step -> new PlotPoint(step.t(), step.beta())).toList();
    }

    private static List<PlotPoint> ends(List<Lifetime.Step> steps, ToDoubleFunction<Interval> end) {
        return steps.stream()
                .map(step -> new PlotPoint(
                        step.t(),
                        -StandardNormal.quantile(
                                Math.min(1, end.applyAsDouble(step.interval().orElseThrow())))))
                .toList();
    }

    static Markup updating(Result result) {
        return result.updating().map(update -> updating(result, update)).orElseGet(Markup::new);
    }

    private static Markup updating(Result result, Updating update) {
        Markup section = table("lrrnl", LifePhrases.priorAndUpdated(result, update));
        LifePhrases.evidence(update).ifPresent(section::footnote);
        if (!update.posterior().isEmpty()) {
            Markup plots = new Markup();
            update.densities().forEach(densities -> plots.add(densities(result, densities)));
            section.add("h3", "The variables that changed most")
                    .add(table("lrrrrl", LifePhrases.posterior(result, update)))
                    .add("div", plots, "class", "pair");
        }
        return section;
    }

    private static Markup densities(Result result, DataTable table) {
        List<String> columns = table.columns();
        List<PlotPoint> prior = PlotData.points(table, columns.indexOf("x"), columns.indexOf("prior"));
        List<PlotPoint> posterior = PlotData.points(table, columns.indexOf("x"), columns.indexOf("posterior"));
        String unit = ResultPhrases.unit(result, table.name());
        return new Plot(
                        Plot.HALF_WIDTH,
                        170,
                        Axis.linear(
                                table.name() + (unit.isEmpty() ? "" : " (" + unit + ")"),
                                prior.stream().mapToDouble(PlotPoint::x)),
                        Axis.linear(
                                "density",
                                Stream.concat(prior.stream(), posterior.stream())
                                        .flatMapToDouble(point -> DoubleStream.of(0, point.y()))))
                .line("line s2", prior, "prior")
                .line("line s0", posterior, "posterior")
                .figure("The prior and the posterior density of " + table.name(), "");
    }

    private static Markup table(String alignment, List<List<String>> cells) {
        HtmlTable table = new HtmlTable(
                alignment,
                cells.get(0).stream().map(word -> word.replace("beta", "β")).toArray(String[]::new));
        cells.stream().skip(1).forEach(row -> table.row(row.toArray()));
        return table.table();
    }
}

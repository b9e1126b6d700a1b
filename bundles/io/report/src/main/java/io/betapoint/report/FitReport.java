package io.betapoint.report;

import io.betapoint.api.DataFits;
import io.betapoint.api.DataTable;
import io.betapoint.report.chart.Axis;
import io.betapoint.report.chart.Plot;
import io.betapoint.report.chart.PlotData;
import io.betapoint.report.chart.PlotMarker;
import io.betapoint.report.chart.PlotPoint;
import io.betapoint.report.markup.HtmlPage;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of the command {@code fit}, with the wording that its text shares. */
public final class FitReport {
    public static final List<String> HEADINGS = List.of("family", "AIC - best", "A^2", "0.1%", "99.9%", "parameters");

    /** By the usual rule, a model within this of the best AIC has substantial support. */
    private static final double CLOSE_AIC = 2;

    /**
     * The 1% critical value of A^2 is about 1.0 for the families of two fitted parameters, and 2.0 for the exponential.
     */
    private static final double POOR_FIT = 1.0;

    /** More curves than this cannot be told apart. */
    private static final int MAX_CURVES = 4;

    /** More marks would only fill the line that they make. */
    private static final int MAX_MARKS = 500;

    /** The plot goes this far beyond the data, in standard deviations, to show where the families part. */
    private static final double PLOT_MARGIN = 1.5;

    private FitReport() {}

    /** The cells of a family under the {@link #HEADINGS}. */
    public static List<String> row(DataFits fits, DataFits.FamilyFit fit) {
        return List.of(
                fit.family() + (fit.hasPredictive() ? "" : " *"),
                NumberText.fixed(fit.aic() - fits.ranking().get(0).aic(), 1),
                NumberText.fixed(fit.andersonDarling(), 2),
                NumberText.significant(fit.tails().lower(), 4),
                NumberText.significant(fit.tails().upper(), 4),
                fit.parameters().entrySet().stream()
                        .map(each -> each.getKey() + " " + NumberText.significant(each.getValue(), 6))
                        .collect(Collectors.joining(", ")));
    }

    /** What a reader needs beside the table in order to choose, as whole sentences. */
    public static List<String> remarks(DataFits fits, DataFits.FamilyFit chosen) {
        List<String> remarks = new ArrayList<>();
        if (!fits.ranking().stream().allMatch(DataFits.FamilyFit::hasPredictive)) {
            remarks.add("* It needs fit: maximum-likelihood, which leaves out the statistical uncertainty.");
        }
        List<String> close = fits.ranking().stream()
                .filter(fit -> fit.aic() - fits.ranking().get(0).aic() <= CLOSE_AIC)
                .map(DataFits.FamilyFit::family)
                .toList();
        if (close.size() > 1) {
            remarks.add("The data cannot decide between " + String.join(", ", close)
                    + ". Choose by what is known of the tail that matters.");
        }
        if (chosen.andersonDarling() > POOR_FIT) {
            remarks.add(
                    "Warning: " + chosen.family() + " fits poorly, with an A^2 above 1. Look at the plot for an outlier"
                            + " or a second population.");
        }
        if (!fits.refused().isEmpty()) {
            remarks.add("Not fitted: " + String.join(", ", fits.refused().keySet()) + ".");
        }
        return remarks;
    }

    /** Returns the page, on which {@code line} is the entry for a problem file. */
    public static String html(String title, DataFits fits, DataFits.FamilyFit chosen, String line) {
        Markup summary = Markup.of("h2", "The line to paste under variables").add("pre", line);
        HtmlTable table = new HtmlTable("lrrrrl", HEADINGS.toArray(String[]::new));
        fits.ranking().forEach(fit -> table.row(row(fits, fit).toArray()));
        Markup ranking = table.table();
        remarks(fits, chosen).forEach(ranking::footnote);
        return new HtmlPage("Betapoint report: fit to data", title, "fit to data", Markup.of("section", summary))
                .section("Families, the best first", ranking)
                .section("Probability plot", plot(fits, chosen))
                .html();
    }

    private static Markup plot(DataFits fits, DataFits.FamilyFit chosen) {
        double reach = PLOT_MARGIN - fits.data().rows().get(0).get(0);
        List<PlotPoint> data = PlotData.thinEvenly(points(fits.data(), 1, reach), MAX_MARKS);
        List<PlotPoint> shown = Stream.concat(data.stream(), points(chosen.curve(), 1, reach).stream())
                .toList();
        Plot plot = new Plot(
                Plot.FULL_WIDTH,
                420,
                Axis.linear("value", shown.stream().mapToDouble(PlotPoint::x)),
                Axis.linear(
                        "standard normal value of the probability below",
                        shown.stream().mapToDouble(PlotPoint::y)));
        List<DataFits.FamilyFit> curves = Stream.concat(Stream.of(chosen), fits.ranking().stream())
                .distinct()
                .limit(MAX_CURVES)
                .toList();
        for (int k = 0; k < curves.size(); k++) {
            plot.line(
                    "line s" + k,
                    points(curves.get(k).curve(), 1, reach),
                    curves.get(k).family());
        }
        return plot.line("line s5", points(chosen.curve(), 2, reach), chosen.family() + ", predictive")
                .marks("solid s0", PlotMarker.RING, data, "data")
                .figure(
                        "The data and the fitted families on normal probability paper",
                        "The i-th smallest of the " + fits.data().rows().size()
                                + " values stands at the probability i /"
                                + " (n + 1). A normal distribution is a straight line.");
    }

    private static List<PlotPoint> points(DataTable table, int column, double reach) {
        return table.rows().stream()
                .filter(row -> Math.abs(row.get(0)) <= reach)
                .map(row -> new PlotPoint(row.get(column), row.get(0)))
                .toList();
    }
}

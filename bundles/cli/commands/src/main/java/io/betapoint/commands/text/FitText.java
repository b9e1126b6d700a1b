package io.betapoint.commands.text;

import io.betapoint.api.DataFits;
import io.betapoint.report.FitReport;
import io.betapoint.report.NumberText;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints the result of {@code fit}: the ranking, a probability plot and the line to paste. */
public final class FitText {
    // With its labels, the plot fits a terminal of 80 by 24 characters.
    private static final int COLUMNS = 64;
    private static final int ROWS = 17;

    /** The plot goes this far beyond the data, in standard deviations, so that no value lies on its frame. */
    private static final double MARGIN = 0.4;

    /** Rows between two labels. */
    private static final int LABEL_STRIDE = 4;

    private FitText() {}

    public static void write(String title, DataFits fits, DataFits.FamilyFit chosen, String line, PrintWriter out) {
        out.println(
                title + ": " + NumberText.count(fits.data().rows().size(), "value") + ", and the best family first");
        out.println();
        TextTable table = new TextTable("lrrrrl").row(FitReport.HEADINGS.toArray(String[]::new));
        fits.ranking().forEach(fit -> table.row(FitReport.row(fits, fit).toArray(String[]::new)));
        table.write(out);
        out.println();
        FitReport.remarks(fits, chosen).forEach(out::println);
        out.println();
        out.println(
                "Probability plot, with the standard normal value u against the value: o data, . " + chosen.family());
        plot(fits.data().rows(), chosen.curve().rows(), out);
        out.println();
        out.println("To paste under variables:");
        out.println("  " + line);
    }

    /** Both lists have rows that start with u and x. */
    private static void plot(List<List<Double>> data, List<List<Double>> curve, PrintWriter out) {
        double reach = MARGIN - data.get(0).get(0);
        DoubleSummaryStatistics range = Stream.concat(data.stream(), curve.stream())
                .filter(point -> Math.abs(point.get(0)) <= reach)
                .mapToDouble(point -> point.get(1))
                .summaryStatistics();
        char[][] cells = new char[ROWS][COLUMNS];
        Arrays.stream(cells).forEach(row -> Arrays.fill(row, ' '));
        for (List<List<Double>> points : List.of(curve, data)) {
            for (List<Double> point : points) {
                int row = (int) Math.round((ROWS - 1) * (reach - point.get(0)) / (2 * reach));
                int column = (int)
                        Math.round((COLUMNS - 1) * (point.get(1) - range.getMin()) / (range.getMax() - range.getMin()));
                if (Math.abs(point.get(0)) <= reach) {
                    cells[row][column] = points.equals(data) ? 'o' : '.';
                }
            }
        }
        for (int row = 0; row < ROWS; row++) {
            double u = reach * (1 - 2.0 * row / (ROWS - 1));
            String label = row % LABEL_STRIDE == 0 ? "u = " + NumberText.fixed(u, 1) : "";
            out.println(String.format(Locale.ROOT, "%9s |%s", label, new String(cells[row]).stripTrailing()));
        }
        String least = NumberText.significant(range.getMin(), 5);
        String greatest = NumberText.significant(range.getMax(), 5);
        out.println(" ".repeat(10) + "+" + "-".repeat(COLUMNS));
        out.println(" ".repeat(11) + least + " ".repeat(COLUMNS - least.length() - greatest.length()) + greatest);
    }
}

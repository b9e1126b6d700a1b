package io.betapoint.report;

import io.betapoint.api.Result;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The sections that explain a result: importance, failure modes, design points, sensitivities and notes. */
final class ResultSections {
    /** Keeps a table within about half a printed page. */
    private static final int MAX_ROWS = 20;

    /** The variables listed by importance. The others are summed in one row. */
    private static final int MAX_VARIABLES = 15;

    /** The length of the longest bar, which leaves a table of eight columns room on A4. */
    private static final int BAR_PIXELS = 160;

    /**
     * In a large problem, a variable with less than 0.05% of the variance gets no row of its own, as its bar would
     * hardly show.
     */
    private static final double MIN_IMPORTANCE = 5e-4;

    private ResultSections() {}

    static List<String> mostImportant(Result result) {
        return ResultPhrases.largest(result.importance(), MAX_VARIABLES).stream()
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * Returns one table of importance and design point, so that each variable's share stands beside its value at
     * failure.
     */
    static Markup importance(ReportedRun run, Result result) {
        if (result.importance().isEmpty()) {
            return new Markup();
        }
        Optional<Result.DesignPoint> point = result.designPoints().stream().findFirst();
        HtmlTable rows =
                new HtmlTable("llrrrlrr", "variable", "importance", "", "α", "design value", "unit", "mean", "u");
        List<Map.Entry<String, Double>> shares = ResultPhrases.largest(result.importance(), MAX_VARIABLES);
        if (result.dimension() > MAX_VARIABLES) {
            shares = shares.subList(0, (int) Math.max(
                    MAX_VARIABLES / 3,
                    shares.stream()
                            .filter(share -> share.getValue() >= MIN_IMPORTANCE)
                            .count()));
        }
        double rest =
                Math.max(0, 1 - shares.stream().mapToDouble(Map.Entry::getValue).sum());
        double largest = Math.max(rest, shares.get(0).getValue());
        for (Map.Entry<String, Double> share : shares) {
            String name = share.getKey();
            rows.row(
                    name,
                    bar(share.getValue() / largest, "share"),
                    NumberText.percent(share.getValue()),
                    point.map(at -> NumberText.signed(result.alpha().getOrDefault(name, Double.NaN), 3))
                            .orElse(""),
                    point.map(at -> NumberText.significant(at.x().getOrDefault(name, Double.NaN), 5))
                            .orElse(""),
                    ResultPhrases.unit(result, name),
                    run.marginal(name)
                            .map(marginal -> NumberText.significant(marginal.mean(), 5))
                            .orElse(""),
                    point.map(at -> NumberText.fixed(at.u().getOrDefault(name, Double.NaN), 3))
                            .orElse(""));
        }
        if (shares.size() < result.dimension()) {
            rows.row(
                    "the other " + NumberText.whole(result.dimension() - shares.size()),
                    bar(rest / largest, "rest"),
                    NumberText.percent(rest));
        }
        String source = point.isEmpty()
                ? "Importance is taken from the samples that failed; this method has no design point."
                : "The " + (result.designPoints().size() > 1 ? "nearest " : "")
                        + "design point is the likeliest point with g = 0, in the variables' own units, and u is its"
                        + " place in standard space. Importance is the share of the variance of g there, to first"
                        + " order, and is α². As in EN 1990, α is positive where a larger value is safer, as for a"
                        + " resistance, and negative for a load.";
        return rows.table()
                .footnote(source
                        + StructureSections.fieldShares(run, result)
                        + result.reduction()
                                .map(kept -> " The reduction kept "
                                        + NumberText.count(kept.important().size(), "variable") + ", and credits "
                                        + NumberText.fixed(kept.betaUnimportant(), 4) + " of β to the rest.")
                                .orElse(""));
    }

    static Markup states(Result result) {
        List<List<String>> cells = ResultPhrases.states(result);
        if (cells.isEmpty()) {
            return new Markup();
        }
        HtmlTable table =
                new HtmlTable("r".repeat(cells.get(0).size()), cells.get(0).toArray(String[]::new));
        cells.stream().skip(1).forEach(row -> table.row(row.toArray()));
        return table.table();
    }

    static Markup modes(Result result) {
        HtmlTable rows = new HtmlTable("llrr", "mode", "share of pf", "", "β");
        result.modes().stream()
                .sorted(Comparator.comparingDouble(mode -> -mode.share()))
                .limit(MAX_ROWS)
                .forEach(mode -> rows.row(
                        mode.name(),
                        bar(mode.share(), "share"),
                        NumberText.percent(mode.share()),
                        mode.beta().isPresent() ? NumberText.fixed(mode.beta().getAsDouble(), 3) : ""));
        return withTruncationNote(rows, result.modes().size());
    }

    static Markup designPoints(Result result) {
        HtmlTable rows = new HtmlTable("rl", "β", "leading variables");
        for (Result.DesignPoint point : result.designPoints().stream()
                .limit(result.designPoints().size() > 1 ? MAX_ROWS : 0)
                .toList()) {
            rows.row(
                    NumberText.fixed(point.beta(), 3),
                    ResultPhrases.largest(point.u(), 3).stream()
                            .map(Map.Entry::getKey)
                            .map(name -> (name + " = "
                                            + NumberText.significant(point.x().getOrDefault(name, Double.NaN), 5) + " "
                                            + ResultPhrases.unit(result, name))
                                    .strip())
                            .collect(Collectors.joining(", ")));
        }
        return withTruncationNote(rows, result.designPoints().size());
    }

    /**
     * Returns the derivatives by the most important variables and by the constants. The variables are chosen by
     * importance, because derivatives in different units cannot be ranked.
     */
    static Markup sensitivities(Result result) {
        List<String> leading = result.sensitivities().isEmpty() ? List.of() : mostImportant(result);
        HtmlTable rows = new HtmlTable("lrr", "derivative by", "of β", "of pf");
        result.sensitivities().stream()
                .filter(one -> one.parameter().equals("value") || leading.contains(one.name()))
                .limit(3 * MAX_ROWS)
                .forEach(one -> rows.row(
                        (one.parameter().equals("value") ? "" : one.parameter() + " of ") + one.name(),
                        NumberText.significant(one.beta(), 3),
                        NumberText.significant(one.pf(), 3)));
        return rows.table();
    }

    private static Markup withTruncationNote(HtmlTable rows, int count) {
        return count > MAX_ROWS
                ? rows.table().footnote("The first " + MAX_ROWS + " of " + NumberText.whole(count) + ".")
                : rows.table();
    }

    static Markup bar(double share, String style) {
        String length = NumberText.fixed(BAR_PIXELS * Math.max(0, Math.min(1, share)), 1);
        return Markup.of(
                "svg",
                Markup.of("rect", "", "class", style, "width", length, "height", "11"),
                "width",
                Integer.toString(BAR_PIXELS),
                "height",
                "11",
                "aria-hidden",
                "true");
    }

    static Markup notes(List<String> notes) {
        Markup items = new Markup();
        notes.stream().limit(MAX_ROWS).forEach(note -> items.add("li", Markup.clip(note, 1000) + "."));
        return items.isEmpty() ? items : Markup.of("ul", items);
    }
}

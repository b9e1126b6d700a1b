package io.betapoint.report;

import io.betapoint.api.Result;
import io.betapoint.report.markup.Markup;
import io.betapoint.report.markup.Rows;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The sections on what drives a failure: the variables, the modes, the design points and the sensitivities. */
final class Drivers {
    private static final int MOST = 20;
    private static final int LEADING = 15;
    private static final int BAR = 240;
    private static final double NEGLIGIBLE = 5e-4;

    private Drivers() {}

    static List<String> leading(Result result) {
        return Wording.largest(result.importance(), LEADING).stream()
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Importance beside the design point, since one is read by the other. */
    static Markup importance(Subject subject, Result result) {
        if (result.importance().isEmpty()) {
            return new Markup();
        }
        Optional<Result.DesignPoint> point = result.designPoints().stream().findFirst();
        Rows rows = new Rows("llrrlrr", "variable", "importance", "", "design point", "unit", "mean", "u");
        List<Map.Entry<String, Double>> shares = Wording.largest(result.importance(), LEADING);
        if (result.dimension() > LEADING) {
            shares = shares.subList(0, (int) Math.max(
                    LEADING / 3,
                    shares.stream()
                            .filter(share -> share.getValue() >= NEGLIGIBLE)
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
                    Numbers.percent(share.getValue()),
                    point.map(at -> Numbers.significant(at.x().getOrDefault(name, Double.NaN), 5))
                            .orElse(""),
                    Wording.unit(result, name),
                    subject.marginal(name)
                            .map(marginal -> Numbers.significant(marginal.mean(), 5))
                            .orElse(""),
                    point.map(at -> Numbers.fixed(at.u().getOrDefault(name, Double.NaN), 3))
                            .orElse(""));
        }
        if (shares.size() < result.dimension()) {
            rows.row(
                    "the other " + Numbers.whole(result.dimension() - shares.size()),
                    bar(rest / largest, "rest"),
                    Numbers.percent(rest));
        }
        String source = point.isEmpty()
                ? "Importance is taken from the samples that failed; this method has no design point."
                : "The " + (result.designPoints().size() > 1 ? "nearest " : "")
                        + "design point is the likeliest point with g = 0, in the variables' own units, and u is its"
                        + " place in standard space. Importance is the share of the variance of g there, to first"
                        + " order.";
        return rows.table()
                .aside(source
                        + result.reduction()
                                .map(kept -> " The reduction kept "
                                        + Numbers.count(kept.important().size(), "variable") + ", and credits "
                                        + Numbers.fixed(kept.betaUnimportant(), 4) + " of β to the rest.")
                                .orElse(""));
    }

    static Markup modes(Result result) {
        Rows rows = new Rows("llrr", "mode", "share of pf", "", "β");
        result.modes().stream()
                .sorted(Comparator.comparingDouble(mode -> -mode.share()))
                .limit(MOST)
                .forEach(mode -> rows.row(
                        mode.name(),
                        bar(mode.share(), "share"),
                        Numbers.percent(mode.share()),
                        mode.beta().isPresent() ? Numbers.fixed(mode.beta().getAsDouble(), 3) : ""));
        return cut(rows, result.modes().size());
    }

    static Markup designPoints(Result result) {
        Rows rows = new Rows("rl", "β", "leading variables");
        for (Result.DesignPoint point : result.designPoints().stream()
                .limit(result.designPoints().size() > 1 ? MOST : 0)
                .toList()) {
            rows.row(
                    Numbers.fixed(point.beta(), 3),
                    Wording.largest(point.u(), 3).stream()
                            .map(Map.Entry::getKey)
                            .map(name -> (name + " = "
                                            + Numbers.significant(point.x().getOrDefault(name, Double.NaN), 5) + " "
                                            + Wording.unit(result, name))
                                    .strip())
                            .collect(Collectors.joining(", ")));
        }
        return cut(rows, result.designPoints().size());
    }

    /** Those of the leading variables and of the constants. They have units, and so cannot be ranked by size. */
    static Markup sensitivities(Result result) {
        List<String> leading = result.sensitivities().isEmpty() ? List.of() : leading(result);
        Rows rows = new Rows("lrr", "derivative by", "of β", "of pf");
        result.sensitivities().stream()
                .filter(one -> one.parameter().equals("value") || leading.contains(one.name()))
                .limit(3 * MOST)
                .forEach(one -> rows.row(
                        (one.parameter().equals("value") ? "" : one.parameter() + " of ") + one.name(),
                        Numbers.significant(one.beta(), 3),
                        Numbers.significant(one.pf(), 3)));
        return rows.table();
    }

    private static Markup cut(Rows rows, int count) {
        return count > MOST
                ? rows.table().aside("The first " + MOST + " of " + Numbers.whole(count) + ".")
                : rows.table();
    }

    private static Markup bar(double share, String style) {
        String length = Numbers.fixed(BAR * Math.max(0, Math.min(1, share)), 1);
        return Markup.of(
                "svg",
                Markup.of("rect", "", "class", style, "width", length, "height", "11"),
                "width",
                Integer.toString(BAR),
                "height",
                "11",
                "aria-hidden",
                "true");
    }

    static Markup notes(List<String> notes) {
        Markup items = new Markup();
        notes.stream().limit(MOST).forEach(note -> items.add("li", Markup.clip(note, 1000) + "."));
        return items.isEmpty() ? items : Markup.of("ul", items);
    }
}

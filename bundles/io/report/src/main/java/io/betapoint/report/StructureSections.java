package io.betapoint.report;

import io.betapoint.api.GoverningMembers;
import io.betapoint.api.Inspection;
import io.betapoint.api.ModelTable;
import io.betapoint.api.Result;
import io.betapoint.report.chart.StructureDrawing;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The sections on a structure: its drawing with the tables of its input, and the members that govern. */
final class StructureSections {
    /** Members whose figures differ by less than this share, as mirrored ones do by rounding, govern together. */
    private static final double TIE = 1e-3;

    private StructureSections() {}

    /**
     * Returns the drawing, in which the governing members are marked, and the tables other than those of variables.
     *
     * @param where ends the caption, after the words that each variable is at its median
     */
    static Markup structure(ReportedRun run, String where, List<GoverningMembers> governing) {
        Markup section = StructureDrawing.of(
                run.inspection.map(Inspection::drawing).orElse(List.of()),
                governing.stream().flatMap(output -> leaders(output).stream()).collect(Collectors.toSet()),
                "Undeformed, with each variable at its median" + where + ".");
        run.modelTables().stream()
                .filter(table -> table.variables().isEmpty())
                .forEach(table -> section.add(table(table)));
        return section;
    }

    static Markup table(ModelTable table) {
        if (table.rows().isEmpty()) {
            return new Markup();
        }
        HtmlTable rows = new HtmlTable(
                "l".repeat(table.columns().size()), table.columns().toArray(String[]::new));
        table.rows().forEach(row -> rows.row(row.toArray()));
        Markup titled = Markup.of("h3", table.title()).add(rows.table());
        return table.note().isEmpty() ? titled : titled.footnote(table.note());
    }

    /** The governing member, and any that tie with it. */
    private static List<String> leaders(GoverningMembers output) {
        double first = output.members().values().stream().findFirst().orElse(0.0);
        return output.members().entrySet().stream()
                .filter(member -> Math.abs(member.getValue() - first) < TIE * Math.abs(first))
                .map(Map.Entry::getKey)
                .toList();
    }

    static Markup governing(Result result) {
        Markup section = new Markup();
        String where = result.designPoints().isEmpty()
                ? "With each variable at its median, since this result has no design point, "
                : "At the " + (result.designPoints().size() > 1 ? "nearest " : "") + "design point, ";
        for (GoverningMembers output : result.governing()) {
            List<String> leaders = leaders(output);
            if (leaders.isEmpty() || output.value() == 0) {
                continue;
            }
            section.add(
                    "p",
                    new Markup()
                            .text(where + output.output() + " is " + NumberText.significant(output.value(), 5)
                                    + (output.extreme()
                                            ? ", in "
                                            : ". The largest part of it, by virtual work, is from "))
                            .add("strong", (leaders.size() == 1 ? "member " : "members ") + String.join(", ", leaders))
                            .text("."));
            HtmlTable rows = new HtmlTable(
                    "lrlr", "member", output.extreme() ? "its own value" : "its part", "", "of " + output.output());
            output.members()
                    .forEach((member, figure) -> rows.row(
                            member,
                            NumberText.significant(figure, 5),
                            ResultSections.bar(figure / output.value(), "share"),
                            NumberText.percent(figure / output.value())));
            section.add(output.members().size() > 1 ? rows.table() : new Markup());
        }
        return section;
    }

    /** Sums the importance over the variables that stand for one thing of the model's, such as a random field. */
    static String fieldShares(ReportedRun run, Result result) {
        StringBuilder sentences = new StringBuilder();
        run.modelTables()
                .forEach(table -> table.variables().forEach((array, meaning) -> {
                    double share = result.importance().entrySet().stream()
                            .filter(variable -> variable.getKey().startsWith(array + "["))
                            .mapToDouble(Map.Entry::getValue)
                            .sum();
                    sentences.append(" The variables " + array + " stand for " + meaning + ", and together have "
                            + NumberText.percent(share) + ".");
                }));
        return sentences.toString();
    }
}

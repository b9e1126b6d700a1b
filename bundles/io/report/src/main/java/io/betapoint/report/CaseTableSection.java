package io.betapoint.report;

import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.report.chart.PlotData;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The table of cases in a report. */
final class CaseTableSection {
    /** Keeps the table to about four printed pages. The flag {@code --csv} writes all rows. */
    private static final int MAX_ROWS = 200;

    private CaseTableSection() {}

    /**
     * Returns the table.
     *
     * @param alignment a letter for each of the headings that follow the name and the constants
     * @param figures a case's cells under those headings
     */
    static Markup of(
            CaseResults results, String alignment, List<String> headings, Function<CaseResult, List<Object>> figures) {
        List<String> constants = CasePhrases.columns(results);
        HtmlTable table = new HtmlTable(
                "l" + "r".repeat(constants.size()) + alignment,
                Stream.of(List.of("case"), constants, headings)
                        .flatMap(List::stream)
                        .toArray(String[]::new));
        List<CaseResult> shown = select(results, MAX_ROWS);
        for (CaseResult each : shown) {
            table.row(Stream.of(
                            Stream.of(each.declared().label()),
                            CasePhrases.values(each, constants),
                            figures.apply(each).stream())
                    .flatMap(Function.identity())
                    .toArray());
        }
        Markup section = table.table();
        if (shown.size() < results.cases().size()) {
            section.footnote(
                    shown.size() + " of " + NumberText.count(results.cases().size(), "case")
                            + ", among them the governing one; --csv writes them all.");
        }
        if (constants.size() < CasePhrases.constants(results).size()) {
            section.footnote("The cases set further constants; --csv writes them all.");
        }
        return section;
    }

    /** Selects evenly spaced cases, and adds those that need attention, so that thinning does not hide them. */
    static List<CaseResult> select(CaseResults results, int limit) {
        List<CaseResult> all = results.cases();
        if (all.size() <= limit) {
            return all;
        }
        Stream<List<CaseResult>> groups = Stream.of(
                all,
                all.stream()
                        .filter(each -> each.status() == Status.INCONCLUSIVE)
                        .toList(),
                all.stream().filter(each -> !each.meetsTarget().orElse(true)).toList());
        return Stream.concat(
                        groups.flatMap(group -> PlotData.thinEvenly(group, limit / 3).stream()),
                        results.governing().stream())
                .distinct()
                .sorted(Comparator.comparingInt(each -> each.declared().number()))
                .toList();
    }

    static Markup status(CaseResult each) {
        return each.result()
                .map(VerdictBox::tag)
                .orElseGet(() -> VerdictBox.tag("inconclusive", CasePhrases.status(each)));
    }

    /** The errors of the cases, in the form in which the box of a page lists them. */
    static List<Warning> errors(CaseResults results) {
        return results.cases().stream()
                .flatMap(each -> each.error().stream())
                .map(error -> new Warning("error", String.valueOf(error.getMessage())))
                .toList();
    }
}

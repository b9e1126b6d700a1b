package io.betapoint.report;

import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.ServiceInfo;
import io.betapoint.report.markup.HtmlPage;
import io.betapoint.report.markup.Markup;
import java.util.List;
import java.util.stream.Stream;

/** The sections that follow a table of cases: the details of the governing one, and how all were computed. */
final class GoverningCaseSections {
    private GoverningCaseSections() {}

    /** Takes a sentence on the method, and the notes of the whole run. */
    static HtmlPage addTo(
            HtmlPage page,
            ReportedRun whole,
            CaseResults results,
            String method,
            List<String> notes,
            List<ServiceInfo> services) {
        // A run in which every case has an error has no page.
        CaseResult shown = results.governing()
                .or(() -> results.cases().stream()
                        .filter(each -> each.error().isEmpty())
                        .findFirst())
                .orElseThrow();
        ReportedRun run = whole.forCase(shown.declared());
        String of = " of " + shown.declared();
        page.section(
                        "Inputs" + of,
                        InputsSection.of(
                                run,
                                shown.result()
                                        .map(ResultSections::mostImportant)
                                        .orElse(List.of())))
                .section("Structure" + of, StructureSections.structure(run, "", List.of()));
        shown.result()
                .ifPresent(result -> page.section("Failure modes" + of, ResultSections.modes(result))
                        .section("Importance and design point" + of, ResultSections.importance(run, result))
                        .section("Partial factors" + of, FactorSections.partialFactors(result)));
        return page.section(
                        "How it was computed",
                        Markup.of("p", method + " For the full report of one case, run with --case NAME.")
                                .add(ResultSections.notes(
                                        Stream.concat(notes.stream(), CasePhrases.sharedNotes(results).stream())
                                                .toList())))
                .section("To repeat this run", ReproductionSection.of(run, services.stream()));
    }
}

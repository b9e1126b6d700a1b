package io.betapoint.report;

import io.betapoint.api.CaseResults;
import io.betapoint.report.markup.HtmlPage;
import io.betapoint.report.markup.Markup;
import java.util.List;

/** The page of a problem with cases. Its inputs and details are those of the governing case. */
public final class CasesReport {
    private CasesReport() {}

    public static String html(ReportedRun whole, CaseResults results) {
        HtmlPage page = verdict(results)
                .page(
                        "probability of failure of "
                                + NumberText.count(results.cases().size(), "case"),
                        whole)
                .section("The cases", CaseBetaPlot.of(results).add(table(results)));
        String method = "By " + results.method() + ", in " + CasePhrases.calls(results) + ".";
        return GoverningCaseSections.addTo(page, whole, results, method, List.of(), results.services())
                .html();
    }

    private static VerdictBox verdict(CaseResults results) {
        String meaning = switch (results.status()) {
            case VERIFIED ->
                "Each case was sampled on the real model. That checks the figures for their inputs, and not those"
                        + " inputs themselves.";
            case APPROXIMATE ->
                "The figures marked ≈ have not been checked by sampling the real model, so they may be far off.";
            case INCONCLUSIVE ->
                "Some cases have no answer, and may be worse than the others. A figure in brackets is only where its"
                        + " analysis stood at the end.";
        };
        VerdictBox box = new VerdictBox(results.status(), meaning);
        results.governing()
                .ifPresent(each -> box.figure(
                                "Governing case", Markup.clip(each.declared().label(), 40))
                        .figures(each.result().orElseThrow()));
        if (CasePhrases.haveTargets(results)) {
            box.verdict(
                    Safety.of(results.meetsTarget()),
                    CasePhrases.verdict(results),
                    CasePhrases.results(results).allMatch(TargetPhrases::isChecked));
            results.governing().ifPresent(each -> box.figure("Target β", CasePhrases.target(each)));
        } else {
            box.remark("To have the cases judged, give the problem a target_beta.");
        }
        return box.remark("Of " + NumberText.count(results.cases().size(), "case") + ": "
                        + CasePhrases.statusCounts(results) + ".")
                .warnings(results.warnings())
                .warnings(CaseTableSection.errors(results));
    }

    private static Markup table(CaseResults results) {
        return CaseTableSection.of(
                results,
                "rnrrll",
                List.of("pf", "95% interval", "β", "target", "verdict", "status"),
                each -> List.of(
                        each.result().map(VerdictBox::pf).orElse(""),
                        each.result().map(VerdictBox::interval).orElse(""),
                        each.result().map(VerdictBox::beta).orElse(""),
                        CasePhrases.target(each),
                        each.result().map(VerdictBox::verdictTag).orElseGet(Markup::new),
                        CaseTableSection.status(each)));
    }
}

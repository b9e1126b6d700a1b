package io.betapoint.report;

import io.betapoint.api.CaseResult;
import io.betapoint.api.Status;
import io.betapoint.api.design.CalibrationResult;
import io.betapoint.report.markup.HtmlPage;
import io.betapoint.report.markup.HtmlTable;
import io.betapoint.report.markup.Markup;
import java.util.List;

/** The page of a calibration: the factors, and beta over the cases before and after. */
public final class CalibrationReport {
    private CalibrationReport() {}

    public static String html(ReportedRun whole, CalibrationResult calibration) {
        HtmlTable factors = new HtmlTable("lrrn", "factor", "start", "calibrated", "bounds");
        CalibrationPhrases.factors(calibration).forEach(row -> factors.row(row.toArray()));
        HtmlPage page = verdict(calibration)
                .page("calibration of factors", whole)
                .section("The factors", factors.table())
                .section(
                        "The cases before and after",
                        CaseBetaPlot.of(calibration).add(table(calibration)));
        String method = "By least squares on the betas of "
                + calibration.cases().method() + ", in " + CalibrationPhrases.calls(calibration) + ".";
        return GoverningCaseSections.addTo(
                        page, whole, calibration.cases(), method, calibration.notes(), calibration.services())
                .html();
    }

    /** A fit leaves cases on both sides of the target, so the box has no colour of safety. */
    private static VerdictBox verdict(CalibrationResult calibration) {
        VerdictBox box = new VerdictBox(
                calibration.status(), TargetPhrases.capitalized(CalibrationPhrases.meaning(calibration)) + ".");
        if (calibration.status() != Status.INCONCLUSIVE) {
            box.verdict(Safety.NOT_JUDGED, "calibrated factors", calibration.status() == Status.VERIFIED);
        }
        calibration
                .design()
                .keySet()
                .forEach(name -> box.figure(
                        name,
                        VerdictBox.markByStatus(
                                calibration.status(), CalibrationPhrases.value(calibration.after(), name))));
        return box.remark("Before: " + CalibrationPhrases.spread(calibration.before()) + ".")
                .remark("After: " + CalibrationPhrases.spread(calibration.after()) + ".")
                .remark("The factors bring the betas near the target, and may leave some below it.")
                .warnings(calibration.warnings())
                .warnings(CaseTableSection.errors(calibration.cases()));
    }

    private static Markup table(CalibrationResult calibration) {
        List<CaseResult> before = calibration.before().cases().cases();
        return CaseTableSection.of(
                calibration.cases(),
                "rrrrrl",
                List.of("case weight", "target", "β before", "β after", "pf after", "status"),
                each -> List.of(
                        CalibrationPhrases.weight(each),
                        CalibrationPhrases.target(each),
                        before.get(each.declared().number() - 1)
                                .result()
                                .map(VerdictBox::beta)
                                .orElse(""),
                        each.result().map(VerdictBox::beta).orElse(""),
                        each.result().map(VerdictBox::pf).orElse(""),
                        CaseTableSection.status(each)));
    }
}

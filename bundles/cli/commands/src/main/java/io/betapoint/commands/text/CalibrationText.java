package io.betapoint.commands.text;

import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.design.CalibrationResult;
import io.betapoint.report.CalibrationPhrases;
import io.betapoint.report.CasePhrases;
import io.betapoint.report.NumberText;
import io.betapoint.report.ResultPhrases;
import java.io.PrintWriter;
import java.util.List;

/** Prints the calibrated factors, and the beta of each case before and after. */
public final class CalibrationText {
    private CalibrationText() {}

    public static void write(String title, CalibrationResult calibration, PrintWriter out) {
        CaseResults cases = calibration.cases();
        out.println(title + ": calibrated on " + NumberText.count(cases.cases().size(), "case"));
        out.println();
        TextTable factors = new TextTable("lrrl").row("factor", "start", "calibrated", "bounds");
        CalibrationPhrases.factors(calibration).forEach(row -> factors.row(row.toArray(String[]::new)));
        factors.write(out);
        out.println();
        writeCases(calibration, out);
        out.println();
        new TextTable("ll")
                .row("before", CalibrationPhrases.spread(calibration.before()))
                .row("after", CalibrationPhrases.spread(calibration.after()))
                .row("status", calibration.status() + ": " + CalibrationPhrases.meaning(calibration))
                .row("calls", CalibrationPhrases.calls(calibration))
                .write(out);
        CasesText.writeRemarks(calibration.warnings(), calibration.notes(), cases, out);
    }

    private static void writeCases(CalibrationResult calibration, PrintWriter out) {
        List<String> constants = CasePhrases.columns(calibration.cases());
        TextTable table = new TextTable("l" + "r".repeat(constants.size()) + "rrrrrl")
                .row(CasesText.cells(
                        "case", constants.stream(), "case weight", "target", "beta before", "beta", "pf", "status"));
        List<CaseResult> before = calibration.before().cases().cases();
        for (CaseResult each : calibration.cases().cases()) {
            table.row(CasesText.cells(
                    each.declared().label(),
                    CasePhrases.values(each, constants),
                    CalibrationPhrases.weight(each),
                    CalibrationPhrases.target(each),
                    before.get(each.declared().number() - 1)
                            .result()
                            .map(ResultPhrases::beta)
                            .orElse(""),
                    each.result().map(ResultPhrases::beta).orElse(""),
                    each.result().map(ResultPhrases::pf).orElse(""),
                    CasePhrases.status(each)));
        }
        table.write(out);
    }
}

package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Calibration;
import io.betapoint.api.design.CalibrationResult;
import io.betapoint.commands.json.CasesJson;
import io.betapoint.commands.options.ExportOptions;
import io.betapoint.commands.options.MethodOption;
import io.betapoint.commands.options.ReportOption;
import io.betapoint.commands.text.CalibrationText;
import io.betapoint.report.CalibrationReport;
import java.io.IOException;
import picocli.CommandLine;

/** Calibrates the design variables of a problem, as the factors of a code, over its cases. */
@CommandLine.Command(
        name = "calibrate",
        abbreviateSynopsis = true,
        description = "Find the factors that bring the betas of the cases nearest to the target.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  betapoint calibrate code.yaml                  # on betas that sampling confirms",
            "  betapoint calibrate code.yaml --method form --report factors.html",
            "  betapoint calibrate code.yaml --define gamma_Q=1.5 --csv cases.csv   # from another start"
        })
final class CalibrateCommand extends AnalysisCommand {
    private final OnDemandServices services;

    @CommandLine.Mixin
    MethodOption method = new MethodOption();

    @CommandLine.Mixin
    ExportOptions exports = new ExportOptions();

    @CommandLine.Mixin
    ReportOption report = new ReportOption();

    CalibrateCommand(CommandContext context, OnDemandServices services) {
        super(context);
        this.services = services;
    }

    @Override
    public Integer call() throws IOException {
        Analysis analysis = method.applyTo(analysisOptions.analysis());
        Problem problem = problemOptions.read(context.reader());
        prepareOutputs(report, problem, analysis, exports.files());
        CalibrationResult calibration =
                services.with(Calibration.class, service -> service.calibrate(problem, analysis, context.monitor()));
        answer(calibration);
        if (json) {
            CasesJson.write(problem.name(), calibration, context.out());
        } else {
            CalibrationText.write(problemOptions.title(problem), calibration, context.out());
        }
        writeFiles(report, run -> CalibrationReport.html(run, calibration), () -> exports.write(calibration.cases()));
        calibration.cases().requireComplete();
        return ExitCode.of(calibration.status());
    }
}

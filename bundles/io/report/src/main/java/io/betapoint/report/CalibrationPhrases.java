package io.betapoint.report;

import io.betapoint.api.CaseResult;
import io.betapoint.api.design.CalibrationResult;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The wording about a calibration, which its report shares with the text of the command. */
public final class CalibrationPhrases {
    /** Codes give two decimals, and two more digits show which way to round. */
    private static final int DIGITS = 5;

    private CalibrationPhrases() {}

    /** For each factor: its name, its start, its calibrated value and its bounds. */
    public static List<List<String>> factors(CalibrationResult calibration) {
        return calibration.bounds().entrySet().stream()
                .map(factor -> List.of(
                        factor.getKey(),
                        value(calibration.before(), factor.getKey()),
                        value(calibration.after(), factor.getKey()),
                        NumberText.significant(factor.getValue().lower(), DIGITS) + " to "
                                + NumberText.significant(factor.getValue().upper(), DIGITS)))
                .toList();
    }

    static String value(CalibrationResult.Fit fit, String factor) {
        return NumberText.significant(fit.design().getOrDefault(factor, Double.NaN), DIGITS);
    }

    /** The range of the betas that have a weight, and their distance from the target. */
    public static String spread(CalibrationResult.Fit fit) {
        if (Double.isNaN(fit.deviation())) {
            return "no case has a reliable beta by " + fit.cases().method();
        }
        DoubleSummaryStatistics betas = fit.cases().cases().stream()
                .filter(each -> each.declared().weight() > 0)
                .flatMapToDouble(each -> each.beta().stream())
                .summaryStatistics();
        return "beta " + NumberText.fixed(betas.getMin(), 3)
                + (betas.getCount() == 1 ? "" : " to " + NumberText.fixed(betas.getMax(), 3)) + " by "
                + fit.cases().method() + ", off the target by " + NumberText.fixed(fit.deviation(), 3)
                + " (weighted root mean square)";
    }

    public static String meaning(CalibrationResult calibration) {
        return switch (calibration.status()) {
            case VERIFIED -> "each beta at these factors was sampled on the real model";
            case APPROXIMATE -> "the betas have not all been checked by sampling the real model";
            case INCONCLUSIVE -> "do not rely on these factors";
        };
    }

    /** Empty for a row that could not be read, whose weight is not known. */
    public static String weight(CaseResult each) {
        return each.declared().fault().isPresent()
                ? ""
                : NumberText.significant(each.declared().weight(), 4);
    }

    public static String target(CaseResult each) {
        return each.result()
                .map(result -> NumberText.significant(CalibrationResult.target(result), 4))
                .orElse("");
    }

    public static String calls(CalibrationResult calibration) {
        return ResultPhrases.calls(
                calibration.calls(), calibration.reusedCalls(), calibration.gradientCalls(), calibration.rounds());
    }
}

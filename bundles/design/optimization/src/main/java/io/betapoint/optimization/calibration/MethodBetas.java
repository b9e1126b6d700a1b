package io.betapoint.optimization.calibration;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The residuals by one method, as a function of the factors. No design is analysed twice. */
final class MethodBetas implements Function<double[], Residuals> {
    private final CaseAnalyses analyses;
    private final Analysis analysis;
    private final Residuals first;
    private final Map<List<Double>, Residuals> known = new HashMap<>();

    /** The results of many cases are large, so only those of the latest design are kept. */
    private CaseFit latest;

    /** Analyses the first design, at which any error of the whole problem is thrown. */
    MethodBetas(CaseAnalyses analyses, Analysis analysis, double[] design) {
        this.analyses = analyses;
        this.analysis = analysis;
        latest = analyses.at(design, analysis);
        first = latest.residuals();
        known.put(key(design), first);
    }

    Residuals first() {
        return first;
    }

    /** A design at which the problem is invalid, or the model fails in every case, has no betas. */
    @Override
    public Residuals apply(double[] design) {
        return known.computeIfAbsent(key(design), absent -> {
            try {
                latest = analyses.at(design, analysis);
                return latest.residuals();
            } catch (BadInputException | ModelFailedException e) {
                return first.withoutBetas(design);
            }
        });
    }

    /** The full results at a design. They are found again if another design has been analysed since. */
    CaseFit fit(double[] design) {
        if (!List.copyOf(latest.design().values()).equals(key(design))) {
            latest = analyses.at(design, analysis);
        }
        return latest;
    }

    private static List<Double> key(double[] design) {
        return DoubleStream.of(design).boxed().toList();
    }
}

package io.betapoint.optimization.calibration;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Calibration;
import io.betapoint.api.design.CalibrationResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The entry point for calibration. It reaches the model only through {@link Reliability#analyzeCases}. */
@Component
public final class CalibrationService implements Calibration {
    /** The settings that belong to a method, and that FORM does not take over from it. */
    private static final Set<String> OF_THE_METHOD = Set.of("method", "reduce", "set", "samples", "cov");

    private final Reliability reliability;

    @Activate
    public CalibrationService(@Reference Reliability reliability) {
        this.reliability = reliability;
    }

    @Override
    public CalibrationResult calibrate(Problem problem, Analysis analysis, Monitor monitor) {
        Analysis whole = analysis.over(problem.defaults());
        List<ServiceInfo> route = reliability.route(whole);
        CalibrationProblem stated = new CalibrationProblem(problem, reliability);
        Optional<String> reduction = route.stream()
                .filter(service -> service.kind().equals("reduction"))
                .map(ServiceInfo::name)
                .findFirst();
        CaseAnalyses analyses = new CaseAnalyses(reliability, problem, whole.maxCalls(), monitor);
        FactorSearch search = new FactorSearch(analyses, stated.bounds(), stated.start());
        search.run(
                whole,
                route.get(0).name().equals("form") ? Optional.empty() : firstOrder(whole, reduction),
                reduction.isPresent());
        return CalibrationOutcome.of(stated, search, analyses);
    }

    /** FORM with the same reduction, solver and executor, and with their options. Empty if it is not installed. */
    private Optional<Analysis> firstOrder(Analysis analysis, Optional<String> reduction) {
        Analysis form = reduction.map(Analysis.of("form")::withReduction).orElse(Analysis.of("form"));
        for (String key : Analysis.KEYS) {
            if (!OF_THE_METHOD.contains(key) && analysis.setting(key).isPresent()) {
                form = form.with(key, analysis.setting(key).get());
            }
        }
        Map<String, Spec> options = new LinkedHashMap<>(analysis.options());
        try {
            options.keySet()
                    .retainAll(reliability.route(form).stream()
                            .flatMap(service -> service.options().stream()
                                    .flatMap(option -> Stream.of(option.name(), service.name() + "." + option.name())))
                            .toList());
        } catch (BadInputException e) {
            return Optional.empty();
        }
        return Optional.of(form.with("set", options).withSensitivities(false));
    }
}

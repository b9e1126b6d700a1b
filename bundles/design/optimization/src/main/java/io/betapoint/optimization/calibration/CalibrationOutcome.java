package io.betapoint.optimization.calibration;

import io.betapoint.api.Case;
import io.betapoint.api.Interval;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.CalibrationResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A finished search, with what its user must know of the factors. */
record CalibrationOutcome(
        Status status,
        CaseFit before,
        CaseFit after,
        Map<String, Interval> bounds,
        long calls,
        long reusedCalls,
        long rounds,
        long gradientCalls,
        List<Warning> warnings,
        List<String> notes)
        implements CalibrationResult {

    static CalibrationOutcome of(CalibrationProblem problem, FactorSearch search, CaseAnalyses analyses) {
        CaseFit after = search.after();
        Residuals residuals = after.residuals();
        List<Warning> warnings = new ArrayList<>(search.failure().stream().toList());
        List<Case> leftOut = IntStream.range(0, residuals.values.length)
                .filter(i -> residuals.weight(i) > 0 && Double.isNaN(residuals.values[i]))
                .mapToObj(i -> after.cases().cases().get(i).declared())
                .toList();
        if (!leftOut.isEmpty() && !residuals.isEmpty()) {
            warnings.add(new Warning(
                    "cases-left-out",
                    "the factors were fitted without " + Case.describe(leftOut) + ", for want of a beta"));
        }
        Status status = warnings.isEmpty() ? after.cases().status() : Status.INCONCLUSIVE;
        if (search.failure().isEmpty()) {
            warnings.addAll(atBounds(after.design(), problem.ranges()));
            search.slopes()
                    .ifPresent(slopes -> warnings.addAll(
                            undetermined(List.copyOf(after.design().keySet()), slopes)));
        }
        warnings.addAll(after.cases().warnings());
        List<String> notes = new ArrayList<>(problem.notes());
        if (residuals.noise() > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "sampling leaves each beta uncertain by about %.3f, and the factors by what that would change",
                    residuals.noise()));
        }
        return new CalibrationOutcome(
                status,
                search.before(),
                after,
                problem.ranges(),
                analyses.calls,
                analyses.reusedCalls,
                analyses.rounds,
                analyses.gradientCalls,
                List.copyOf(warnings),
                List.copyOf(notes));
    }

    private static List<Warning> atBounds(Map<String, Double> design, Map<String, Interval> ranges) {
        List<Warning> warnings = new ArrayList<>();
        ranges.forEach((name, range) -> {
            double value = Objects.requireNonNull(design.get(name));
            if (value == range.lower() || value == range.upper()) {
                warnings.add(new Warning(
                        "factor-at-bound",
                        name + " is at its " + (value == range.lower() ? "lower" : "upper")
                                + " bound, and a better fit may lie beyond it"));
            }
        });
        return warnings;
    }

    private static List<Warning> undetermined(List<String> names, LinearizedBetas slopes) {
        List<Warning> warnings = new ArrayList<>();
        slopes.withoutEffect()
                .forEach(j -> warnings.add(new Warning(
                        "factor-without-effect",
                        "no beta changes with " + names.get(j) + " here, so the cases do not determine it")));
        String confounded = slopes.confounded().mapToObj(names::get).collect(Collectors.joining(", "));
        if (!confounded.isEmpty()) {
            warnings.add(new Warning(
                    "factors-not-unique",
                    "the cases cannot tell " + confounded + " apart, so other values fit as well as these; make one of"
                            + " them a constant, or add cases in which they act differently"));
        }
        return warnings;
    }

    @Override
    public List<ServiceInfo> services() {
        return Stream.of(after, before)
                .flatMap(fit -> fit.cases().services().stream())
                .collect(Collectors.toMap(
                        service -> service.kind() + " " + service.name(),
                        service -> service,
                        (one, other) -> one,
                        TreeMap::new))
                .values()
                .stream()
                .toList();
    }
}

package io.betapoint.commands.dakota;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.StoppedException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Computes the values, gradients and Hessians of one of Dakota's evaluations. Each evaluation needs a new instance,
 * since the instance caches analyses and counts their calls.
 *
 * <p>Gradients of beta and pf are the sensitivities of the analysis. Other gradients are central differences, (f(x + h)
 * - f(x - h)) / 2h, and Hessians are central differences of gradients.
 */
public final class AnalysisDriver {
    /** The reply by which Dakota recognizes a failed evaluation. */
    public static final String FAILURE = "fail\n";

    /**
     * The step for formulas. It is near the cube root of the machine epsilon, where the errors of a central difference
     * balance.
     */
    private static final double EXACT_RELATIVE_STEP = 1e-5;

    /**
     * The step for a model's rounded output, and for gradients from a design point, which have about three correct
     * digits. A much smaller step would measure only that noise.
     */
    private static final double NOISY_RELATIVE_STEP = 1e-2;

    private final Reliability reliability;
    private final Studies studies;
    private final Analysis analysis;
    private final Monitor monitor;
    private final PrintWriter err;
    private final Map<List<Object>, Result> results = new HashMap<>();
    private final Map<String, Double> values = new LinkedHashMap<>();
    private final List<String> derivativeVariables = new ArrayList<>();
    private boolean needsDerivatives;
    private long calls;

    public AnalysisDriver(
            Reliability reliability, Studies studies, Analysis analysis, Monitor monitor, PrintWriter err) {
        this.reliability = reliability;
        this.studies = studies;
        this.analysis = analysis;
        this.monitor = monitor;
        this.err = err;
    }

    /** Returns the text of the results file, or {@link #FAILURE} if there is no trustworthy result at this point. */
    public String evaluate(Problem problem, EvaluationRequest request) {
        Map<String, String> constants = VariableLabels.bind(problem, request.variables());
        request.variables().forEach((label, value) -> values.put(constants.get(label), value.number(label)));
        request.derivativeVariables().forEach(label -> derivativeVariables.add(constants.get(label)));
        List<DakotaResponse> responses = DakotaResponse.of(problem, request.responses());
        responses.forEach(this::noteMeaning);
        needsDerivatives = request.responses().stream().anyMatch(each -> each.gradient() || each.hessian());
        reliability.route(analysis.over(problem.defaults()));
        StringBuilder text = new StringBuilder();
        StringBuilder gradients = new StringBuilder();
        StringBuilder hessians = new StringBuilder();
        try {
            for (int k = 0; k < responses.size(); k++) {
                EvaluationRequest.ActiveSetEntry entry = request.responses().get(k);
                DakotaResponse response = responses.get(k);
                if (entry.value()) {
                    text.append(format(response, value(problem, response, values)) + " " + response.label() + "\n");
                }
                if (entry.gradient()) {
                    gradients.append("[ " + format(response, gradient(problem, response, values)) + " ]\n");
                }
                if (entry.hessian()) {
                    hessians.append("[[ " + format(response, hessian(problem, response)) + " ]]\n");
                }
            }
            return text.append(gradients).append(hessians).toString();
        } catch (BadInputException e) {
            // Check the problem at the file's own values, which throws if the file is at fault. Otherwise only Dakota's
            // point is invalid, as when it makes a standard deviation negative.
            reliability.check(problem);
            return failure(e);
        } catch (ModelFailedException | StoppedException e) {
            return failure(e);
        }
    }

    private String failure(BetapointException cause) {
        err.println("betapoint: this evaluation fails: " + cause.getMessage());
        return FAILURE;
    }

    /** Says what a default label is taken for, since its place alone decides that. */
    private void noteMeaning(DakotaResponse response) {
        if (!response.label().equals(response.descriptor())) {
            err.println("betapoint: " + response.label() + " is taken for " + response.descriptor());
        }
    }

    private static String format(DakotaResponse response, double... numbers) {
        if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new ModelFailedException(
                    response.label() + " has no finite value or derivative here, by this method", null);
        }
        return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    private double value(Problem problem, DakotaResponse response, Map<String, Double> at) {
        if (!response.isProbabilistic()) {
            try (Study study = studies.open(problem.define(at), withinBudget(problem), monitor)) {
                double value = response.in(study).value(study.start());
                calls += study.calls();
                return value;
            }
        }
        Result result = analyze(problem, response, at);
        return (response.kind() == DakotaResponse.Kind.BETA ? result.beta() : result.pf()).orElse(Double.NaN);
    }

    private double[] gradient(Problem problem, DakotaResponse response, Map<String, Double> at) {
        if (!response.isProbabilistic()) {
            return derivativeVariables.stream()
                    .mapToDouble(name -> derivative(problem, response, at, name))
                    .toArray();
        }
        List<Result.Sensitivity> all = analyze(problem, response, at).sensitivities();
        return derivativeVariables.stream()
                .mapToDouble(name -> all.stream()
                        .filter(one ->
                                one.name().equals(name) && one.parameter().equals("value"))
                        .mapToDouble(one -> response.kind() == DakotaResponse.Kind.BETA ? one.beta() : one.pf())
                        .findFirst()
                        .orElse(Double.NaN))
                .toArray();
    }

    /**
     * Differentiates a deterministic response. A study adapts its step to the model's precision, so it is preferred,
     * but it can differentiate by design variables only.
     */
    private double derivative(Problem problem, DakotaResponse response, Map<String, Double> at, String name) {
        try (Study study = studies.open(problem.define(at), withinBudget(problem), monitor)) {
            if (problem.model().isPresent() && study.variables().contains(name)) {
                double slope = response.in(study)
                        .gradient(study.start())[study.variables().indexOf(name)];
                calls += study.calls();
                return slope;
            }
        }
        double step = step(at, name, problem.model().isPresent() ? NOISY_RELATIVE_STEP : EXACT_RELATIVE_STEP);
        return (value(problem, response, shifted(at, name, step)) - value(problem, response, shifted(at, name, -step)))
                / (2 * step);
    }

    /** Returns the Hessian row by row, averaged with its transpose to make it symmetric. */
    private double[] hessian(Problem problem, DakotaResponse response) {
        int n = derivativeVariables.size();
        double[] hessian = new double[n * n];
        for (int a = 0; a < n; a++) {
            double step = step(values, derivativeVariables.get(a), NOISY_RELATIVE_STEP);
            double[] above = gradient(problem, response, shifted(values, derivativeVariables.get(a), step));
            double[] below = gradient(problem, response, shifted(values, derivativeVariables.get(a), -step));
            for (int b = 0; b < n; b++) {
                double half = (above[b] - below[b]) / (4 * step);
                hessian[a * n + b] += half;
                hessian[b * n + a] += half;
            }
        }
        return hessian;
    }

    private static double step(Map<String, Double> at, String name, double relativeStep) {
        double value = Objects.requireNonNull(at.get(name));
        return relativeStep * (value == 0 ? 1 : Math.abs(value));
    }

    private static Map<String, Double> shifted(Map<String, Double> at, String name, double step) {
        Map<String, Double> moved = new LinkedHashMap<>(at);
        moved.merge(name, step, Double::sum);
        return moved;
    }

    /** Dakota asks for no verdict, for which a system's limit states might each be analysed alone. */
    private static Problem withoutTargets(Problem problem) {
        Map<String, Spec> form = new LinkedHashMap<>(problem.toSpec().mapping("a problem"));
        form.remove("target_beta");
        return Problem.fromSpec(Spec.of(form));
    }

    /** Runs the analysis at a point, or reuses it, since one result holds beta, pf and the gradients of both. */
    private Result analyze(Problem problem, DakotaResponse response, Map<String, Double> at) {
        return results.computeIfAbsent(List.of(response.name(), at), any -> {
            Problem own = response.name().isEmpty() ? withoutTargets(problem) : problem.only(response.name());
            Result result = reliability.analyze(
                    own.define(at), withinBudget(problem).withSensitivities(needsDerivatives), monitor);
            calls += result.calls();
            result.warnings()
                    .forEach(warning -> err.println("betapoint: " + response.label() + ": warning (" + warning.code()
                            + "): " + warning.message()));
            if (result.status() == Status.INCONCLUSIVE) {
                throw new ModelFailedException("the analysis for " + response.label() + " is inconclusive", null);
            }
            return result;
        });
    }

    /** Returns the analysis with the calls that remain, since {@code --max-calls} limits the whole evaluation. */
    private Analysis withinBudget(Problem problem) {
        Analysis whole = analysis.over(problem.defaults());
        if (whole.maxCalls() <= calls) {
            throw new ModelFailedException("the budget of " + calls + " calls ran out", null);
        }
        return whole.setting("max_calls").isEmpty() ? analysis : analysis.withMaxCalls(whole.maxCalls() - calls);
    }
}

package io.betapoint.commands.dakota;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.Spelling;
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
import java.util.stream.Stream;

/** Answers one evaluation. */
public final class Driver {
    public static final String FAILURE = "fail\n";

    /** Shares of a value. A formula is exact, while a gradient from a design point has about three digits. */
    private static final double FORMULA_STEP = 1e-5;

    private static final double WIDE_STEP = 1e-2;

    private final Reliability reliability;
    private final Studies studies;
    private final Analysis analysis;
    private final Monitor monitor;
    private final PrintWriter err;
    private final Map<List<Object>, Result> results = new HashMap<>();
    private final Map<String, Double> values = new LinkedHashMap<>();
    private final List<String> by = new ArrayList<>();
    private boolean derivatives;
    private long calls;

    public Driver(Reliability reliability, Studies studies, Analysis analysis, Monitor monitor, PrintWriter err) {
        this.reliability = reliability;
        this.studies = studies;
        this.analysis = analysis;
        this.monitor = monitor;
        this.err = err;
    }

    /** The text of the results, or {@link #FAILURE} where this point has none that can be trusted. */
    public String answer(Problem problem, Request request) {
        request.variables()
                .forEach((label, value) -> values.put(constant(problem, label, value.place()), value.number(label)));
        request.derivativeVariables().forEach(label -> by.add(constant(problem, label, Place.NONE)));
        List<Quantity> quantities = Quantity.of(problem, request.responses());
        derivatives = request.responses().stream().anyMatch(each -> each.gradient() || each.hessian());
        reliability.route(analysis.over(problem.defaults()));
        StringBuilder text = new StringBuilder();
        StringBuilder gradients = new StringBuilder();
        StringBuilder hessians = new StringBuilder();
        try {
            for (int k = 0; k < quantities.size(); k++) {
                Request.Wanted wanted = request.responses().get(k);
                Quantity quantity = quantities.get(k);
                if (wanted.value()) {
                    text.append(numbers(quantity, value(problem, quantity, values)) + " " + quantity.label() + "\n");
                }
                if (wanted.gradient()) {
                    gradients.append("[ " + numbers(quantity, gradient(problem, quantity, values)) + " ]\n");
                }
                if (wanted.hessian()) {
                    hessians.append("[[ " + numbers(quantity, hessian(problem, quantity)) + " ]]\n");
                }
            }
            return text.append(gradients).append(hessians).toString();
        } catch (BadInputException e) {
            // If the file is sound at its own values, it is this point that has no meaning.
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

    /** APREPRO cannot have brackets in a name, so A_2 stands for A[2]. */
    private static String constant(Problem problem, String label, Place place) {
        return Stream.of(label, label.replaceFirst("_(\\d+)$", "[$1]"))
                .filter(problem.constants()::containsKey)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        place,
                        Spelling.quote(label) + " is no constant or design variable of the problem; "
                                + Spelling.suggest(label, problem.constants().keySet())));
    }

    private static String numbers(Quantity quantity, double... numbers) {
        if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new ModelFailedException(
                    quantity.label() + " has no finite value or derivative here, by this method", null);
        }
        return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    private double value(Problem problem, Quantity quantity, Map<String, Double> at) {
        if (!quantity.isProbabilistic()) {
            try (Study study = studies.open(problem.define(at), withinBudget(problem), monitor)) {
                double value = quantity.in(study).value(study.start());
                calls += study.calls();
                return value;
            }
        }
        Result result = analyze(problem, quantity, at);
        return (quantity.kind() == Quantity.Kind.BETA ? result.beta() : result.pf()).orElse(Double.NaN);
    }

    private double[] gradient(Problem problem, Quantity quantity, Map<String, Double> at) {
        if (!quantity.isProbabilistic()) {
            return by.stream()
                    .mapToDouble(name -> derivative(problem, quantity, at, name))
                    .toArray();
        }
        List<Result.Sensitivity> all = analyze(problem, quantity, at).sensitivities();
        return by.stream()
                .mapToDouble(name -> all.stream()
                        .filter(one ->
                                one.name().equals(name) && one.parameter().equals("value"))
                        .mapToDouble(one -> quantity.kind() == Quantity.Kind.BETA ? one.beta() : one.pf())
                        .findFirst()
                        .orElse(Double.NaN))
                .toArray();
    }

    /** A study suits its step to a model's rounding, but knows design variables only. */
    private double derivative(Problem problem, Quantity quantity, Map<String, Double> at, String name) {
        try (Study study = studies.open(problem.define(at), withinBudget(problem), monitor)) {
            if (problem.model().isPresent() && study.variables().contains(name)) {
                double slope = quantity.in(study)
                        .gradient(study.start())[study.variables().indexOf(name)];
                calls += study.calls();
                return slope;
            }
        }
        double step = step(at, name, problem.model().isPresent() ? WIDE_STEP : FORMULA_STEP);
        return (value(problem, quantity, moved(at, name, step)) - value(problem, quantity, moved(at, name, -step)))
                / (2 * step);
    }

    /** Central differences of gradients, by rows. */
    private double[] hessian(Problem problem, Quantity quantity) {
        int n = by.size();
        double[] hessian = new double[n * n];
        for (int a = 0; a < n; a++) {
            double step = step(values, by.get(a), WIDE_STEP);
            double[] above = gradient(problem, quantity, moved(values, by.get(a), step));
            double[] below = gradient(problem, quantity, moved(values, by.get(a), -step));
            for (int b = 0; b < n; b++) {
                double half = (above[b] - below[b]) / (4 * step);
                hessian[a * n + b] += half;
                hessian[b * n + a] += half;
            }
        }
        return hessian;
    }

    private static double step(Map<String, Double> at, String name, double share) {
        double value = Objects.requireNonNull(at.get(name));
        return share * (value == 0 ? 1 : Math.abs(value));
    }

    private static Map<String, Double> moved(Map<String, Double> at, String name, double step) {
        Map<String, Double> moved = new LinkedHashMap<>(at);
        moved.merge(name, step, Double::sum);
        return moved;
    }

    /** One analysis serves beta, pf and their gradients. */
    private Result analyze(Problem problem, Quantity quantity, Map<String, Double> at) {
        return results.computeIfAbsent(List.of(quantity.name(), at), any -> {
            Problem own = quantity.name().isEmpty() ? problem : problem.only(quantity.name());
            Result result =
                    reliability.analyze(own.define(at), withinBudget(problem).withSensitivities(derivatives), monitor);
            calls += result.calls();
            result.warnings()
                    .forEach(warning -> err.println("betapoint: " + quantity.label() + ": warning (" + warning.code()
                            + "): " + warning.message()));
            if (result.status() == Status.INCONCLUSIVE) {
                throw new ModelFailedException("the analysis for " + quantity.label() + " is inconclusive", null);
            }
            return result;
        });
    }

    /** The budget is that of the whole evaluation. */
    private Analysis withinBudget(Problem problem) {
        Analysis whole = analysis.over(problem.defaults());
        if (whole.maxCalls() <= calls) {
            throw new ModelFailedException("the budget of " + calls + " calls ran out", null);
        }
        return whole.setting("max_calls").isEmpty() ? analysis : analysis.withMaxCalls(whole.maxCalls() - calls);
    }
}

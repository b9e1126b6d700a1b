package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.DesignVariable;
import io.betapoint.api.Interval;
import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.input.Constants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A problem's goal in numbers, and its formulas of constants at any design. */
final class DesignSpace {
    private static final double STEP = 1e-6;

    private final Problem problem;
    private final List<String> names;
    private final List<Interval> bounds = new ArrayList<>();
    private final double[] start;
    private final Map<String, Double> targets = new LinkedHashMap<>();

    DesignSpace(Problem problem, BoundServices services) {
        this.problem = problem;
        List<DesignVariable> variables = problem.goal().variables();
        names = variables.stream().map(DesignVariable::name).toList();
        Map<String, Double> constants = new Constants(problem.constants(), services).values();
        start = names.stream()
                .mapToDouble(name -> Objects.requireNonNull(constants.get(name)))
                .toArray();
        for (DesignVariable variable : variables) {
            double lower = value(problem, "lower of " + variable.name(), variable.lower(), services);
            double upper = value(problem, "upper of " + variable.name(), variable.upper(), services);
            if (lower >= upper) {
                throw variable.lower()
                        .error("lower of " + variable.name() + " must be below its upper, but " + lower
                                + " is not below " + upper);
            }
            bounds.add(new Interval(lower, upper));
        }
        problem.goal().targets().forEach((name, target) -> {
            double beta = value(problem, "target_beta", target, services);
            if (Math.abs(beta) > StandardNormal.REACH) {
                throw target.error("target_beta must be within " + StandardNormal.REACH + " of 0, but is " + target);
            }
            targets.put(name, beta);
        });
    }

    List<String> names() {
        return names;
    }

    List<Interval> bounds() {
        return Collections.unmodifiableList(bounds);
    }

    double[] start() {
        return start.clone();
    }

    Map<String, Double> targets() {
        return Collections.unmodifiableMap(targets);
    }

    /** A copy of a caller's design. */
    double[] checked(double[] design) {
        if (design.length != names.size() || !Vectors.isFinite(design)) {
            throw new IllegalArgumentException("a design needs a finite value for each of " + names);
        }
        return design.clone();
    }

    /** A problem with this one's design variables, at a design. */
    Problem at(Problem variant, double[] design) {
        Map<String, Double> values = new HashMap<>();
        IntStream.range(0, design.length).forEach(j -> values.put(names.get(j), design[j]));
        return variant.define(values);
    }

    /** Throws a {@link BadInputException} unless the formula has a value that no random variable enters. */
    double evaluate(Spec formula, double[] design, BoundServices services) {
        return value(at(problem, checked(design)), formula.toString(), formula, services);
    }

    private static double value(Problem problem, String what, Spec formula, BoundServices services) {
        Map<String, Spec> definitions = new LinkedHashMap<>();
        if (!formula.isNumber()) {
            definitions.putAll(problem.constants());
            definitions.putAll(Mentions.needed(formula, problem.formulas()));
        }
        definitions.put(what, formula);
        return Objects.requireNonNull(
                new Constants(definitions, services).values().get(what));
    }

    /** The gradient of a function that is exact and costs nothing. */
    double[] differences(ToDoubleFunction<double[]> function, double[] design) {
        return IntStream.range(0, design.length)
                .mapToDouble(j -> central(function, design, j, STEP))
                .toArray();
    }

    double central(ToDoubleFunction<double[]> function, double[] design, int j, double share) {
        double[] above = moved(design, j, share);
        double[] below = moved(design, j, -share);
        return (function.applyAsDouble(above) - function.applyAsDouble(below)) / (above[j] - below[j]);
    }

    /** A neighbour for a one-sided difference. */
    double[] beside(double[] design, int j) {
        double[] above = moved(design, j, STEP);
        double[] below = moved(design, j, -STEP);
        return above[j] - design[j] > (design[j] - below[j]) / 2 ? above : below;
    }

    /** The size by which a change of a variable is judged. */
    double scale(double[] design, int j) {
        Interval range = bounds.get(j);
        return Math.max(Math.abs(design[j]), Math.min(1, 0.01 * (range.upper() - range.lower())));
    }

    /** Stays within the bounds, beyond which a model may have no value, unless the caller has left them. */
    private double[] moved(double[] design, int j, double share) {
        double[] moved = design.clone();
        moved[j] += share * scale(design, j);
        Interval range = bounds.get(j);
        if (range.contains(design[j])) {
            moved[j] = Math.max(range.lower(), Math.min(range.upper(), moved[j]));
        }
        return moved;
    }
}

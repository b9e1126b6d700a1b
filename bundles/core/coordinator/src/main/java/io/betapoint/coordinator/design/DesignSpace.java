package io.betapoint.coordinator.design;

import io.betapoint.api.DesignVariable;
import io.betapoint.api.Interval;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Choices;
import io.betapoint.coordinator.codes.Targets;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.input.Constants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The bounds, start and targets of a design problem as numbers, and the steps of differences within those bounds.
 */
public final class DesignSpace {
    /**
     * For exact functions. It keeps both the truncation error of a one-sided difference and the rounding error near or
     * below 1e-6.
     */
    static final double RELATIVE_STEP = 1e-6;

    /** A variable at or near zero has no size of its own, so its step is taken relative to this share of its range. */
    private static final double MIN_SCALE_OF_RANGE = 0.01;

    private final List<String> names;
    private final List<Interval> bounds = new ArrayList<>();
    private final List<Optional<Choices>> choices = new ArrayList<>();
    private final double[] start;
    private final Targets targets;

    DesignSpace(Problem problem, BoundServices services) {
        List<DesignVariable> variables = problem.goal().variables();
        names = variables.stream().map(DesignVariable::name).toList();
        Map<String, Double> constants = new Constants(problem.constants(), services).values();
        start = names.stream()
                .mapToDouble(name -> Objects.requireNonNull(constants.get(name)))
                .toArray();
        for (DesignVariable variable : variables) {
            double lower = Targets.value(problem, "lower of " + variable.name(), variable.lower(), services);
            double upper = Targets.value(problem, "upper of " + variable.name(), variable.upper(), services);
            if (lower >= upper) {
                throw variable.lower()
                        .error("lower of " + variable.name() + " must be below its upper, but " + lower
                                + " is not below " + upper);
            }
            Optional<Choices> own = DiscreteChoices.of(variable, new Interval(lower, upper));
            choices.add(own);
            bounds.add(own.map(each -> new Interval(each.value(0), each.value(each.count() - 1)))
                    .orElse(new Interval(lower, upper)));
        }
        targets = Targets.of(problem, services);
    }

    Optional<Choices> choices(int variable) {
        return choices.get(variable);
    }

    OptionalDouble systemTarget() {
        return targets.ofSystem();
    }

    List<String> names() {
        return names;
    }

    List<Interval> bounds() {
        return Collections.unmodifiableList(bounds);
    }

    /** The bounds of a problem's design variables, in their order. */
    public static Map<String, Interval> boundsByName(Problem problem, BoundServices services) {
        Map<String, Interval> named = new LinkedHashMap<>();
        if (!problem.goal().variables().isEmpty()) {
            DesignSpace space = new DesignSpace(problem, services);
            IntStream.range(0, space.names.size()).forEach(j -> named.put(space.names.get(j), space.bounds.get(j)));
        }
        return Collections.unmodifiableMap(named);
    }

    double[] start() {
        return start.clone();
    }

    Map<String, Double> targets() {
        return targets.ofLimitStates();
    }

    /** Validates a caller's design, and returns a copy. */
    double[] checked(double[] design) {
        if (design.length != names.size() || !Vectors.isFinite(design)) {
            throw new IllegalArgumentException("a design needs a finite value for each of " + names);
        }
        return design.clone();
    }

    /** A problem with its design variables at a design. */
    public static Problem at(Problem problem, double[] design) {
        List<DesignVariable> variables = problem.goal().variables();
        Map<String, Double> values = new HashMap<>();
        IntStream.range(0, design.length)
                .forEach(j -> values.put(variables.get(j).name(), design[j]));
        return problem.define(values);
    }

    /** A central difference, for a function that is exact and calls no model. */
    double central(ToDoubleFunction<double[]> function, double[] design, int j) {
        double[] above = moved(design, j, RELATIVE_STEP);
        double[] below = moved(design, j, -RELATIVE_STEP);
        return (function.applyAsDouble(above) - function.applyAsDouble(below)) / (above[j] - below[j]);
    }

    /** The neighbouring design for a one-sided difference of an exact function. */
    double[] beside(double[] design, int j) {
        return beside(design, j, RELATIVE_STEP);
    }

    /** The neighbouring design above, unless the upper bound leaves too little room. */
    double[] beside(double[] design, int j, double relativeStep) {
        double[] above = moved(design, j, relativeStep);
        double[] below = moved(design, j, -relativeStep);
        return above[j] - design[j] > (design[j] - below[j]) / 2 ? above : below;
    }

    /** The magnitude to which a variable's step is relative. */
    double scale(double[] design, int j) {
        Interval range = bounds.get(j);
        return Math.max(Math.abs(design[j]), Math.min(1, MIN_SCALE_OF_RANGE * (range.upper() - range.lower())));
    }

    /**
     * Moves one variable by a relative step. A design within the bounds stays within them, since the model may have no
     * value outside.
     */
    double[] moved(double[] design, int j, double relativeStep) {
        double[] moved = design.clone();
        moved[j] += relativeStep * scale(design, j);
        Interval range = bounds.get(j);
        if (range.contains(design[j])) {
            moved[j] = Math.max(range.lower(), Math.min(range.upper(), moved[j]));
        }
        return moved;
    }
}

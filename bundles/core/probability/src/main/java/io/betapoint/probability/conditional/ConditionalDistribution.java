package io.betapoint.probability.conditional;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.probability.marginal.VariableMarginal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The distribution of one variable as a function of its random parameters. Several threads may use it at once. It is
 * made anew for each point, unless it has a {@link LocationScaleForm}.
 */
final class ConditionalDistribution {
    /** The relative step of a central difference, near the cube root of a double's precision. */
    private static final double STEP = 6e-6;

    /** A parameter that passes through zero keeps a step of this share of the usual one, so that x still moves. */
    private static final double MIN_STEP_SHARE = 1e-3;

    /** Rough counts of operations for one sample, by a known form and by a new distribution. */
    private static final long FORM_OPERATIONS = 20;

    private static final long CREATION_OPERATIONS = 2000;

    private final VariableMarginal marginal;
    private final Map<String, double[]> inputs;
    private final List<RandomInput> random;
    private final double[] medians;
    private final Distribution atMedians;
    private final Optional<LocationScaleForm> form;

    /** An input whose formula uses random variables. The position is its place in a list, or else 0. */
    record RandomInput(String name, int position, Spec formula) {}

    /**
     * Throws a {@link BadInputException} if the variable is invalid at the medians.
     *
     * @param inputs the values of the constant inputs, with room for the random ones
     * @param medians the values of the random inputs at the medians of the variables that they use
     */
    ConditionalDistribution(
            String name,
            VariableMarginal marginal,
            Map<String, double[]> inputs,
            List<RandomInput> random,
            double[] medians) {
        this.marginal = marginal;
        this.inputs = inputs;
        this.random = random;
        this.medians = medians;
        this.atMedians = create(marginal, inputs, random, medians, name);
        this.form = marginal.isTruncated() || atMedians.isDiscrete()
                ? Optional.empty()
                : LocationScaleForm.of(
                        random.stream().map(RandomInput::name).toList(),
                        with(inputs, random, medians),
                        atMedians,
                        values -> create(marginal, inputs, random, values, name));
    }

    private static Map<String, double[]> with(Map<String, double[]> inputs, List<RandomInput> random, double[] values) {
        Map<String, double[]> all = new HashMap<>(inputs);
        for (int k = 0; k < values.length; k++) {
            double[] list =
                    Objects.requireNonNull(all.get(random.get(k).name())).clone();
            list[random.get(k).position()] = values[k];
            all.put(random.get(k).name(), list);
        }
        return all;
    }

    private static Distribution create(
            VariableMarginal marginal,
            Map<String, double[]> inputs,
            List<RandomInput> random,
            double[] values,
            String name) {
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                throw random.get(k)
                        .formula()
                        .error(name + ": " + random.get(k).name() + " must be a finite number, but is " + values[k]);
            }
        }
        return marginal.create(with(inputs, random, values), name);
    }

    VariableMarginal marginal() {
        return marginal;
    }

    /** The distribution with its parameters at the medians of the variables that they use. */
    Distribution atMedians() {
        return atMedians;
    }

    long operations() {
        return form.isPresent() ? FORM_OPERATIONS : CREATION_OPERATIONS;
    }

    /** Throws a {@link BadInputException} with its place and cause if the values are invalid. */
    Distribution require(double[] values, String name) {
        return create(marginal, inputs, random, values, name);
    }

    /** Empty if the values are invalid. */
    Optional<Distribution> at(double[] values) {
        try {
            return Optional.of(require(values, ""));
        } catch (BadInputException invalid) {
            return Optional.empty();
        }
    }

    /**
     * Maps a row of normal scores to values in place, with NaN where the parameters are invalid.
     *
     * @param values a row for each random parameter
     */
    void map(double[][] values, double[] row, int count, boolean tabulated) {
        if (form.isPresent() && form.get().holds(values, count)) {
            form.get().map(values, row, count, tabulated);
            return;
        }
        double[] own = new double[values.length];
        Optional<Distribution> distribution = Optional.empty();
        for (int s = 0; s < count; s++) {
            // Make one distribution for each run of equal values, as finite differences and discrete variables give.
            boolean changed = s == 0;
            for (int k = 0; k < own.length; k++) {
                changed |= own[k] != values[k][s];
                own[k] = values[k][s];
            }
            if (form.isPresent() && form.get().holds(own)) {
                row[s] = form.get().value(own, row[s], tabulated);
            } else {
                distribution = changed ? at(own) : distribution;
                row[s] = distribution.isPresent() ? distribution.get().fromStandard(row[s]) : Double.NaN;
            }
        }
    }

    /** The derivative of the value by one random parameter, at a fixed score. */
    double slope(double[] values, int parameter, double z) {
        if (form.isPresent() && form.get().holds(values)) {
            return form.get().slope(values, parameter, z);
        }
        double size = Math.max(Math.abs(values[parameter]), MIN_STEP_SHARE * Math.abs(medians[parameter]));
        double step = STEP * (size > 0 ? size : 1);
        double above = valueAt(values, parameter, step, z);
        double below = valueAt(values, parameter, -step, z);
        if (Double.isNaN(above + below)) {
            // The parameter is at an end of its domain.
            double centre = valueAt(values, parameter, 0, z);
            return Double.isNaN(above) ? (centre - below) / step : (above - centre) / step;
        }
        return (above - below) / (2 * step);
    }

    private double valueAt(double[] values, int parameter, double step, double z) {
        double[] moved = values.clone();
        moved[parameter] += step;
        return at(moved).map(distribution -> distribution.fromStandard(z)).orElse(Double.NaN);
    }
}

package io.betapoint.api.distribution;

import io.betapoint.api.BadInputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** The values of one variable's parameters, all finite, with the means to reject them at their place. */
public final class Parameters {
    private final Map<String, double[]> values;
    private final Map<String, List<Distribution>> distributions;
    private final BiFunction<String, String, BadInputException> errors;

    /**
     * Wraps values without copying them.
     *
     * @param values one entry for a number, any count for a list
     * @param errors makes the error for a parameter's name and a reason
     */
    public Parameters(Map<String, double[]> values, BiFunction<String, String, BadInputException> errors) {
        this(values, Map.of(), errors);
    }

    private Parameters(
            Map<String, double[]> values,
            Map<String, List<Distribution>> distributions,
            BiFunction<String, String, BadInputException> errors) {
        this.values = values;
        this.distributions = distributions;
        this.errors = errors;
    }

    /** These parameters, with the {@link #distributions} that one of them lists. */
    public Parameters withDistributions(String name, List<Distribution> listed) {
        Map<String, List<Distribution>> all = new HashMap<>(distributions);
        all.put(name, List.copyOf(listed));
        return new Parameters(values, all, errors);
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(values.keySet());
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public double number(String name) {
        double[] value = list(name);
        if (value.length != 1) {
            throw error(name, name + " must be one number, but is a list");
        }
        return value[0];
    }

    public double number(String name, double otherwise) {
        return has(name) ? number(name) : otherwise;
    }

    public double positive(String name) {
        return above(name, 0, "0");
    }

    /** A number that must exceed a bound, which the error calls {@code boundName}. */
    public double above(String name, double bound, String boundName) {
        double value = number(name);
        if (!(value > bound)) {
            throw error(name, name + " must be above " + boundName + ", but is " + value);
        }
        return value;
    }

    public double[] list(String name) {
        double[] value = values.get(name);
        if (value == null) {
            throw error(name, name + " is missing");
        }
        return value.clone();
    }

    /**
     * The distributions of a parameter that lists them, each with a {@code weight}, as the components of a mixture do.
     * {@link #list} gives the weights in the same order.
     */
    public List<Distribution> distributions(String name) {
        List<Distribution> listed = distributions.get(name);
        if (listed == null) {
            throw error(
                    name,
                    name + " must list distributions, as in [{distribution: normal, mean: 1, std: 2,"
                            + " weight: 0.9}, ...]");
        }
        return listed;
    }

    /** An error at a parameter's place, for the caller to throw. */
    public BadInputException error(String name, String reason) {
        return errors.apply(name, reason);
    }
}

package io.betapoint.probability.marginal;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import io.betapoint.probability.family.MeasuredValues;
import io.betapoint.probability.fit.MaximumLikelihood;
import io.betapoint.probability.fit.QuantileMatching;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The checked mapping of one variable, with every number that it needs under a flat name. A quantile, a bound and a
 * component's parameter are each one of the {@link #inputs}, so that whoever evaluates those need not know the keys.
 * {@link MarginalFactory} makes the distribution from their values.
 */
final class MarginalDefinition {
    static final String PREDICTIVE = "predictive";
    static final String MAXIMUM_LIKELIHOOD = "maximum-likelihood";
    static final String CHARACTERISTIC = "characteristic";
    static final String FRACTILE = "fractile";
    static final String MAXIMUM_OF = "maximum_of";
    static final String MINIMUM_OF = "minimum_of";
    static final String WEIGHT = "weight";
    static final String LOWER_BOUND = "lower truncate";
    static final String UPPER_BOUND = "upper truncate";

    /** The keys that any family takes. A family with a parameter of the same name gets that parameter instead. */
    static final List<String> STATEMENTS =
            List.of(CHARACTERISTIC, FRACTILE, "median", "quantiles", MAXIMUM_OF, MINIMUM_OF, MeasuredValues.KEY, "fit");

    final FamilyParameters family;

    /** The inputs that go to the family as they are. */
    final List<String> parameters = new ArrayList<>();

    /** The probability of each input that is a quantile, apart from the characteristic value. */
    final Map<String, Double> quantiles = new LinkedHashMap<>();

    /** The definitions under each parameter that lists distributions. */
    final Map<String, List<MarginalDefinition>> components = new LinkedHashMap<>();

    private final String variable;
    private final Spec mapping;
    private final Map<String, Spec> stated = new HashMap<>();
    private final Map<String, Spec> inputs = new LinkedHashMap<>();

    MarginalDefinition(String variable, Spec mapping, FamilyParameters family) {
        this.variable = variable;
        this.mapping = mapping;
        this.family = family;
        family.entries(variable, mapping).forEach((key, value) -> {
            if (STATEMENTS.contains(key) && !family.hasParameter(key)) {
                stated.put(key, value);
                readStatement(key, value);
            } else if (value.isList() && value.list(key).stream().anyMatch(Spec::isMapping)) {
                readComponents(key, value);
            } else {
                parameters.add(key);
                inputs.put(
                        key,
                        key.equals("cov") || key.equals("p") || value.isList() ? withoutPercent(value, key) : value);
            }
        });
        readTruncation(mapping.mapping(variable).get("truncate"));
        requireDetermined();
    }

    /** Each is a number, a formula, or a list of these. */
    Map<String, Spec> inputs() {
        return Collections.unmodifiableMap(inputs);
    }

    /** Whether the mapping has one of the {@link #STATEMENTS}. */
    boolean states(String key) {
        return stated.containsKey(key);
    }

    /** Whether the characteristic value is a quantile that the distribution must have. */
    boolean fixesCharacteristic() {
        return states(CHARACTERISTIC) && states(FRACTILE);
    }

    int quantileCount() {
        return quantiles.size() + (fixesCharacteristic() ? 1 : 0);
    }

    boolean isPredictive() {
        Spec fit = stated.get("fit");
        return fit == null || fit.text("fit").equals(PREDICTIVE);
    }

    /** The name among the inputs of a component's own input. Components are counted from 0. */
    static String ofComponent(String input, String key, int component) {
        return input + " of " + componentName(key, component);
    }

    static String componentName(String key, int component) {
        return key.replaceFirst("s$", "") + " " + (component + 1);
    }

    /** An error at the place of a key or an input, or else at the mapping. */
    BadInputException error(String key, String message) {
        return mapping.mapping(variable)
                .getOrDefault(key, inputs.getOrDefault(key, mapping))
                .error(message);
    }

    private void readStatement(String key, Spec value) {
        switch (key) {
            case "fit" -> {
                if (!List.of(PREDICTIVE, MAXIMUM_LIKELIHOOD).contains(value.text("fit of " + variable))) {
                    throw value.error("fit of " + variable + " must be " + PREDICTIVE + " or " + MAXIMUM_LIKELIHOOD
                            + ", but is " + value);
                }
            }
            case "quantiles" -> {
                if (!value.isMapping()) {
                    throw value.error("quantiles of " + variable + " must be as in {5%: 25, 95%: 60}, but is " + value);
                }
                value.mapping(key).forEach((probability, x) -> {
                    String name = "quantile " + probability;
                    quantiles.put(name, Spec.of(probability, x.place()).fraction("the probability of a quantile"));
                    inputs.put(name, x);
                });
            }
            case "median" -> {
                quantiles.put(key, 0.5);
                inputs.put(key, value);
            }
            case MeasuredValues.KEY -> {
                if (value.isMapping()) {
                    throw value.error("data of " + variable + " must be a list here; only a problem file can name a"
                            + " table, and in Java ProblemReader.readData reads one");
                }
                inputs.put(key, value);
            }
            default -> inputs.put(key, key.equals(FRACTILE) ? withoutPercent(value, key) : value);
        }
    }

    private Spec withoutPercent(Spec value, String key) {
        if (value.isList()) {
            return key.equals("cov")
                    ? value
                    : Spec.of(
                            value.list(key).stream()
                                    .map(item -> withoutPercent(item, key))
                                    .toList(),
                            value.place());
        }
        return !value.isNull() && !value.isMapping() && value.text(key).endsWith("%")
                ? Spec.of(value.fraction(key + " of " + variable), value.place())
                : value;
    }

    private void readComponents(String key, Spec list) {
        List<MarginalDefinition> definitions = new ArrayList<>();
        for (Spec item : list.list(key)) {
            int k = definitions.size();
            String name = componentName(key, k) + " of " + variable;
            Map<String, Spec> entries = new LinkedHashMap<>(item.mapping(name));
            Spec weight = entries.remove(WEIGHT);
            Spec familyName = entries.get("distribution");
            if (weight == null || familyName == null) {
                throw item.error(name + " needs a distribution and a weight, as in {distribution: normal, mean: 1,"
                        + " std: 2, weight: 0.9}");
            }
            for (String ofTheWhole : List.of("size", "unit", "elements")) {
                if (entries.containsKey(ofTheWhole)) {
                    throw item.error(name + " has no " + ofTheWhole + " of its own; give it to " + variable);
                }
            }
            MarginalDefinition definition =
                    new MarginalDefinition(name, Spec.of(entries, item.place()), family.other(familyName));
            definition.inputs.forEach((input, value) -> inputs.put(ofComponent(input, key, k), value));
            inputs.put(ofComponent(WEIGHT, key, k), withoutPercent(weight, WEIGHT));
            definitions.add(definition);
        }
        components.put(key, definitions);
    }

    private void readTruncation(@Nullable Spec truncate) {
        if (truncate == null) {
            return;
        }
        if (!truncate.isList() || truncate.list("truncate").size() != 2) {
            throw truncate.error("truncate of " + variable + " must be [lower, upper], with null for an open end");
        }
        for (int side = 0; side < 2; side++) {
            Spec bound = truncate.list("truncate").get(side);
            boolean open = bound.isNull()
                    || (!bound.isList()
                            && !bound.isMapping()
                            && bound.text("truncate").equalsIgnoreCase(side == 0 ? "-.inf" : ".inf"));
            if (!open) {
                inputs.put(side == 0 ? LOWER_BOUND : UPPER_BOUND, bound);
            }
        }
    }

    /** Refuses a mapping that says too little or too much to give one distribution. */
    private void requireDetermined() {
        Set<String> given = new LinkedHashSet<>(parameters);
        given.addAll(components.keySet());
        if (given.contains("cov") && given.contains("std")) {
            throw mapping.error(variable + " has both std and cov; give one");
        }
        if (states(MAXIMUM_OF) && states(MINIMUM_OF)) {
            throw mapping.error(variable + " has both maximum_of and minimum_of; give one");
        }
        boolean hasData = states(MeasuredValues.KEY);
        if (states("fit") && !hasData) {
            throw error("fit", variable + " has a fit, but no data; add them, as in data: [34.1, 38.7, 31.9]");
        }
        int count = quantileCount();
        boolean determined;
        if (hasData) {
            determined = count == 0
                    && !MaximumLikelihood.determined(family.info(), given).isEmpty();
        } else {
            determined = count == 0
                    ? family.accepts(given)
                    : !QuantileMatching.determined(family.info(), given, count).isEmpty();
        }
        if (!determined || (!components.isEmpty() && (hasData || count > 0))) {
            throw mapping.error(undetermined(given, hasData, count));
        }
    }

    private String undetermined(Set<String> given, boolean hasData, int count) {
        List<String> said = new ArrayList<>(given);
        if (count > 0) {
            said.add(count + (count == 1 ? " quantile" : " quantiles"));
        }
        if (hasData) {
            said.add(MeasuredValues.KEY);
        }
        String advice = "";
        if (hasData) {
            advice = "; data stand for the parameters that are left out, and go with no quantile";
        } else if (states(CHARACTERISTIC) && !states(FRACTILE)) {
            advice = "; a characteristic value needs its fractile, as in fractile: 5%";
        } else if (count > 0) {
            advice = "; each median, quantile or characteristic value stands for one parameter that is left out";
        }
        return variable + " has " + (said.isEmpty() ? "no parameters" : String.join(", ", said)) + ", but "
                + family.info().name() + " takes "
                + family.info().parameterSets().stream().map(String::valueOf).collect(Collectors.joining("; or "))
                + advice;
    }
}

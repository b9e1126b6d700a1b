package io.betapoint.probability.marginal;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.family.MeasuredValues;
import io.betapoint.probability.fit.FreeParameters;
import io.betapoint.probability.fit.MaximumLikelihood;
import io.betapoint.probability.fit.QuantileMatching;
import io.betapoint.probability.input.ServiceLookup;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a variable's distribution from the values of its {@linkplain MarginalDefinition#inputs inputs}. The parameters,
 * quantiles or data give a member of the family, which is then truncated, and of which the maximum or minimum is taken
 * last. It evaluates no formula, may be called again with other values, and may be used by several threads at once.
 */
final class MarginalFactory {
    private final MarginalDefinition definition;
    private final Map<String, List<MarginalFactory>> components = new LinkedHashMap<>();
    private final List<List<String>> setByQuantiles;

    /** This common case takes a short way, since an array may have a million different elements. */
    private final boolean hasOnlyParameters;

    /** A fit takes milliseconds, so it is kept while only the truncation or the count of a maximum changes. */
    private volatile @Nullable LatestFit latestFit;

    private record LatestFit(List<DoubleBuffer> from, Distribution distribution) {}

    MarginalFactory(MarginalDefinition definition) {
        this.definition = definition;
        hasOnlyParameters = definition.inputs().size() == definition.parameters.size();
        definition.components.forEach((key, listed) ->
                components.put(key, listed.stream().map(MarginalFactory::new).toList()));
        setByQuantiles = definition.quantileCount() == 0
                ? List.of()
                : QuantileMatching.determined(
                        definition.family.info(), Set.copyOf(definition.parameters), definition.quantileCount());
    }

    /**
     * Makes the distribution.
     *
     * @param values one entry for a number and any count for a list, under the name of each input
     * @param name the variable or element, with which the message of a {@link BadInputException} starts
     */
    Distribution create(Map<String, double[]> values, String name) {
        BiFunction<String, String, BadInputException> errors =
                (key, reason) -> definition.error(key, name + ": " + reason);
        if (hasOnlyParameters) {
            Parameters parameters =
                    FreeParameters.withStd(values.containsKey("cov") ? new HashMap<>(values) : values, errors);
            Distribution member = definition.family.create(parameters);
            requireUsable(member, parameters);
            return member;
        }
        Parameters inputs = new Parameters(values, errors);
        Map<String, double[]> own = new HashMap<>();
        definition.parameters.forEach(key -> own.put(key, Objects.requireNonNull(values.get(key))));
        List<StatedDistribution.DataFit> fits = new ArrayList<>();
        List<Distribution> mixed = new ArrayList<>();
        Distribution member;
        if (definition.states(MeasuredValues.KEY)) {
            member = fitted(own, inputs);
            fits.add(new StatedDistribution.DataFit(
                    "",
                    definition.family.info().name(),
                    definition.isPredictive(),
                    MeasuredValues.of(inputs),
                    data -> create(with(values, MeasuredValues.KEY, data), name)));
        } else if (definition.quantileCount() > 0) {
            member = matched(new Parameters(own, errors), inputs);
        } else {
            Parameters parameters = FreeParameters.withStd(own, errors);
            for (String key : components.keySet()) {
                List<Distribution> listed = components(key, inputs, name, own, fits);
                parameters = parameters.withDistributions(key, listed);
                mixed.addAll(listed);
                listed.forEach(component -> mixed.addAll(StatedDistribution.componentsOf(component)));
            }
            member = definition.family.create(parameters);
        }
        requireUsable(member, inputs);
        Distribution whole = repeated(truncated(member, inputs), inputs);
        OptionalDouble characteristic = characteristic(member, inputs);
        return characteristic.isEmpty() && fits.isEmpty() && mixed.isEmpty()
                ? whole
                : new StatedDistribution(whole, characteristic, fits, mixed);
    }

    private void requireUsable(Distribution member, Parameters inputs) {
        if (member.isDiscrete()) {
            if (definition.states(MeasuredValues.KEY) || definition.quantileCount() > 0) {
                throw inputs.error("", "a discrete distribution is not set by data or quantiles; give its parameters");
            }
            return;
        }
        double below = member.fromStandard(-3);
        double above = member.fromStandard(3);
        if (!(below < above && Double.isFinite(above - below))) {
            throw inputs.error("", "its values, from " + below + " to " + above + ", do not fit a double; rescale it");
        }
    }

    private static Map<String, double[]> with(Map<String, double[]> values, String key, double[] value) {
        Map<String, double[]> changed = new HashMap<>(values);
        changed.put(key, value);
        return changed;
    }

    /** Makes the distributions under a key. It adds their weights to {@code own}, and their fits to {@code fits}. */
    private List<Distribution> components(
            String key,
            Parameters inputs,
            String name,
            Map<String, double[]> own,
            List<StatedDistribution.DataFit> fits) {
        List<MarginalFactory> factories = Objects.requireNonNull(components.get(key));
        List<Distribution> made = new ArrayList<>();
        double[] weights = new double[factories.size()];
        for (int k = 0; k < weights.length; k++) {
            Map<String, double[]> values = new HashMap<>();
            for (String input : factories.get(k).definition.inputs().keySet()) {
                values.put(input, inputs.list(MarginalDefinition.ofComponent(input, key, k)));
            }
            String componentName = MarginalDefinition.componentName(key, k);
            String part = componentName + " of ";
            made.add(factories.get(k).create(values, part + name));
            if (made.get(k).isDiscrete()) {
                throw inputs.error(
                        key,
                        componentName + " is discrete; let a bernoulli variable choose between the parts in the"
                                + " limit state instead");
            }
            weights[k] = inputs.number(MarginalDefinition.ofComponent(MarginalDefinition.WEIGHT, key, k));
            StatedDistribution.fitsOf(made.get(k))
                    .forEach(fit -> fits.add(new StatedDistribution.DataFit(
                            fit.part() + part, fit.family(), fit.predictive(), fit.data(), fit.refit())));
        }
        own.put(key, weights);
        return made;
    }

    private Distribution fitted(Map<String, double[]> own, Parameters inputs) {
        double[] data = inputs.list(MeasuredValues.KEY);
        List<DoubleBuffer> from = Stream.concat(
                        Stream.of(data), definition.parameters.stream().map(inputs::list))
                .map(DoubleBuffer::wrap)
                .toList();
        LatestFit latest = latestFit;
        if (latest != null && latest.from().equals(from)) {
            return latest.distribution();
        }
        MaximumLikelihood.requireUsable(data, reason -> inputs.error(MeasuredValues.KEY, reason));
        ServiceLookup.Family family = definition.family.service();
        Distribution distribution = definition.isPredictive()
                ? family.predictive()
                        .apply(new Parameters(with(own, MeasuredValues.KEY, data), inputs::error))
                        .orElseThrow(() -> inputs.error(MeasuredValues.KEY, noPredictive()))
                : MaximumLikelihood.fit(family, new Parameters(own, inputs::error), data)
                        .distribution();
        latestFit = new LatestFit(from, distribution);
        return distribution;
    }

    private String noPredictive() {
        return definition.family.info().name() + " has no predictive distribution"
                + (definition.parameters.isEmpty()
                        ? ""
                        : " with a given " + String.join(" and ", definition.parameters))
                + "; see 'betapoint fit' for a family that has one, or add fit: maximum-likelihood, which leaves"
                + " out the statistical uncertainty";
    }

    private Distribution matched(Parameters known, Parameters inputs) {
        Map<String, Double> probabilities = new HashMap<>(definition.quantiles);
        if (definition.fixesCharacteristic()) {
            probabilities.put(MarginalDefinition.CHARACTERISTIC, fractile(inputs));
        }
        List<Map.Entry<String, Double>> rising = probabilities.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .toList();
        double[] z = new double[rising.size()];
        double[] x = new double[rising.size()];
        for (int k = 0; k < z.length; k++) {
            String input = rising.get(k).getKey();
            z[k] = StandardNormal.quantile(probability(rising.get(k).getValue(), input, inputs));
            x[k] = inputs.number(input);
            if (k > 0 && !(z[k] > z[k - 1] && x[k] > x[k - 1])) {
                throw inputs.error(
                        input, "quantiles must rise with their probabilities, but they are " + listed(rising, inputs));
            }
        }
        return QuantileMatching.solve(definition.family.service(), known, setByQuantiles, z, x)
                .orElseThrow(() -> inputs.error(
                        "",
                        "no single " + definition.family.info().name() + " distribution has "
                                + definition.parameters.stream()
                                        .map(key -> "this " + key + " and ")
                                        .collect(Collectors.joining())
                                + listed(rising, inputs) + "; check them, or state its parameters"));
    }

    private static String listed(List<Map.Entry<String, Double>> quantiles, Parameters inputs) {
        return quantiles.stream()
                .map(each -> inputs.number(each.getKey()) + " at the probability " + each.getValue())
                .collect(Collectors.joining(" and "));
    }

    private static double fractile(Parameters inputs) {
        return probability(inputs.number(MarginalDefinition.FRACTILE), MarginalDefinition.FRACTILE, inputs);
    }

    private static double probability(double p, String input, Parameters inputs) {
        if (!(p > 0 && p < 1)) {
            throw inputs.error(
                    input, "the probability of a fractile must be between 0 and 1, as in 0.05 or 5%, but is " + p);
        }
        return p;
    }

    private OptionalDouble characteristic(Distribution member, Parameters inputs) {
        if (definition.states(MarginalDefinition.CHARACTERISTIC)) {
            return OptionalDouble.of(inputs.number(MarginalDefinition.CHARACTERISTIC));
        }
        return definition.states(MarginalDefinition.FRACTILE)
                ? OptionalDouble.of(member.fromStandard(StandardNormal.quantile(fractile(inputs))))
                : OptionalDouble.empty();
    }

    private static Distribution truncated(Distribution parent, Parameters inputs) {
        if (!inputs.has(MarginalDefinition.LOWER_BOUND) && !inputs.has(MarginalDefinition.UPPER_BOUND)) {
            return parent;
        }
        double lower = inputs.number(MarginalDefinition.LOWER_BOUND, Double.NEGATIVE_INFINITY);
        double upper = inputs.number(MarginalDefinition.UPPER_BOUND, Double.POSITIVE_INFINITY);
        if (!(lower < upper)) {
            throw inputs.error("truncate", "truncate must be [lower, upper], but " + lower + " is not below " + upper);
        }
        return TruncatedDistribution.of(parent, new Interval(lower, upper))
                .orElseThrow(() -> inputs.error(
                        "truncate",
                        "truncate leaves no probability between " + lower + " and " + upper + "; widen it"));
    }

    private Distribution repeated(Distribution parent, Parameters inputs) {
        if (definition.states(MarginalDefinition.MAXIMUM_OF)) {
            return new RepeatedExtreme(parent, inputs.positive(MarginalDefinition.MAXIMUM_OF), 1);
        }
        return definition.states(MarginalDefinition.MINIMUM_OF)
                ? new RepeatedExtreme(parent, inputs.positive(MarginalDefinition.MINIMUM_OF), -1)
                : parent;
    }
}

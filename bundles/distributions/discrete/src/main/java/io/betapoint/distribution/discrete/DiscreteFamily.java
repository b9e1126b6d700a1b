package io.betapoint.distribution.discrete;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.api.distribution.PointMass;
import io.betapoint.probability.family.FiniteDistribution;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** A variable that takes listed values with listed probabilities, or with equal ones if those are left out. */
@Component(service = DistributionFamily.class, property = Service.NAME + "=discrete")
public final class DiscreteFamily extends SimpleFamily {
    /** Allows for thirds written to six decimals, and for no mistake in a probability that matters. */
    private static final double SUM_TOLERANCE = 2e-6;

    /**
     * A value between two likely ones needs a stretch of u to itself, and doubles near the median are 1e-16 apart. This
     * share of the nearer tail leaves it three digits.
     */
    private static final double MIN_SHARE_OF_TAIL = 1e-12;

    public DiscreteFamily() {
        super(
                "Listed values with their probabilities",
                ParameterSet.of("values").withOptional("probabilities"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        double[] values = parameters.list("values");
        if (values.length == 0) {
            throw parameters.error("values", "values must list at least one number");
        }
        double[] probabilities = new double[values.length];
        Arrays.fill(probabilities, 1.0 / values.length);
        double[] given = parameters.has("probabilities") ? checked(parameters, values.length) : probabilities;
        FiniteDistribution distribution = new FiniteDistribution(
                IntStream.range(0, values.length)
                        .mapToObj(k -> new PointMass(values[k], given[k]))
                        .toList(),
                Map.of());
        double below = 0;
        for (PointMass mass : distribution.masses()) {
            if (mass.probability() < MIN_SHARE_OF_TAIL * Math.min(below, 1 - below - MIN_SHARE_OF_TAIL)) {
                throw parameters.error(
                        "probabilities",
                        "the probability of " + mass.value()
                                + " is too small for a value between likelier ones; make it a bernoulli"
                                + " variable of its own");
            }
            below += mass.probability();
        }
        return distribution;
    }

    private static double[] checked(Parameters parameters, int count) {
        double[] probabilities = parameters.list("probabilities");
        if (probabilities.length != count) {
            throw parameters.error(
                    "probabilities", "there are " + count + " values, but " + probabilities.length + " probabilities");
        }
        for (double probability : probabilities) {
            if (probability < 0) {
                throw parameters.error(
                        "probabilities", "probabilities must not be negative, but one is " + probability);
            }
        }
        double sum = Arrays.stream(probabilities).sum();
        if (!(Math.abs(sum - 1) <= SUM_TOLERANCE)) {
            throw parameters.error("probabilities", "probabilities must add up to 1, but add up to " + (float) sum);
        }
        return probabilities;
    }
}

package io.betapoint.coordinator.observation;

import io.betapoint.api.Warning;
import io.betapoint.coordinator.likelihood.LikelihoodFactor;
import io.betapoint.coordinator.likelihood.LikelihoodFactor.Form;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/** Names each observation that the model all but rules out, since the model is then more likely wrong than the data. */
public final class UnlikelyObservations {
    public static final String CODE = "unlikely-observation";

    /** A right model gives such an observation in one of a thousand assessments. */
    private static final double UNLIKELY = 1e-3;

    /** This many samples give a probability to a few percent, and a message shows two digits. */
    private static final int SAMPLES = 20_000;

    private final Likelihood likelihood;
    private final int dimension;
    private final RandomStream random;

    public UnlikelyObservations(Likelihood likelihood, int dimension, long seed) {
        this.likelihood = likelihood;
        this.dimension = dimension;
        random = new RandomStream(Seeds.derive(seed, -2));
    }

    /** Judges each observation alone, and then all together. It calls no model. */
    public List<Warning> warnings(boolean possibleTogether) {
        List<String> names = likelihood.quantities().stream()
                .map(quantity -> quantity.factor().observation())
                .distinct()
                .toList();
        List<Warning> warnings = new ArrayList<>();
        for (String name : names) {
            Likelihood alone = likelihood.of(factor -> factor.observation().equals(name));
            of(name, probability(alone)).ifPresent(warnings::add);
            scatter(alone.quantities().get(0).factor()).ifPresent(warnings::add);
        }
        if (warnings.isEmpty() && !possibleTogether) {
            warnings.add(new Warning(
                    CODE, "no values of the variables agree with " + String.join(" and ", names) + " together"));
        } else if (warnings.isEmpty() && names.size() > 1) {
            conflict(names).ifPresent(warnings::add);
        }
        return warnings;
    }

    /** The warning for a survival of this sampled probability, which is 0 if no sampled life has survived. */
    public static Optional<Warning> ofSurvival(String name, double probability) {
        return probability > 0
                ? of(name, probability)
                : Optional.of(new Warning(
                        CODE,
                        "the model all but rules out the observation " + name
                                + ", since no sampled life has survived so long"));
    }

    /** The warning for an observation of this probability, if it is unlikely. */
    private static Optional<Warning> of(String name, double probability) {
        if (probability >= UNLIKELY) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                CODE,
                probability <= 0
                        ? "the observation " + name + " has a probability of 0 under the model; check both"
                        : String.format(
                                Locale.ROOT,
                                "the observation %s has a probability of only %.1e under the model, which usually means"
                                        + " that the model is wrong; pf then rests on the far tails of the variables",
                                name,
                                probability)));
    }

    /**
     * For a measurement, the probability of a mean at least as far out on its side. For a likelihood, its mean over the
     * largest value that it was seen to take.
     */
    private double probability(Likelihood alone) {
        ObservedQuantity first = alone.quantities().get(0);
        LikelihoodFactor factor = first.factor();
        if (factor.form() != Form.MEASUREMENT) {
            return Math.exp(mean(alone, LikelihoodFactor::log).logRelative());
        }
        double atMedians = alone.approximateValues(first, List.of(new double[dimension]))[0];
        double side = factor.meanMeasured() > atMedians ? 1 : -1;
        return Math.exp(mean(
                        alone,
                        (same, quantity) -> Double.isNaN(quantity)
                                ? Double.NEGATIVE_INFINITY
                                : StandardNormal.logCdf(side * (quantity - factor.meanMeasured()) / factor.stdOfMean()))
                .log());
    }

    /** Observations contradict each other if they are far less likely together than independent ones would be. */
    private Optional<Warning> conflict(List<String> names) {
        double together = mean(likelihood, LikelihoodFactor::log).log();
        for (String name : names) {
            double alone = mean(likelihood.of(factor -> factor.observation().equals(name)), LikelihoodFactor::log)
                    .log();
            double others = mean(likelihood.of(factor -> !factor.observation().equals(name)), LikelihoodFactor::log)
                    .log();
            double ratio = Math.exp(together - alone - others);
            if (ratio < UNLIKELY) {
                return Optional.of(new Warning(
                        CODE,
                        String.format(
                                Locale.ROOT,
                                "the observation %s contradicts the %s, which make%s it %.1e times as likely as it is"
                                        + " alone; check them and their errors",
                                name,
                                names.size() == 2 ? "observation " + names.get(1) : "others",
                                names.size() == 2 ? "s" : "",
                                ratio)));
            }
        }
        return Optional.empty();
    }

    /** Measured values that scatter more than their std allows make the posterior too narrow. */
    private static Optional<Warning> scatter(LikelihoodFactor factor) {
        int freedom = factor.measured().size() - 1;
        if (freedom < 1) {
            return Optional.empty();
        }
        // Wilson and Hilferty's cube root makes a chi-square variable nearly normal.
        double variance = 2.0 / (9 * freedom);
        double meanSquare = factor.misfit(factor.meanMeasured()) / freedom;
        double probability = StandardNormal.cdf((1 - variance - Math.cbrt(meanSquare)) / Math.sqrt(variance));
        return probability >= UNLIKELY
                ? Optional.empty()
                : Optional.of(new Warning(
                        CODE,
                        String.format(
                                Locale.ROOT,
                                "the values of %s scatter %.1f times as much as their std, which has a probability of"
                                        + " about %.0e; the std is probably too small, and pf then too low",
                                factor.observation(),
                                Math.sqrt(meanSquare),
                                probability)));
    }

    private Mean mean(Likelihood part, ToDoubleBiFunction<LikelihoodFactor, Double> logFactor) {
        PosteriorProposal proposal =
                new PosteriorProposal(new PosteriorFit(part, logFactor, dimension, random).fit(), dimension);
        List<double[]> points = proposal.draw(Math.max(200, Math.min(SAMPLES, 4_000_000 / dimension)), random);
        double[] logs = new double[points.size()];
        for (ObservedQuantity quantity : part.quantities()) {
            double[] values = part.approximateValues(quantity, points);
            Arrays.setAll(logs, s -> logs[s] + logFactor.applyAsDouble(quantity.factor(), values[s]));
        }
        double largest = Arrays.stream(logs).max().orElseThrow();
        Evidence evidence = new Evidence();
        evidence.add(Posterior.weighted(logs, points, proposal));
        return new Mean(evidence.log(), Double.isFinite(largest) ? evidence.log() - largest : largest);
    }

    /** The logarithm of a likelihood's mean, and the same relative to the largest value that was seen. */
    private record Mean(double log, double logRelative) {}
}

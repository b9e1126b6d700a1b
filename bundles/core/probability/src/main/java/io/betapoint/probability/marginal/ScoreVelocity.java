package io.betapoint.probability.marginal;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Place;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The derivative of a variable's normal score z, at a fixed physical value, by its mean or standard deviation: dz/dp =
 * -(dx/dp) / (dx/dz).
 */
public final class ScoreVelocity {
    /**
     * The step of the central difference, in standard deviations. It is near the cube root of a double's precision,
     * where the errors of truncation and rounding balance.
     */
    private static final double MOMENT_STEP = 1e-5;

    /** The normal score at which the velocity is probed for a moving bound. The tail beyond it holds 1e-19. */
    private static final double TAIL_SCORE = 9;

    /**
     * At a moving bound the velocity grows as 1 / phi(z), which is 1e18 at the probe. Elsewhere it grows as a power of
     * z. This ratio to the velocity near the median lies between the two.
     */
    private static final double MAX_TAIL_GROWTH = 1e4;

    /**
     * In standard deviations. It allows for a family that finds its parameters by iteration, and is far less than what
     * a truncation or a further parameter would change.
     */
    private static final double SAME_QUANTILE_TOLERANCE = 1e-6;

    private final Distribution distribution;
    private final double mean;
    private final double std;

    /** Makes the distribution at another mean and std. Without it, the variable is shifted and scaled. */
    private final Optional<BiFunction<Double, Double, Distribution>> changed;

    /**
     * If the variable's family reproduces it from its mean and standard deviation, the changed distribution stays in
     * that family, with the same optional parameters. A predictive distribution may have no moments, and is changed
     * through those of its data. Any other, such as a truncated one, is shifted and scaled.
     */
    public ScoreVelocity(Marginals marginals, int variable) {
        distribution = marginals.get(variable);
        StatedDistribution.DataFit fit = StatedDistribution.ownFitOf(distribution)
                .filter(StatedDistribution.DataFit::predictive)
                .orElse(null);
        mean = fit == null ? distribution.mean() : fit.data().mean();
        std = fit == null ? distribution.std() : fit.data().std();
        changed = fit == null ? withinFamily(marginals.family(variable)) : Optional.of(throughData(fit));
    }

    private BiFunction<Double, Double, Distribution> throughData(StatedDistribution.DataFit fit) {
        return (newMean, newStd) -> fit.refit()
                .apply(fit.data().stream()
                        .map(x -> newMean + (x - mean) * newStd / std)
                        .toArray());
    }

    private Optional<BiFunction<Double, Double, Distribution>> withinFamily(FamilyParameters family) {
        return family.info().parameterSets().stream()
                .filter(set -> hasMoments() && set.required().equals(ParameterSet.MOMENTS.required()))
                .findFirst()
                .<BiFunction<Double, Double, Distribution>>map(
                        set -> (newMean, newStd) -> create(family, set, newMean, newStd))
                .filter(this::reproduces);
    }

    /** Whether the tails are light enough for a mean and a standard deviation. */
    public boolean hasMoments() {
        return Double.isFinite(mean + std);
    }

    /** The derivative of z by the mean, or by the standard deviation, as a function of z. */
    public DoubleUnaryOperator velocity(boolean ofMean) {
        if (changed.isEmpty()) {
            return z -> -(ofMean ? 1 : (distribution.fromStandard(z) - mean) / std) / distribution.derivative(z);
        }
        double step = MOMENT_STEP * (ofMean && mean != 0 ? Math.min(std, Math.abs(mean)) : std);
        try {
            Distribution above = changed.get().apply(mean + (ofMean ? step : 0), std + (ofMean ? 0 : step));
            Distribution below = changed.get().apply(mean - (ofMean ? step : 0), std - (ofMean ? 0 : step));
            return z -> -(above.fromStandard(z) - below.fromStandard(z)) / (2 * step) / distribution.derivative(z);
        } catch (BadInputException atTheEdgeOfTheFamily) {
            return z -> Double.NaN;
        }
    }

    /**
     * Whether the change moves a bound of the variable. Samples inside the bounds cannot show the probability that
     * crosses it.
     */
    public static boolean movesRange(DoubleUnaryOperator velocity) {
        double middle = Math.abs(velocity.applyAsDouble(-1)) + Math.abs(velocity.applyAsDouble(1));
        return !(Math.abs(velocity.applyAsDouble(-TAIL_SCORE)) + Math.abs(velocity.applyAsDouble(TAIL_SCORE))
                < MAX_TAIL_GROWTH * middle);
    }

    private boolean reproduces(BiFunction<Double, Double, Distribution> candidate) {
        try {
            Distribution same = candidate.apply(mean, std);
            return DoubleStream.of(-4, 0, 4)
                    .allMatch(z -> Math.abs(same.fromStandard(z) - distribution.fromStandard(z))
                            < SAME_QUANTILE_TOLERANCE * std);
        } catch (BadInputException e) {
            return false;
        }
    }

    private Distribution create(FamilyParameters family, ParameterSet set, double newMean, double newStd) {
        Map<String, double[]> values =
                new HashMap<>(Map.of("mean", new double[] {newMean}, "std", new double[] {newStd}));
        distribution.parameters().forEach((name, value) -> {
            if (set.optional().contains(name)) {
                values.put(name, new double[] {value});
            }
        });
        return family.create(new Parameters(values, (name, reason) -> new BadInputException(Place.NONE, reason)));
    }
}

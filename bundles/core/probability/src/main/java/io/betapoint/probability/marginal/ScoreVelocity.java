package io.betapoint.probability.marginal;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Place;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** How a variable's normal score, at a fixed physical value, answers a change in its mean or standard deviation. */
public final class ScoreVelocity {
    /** In standard deviations. */
    private static final double STEP = 1e-5;

    private static final double FAR = 9;

    private final Distribution distribution;
    private final Optional<FamilyParameters> family;

    /**
     * A family that can be given by its moments keeps its kind. Any other distribution, and any that is truncated or
     * has further parameters, is shifted and scaled.
     */
    public ScoreVelocity(Marginals marginals, int variable) {
        distribution = marginals.get(variable);

        family = Optional.of(marginals.family(variable))
                .filter(known -> known.info().parameterSets().contains(ParameterSet.MOMENTS) && hasMoments())
                .filter(this::reproduces);
    }

    /** Whether the tails are light enough for a mean and a standard deviation. */
    public boolean hasMoments() {
        return Double.isFinite(distribution.mean() + distribution.std());
    }

    /** The derivative of z by the mean, or by the standard deviation, as a function of z. */
    public DoubleUnaryOperator velocity(boolean ofMean) {
        double mean = distribution.mean();
        double std = distribution.std();
        if (family.isEmpty()) {
            return z -> -(ofMean ? 1 : (distribution.fromStandard(z) - mean) / std) / distribution.derivative(z);
        }
        double step = STEP * (ofMean && mean != 0 ? Math.min(std, Math.abs(mean)) : std);
        Distribution above = create(family.get(), mean + (ofMean ? step : 0), std + (ofMean ? 0 : step));
        Distribution below = create(family.get(), mean - (ofMean ? step : 0), std - (ofMean ? 0 : step));
        return z -> -(above.fromStandard(z) - below.fromStandard(z)) / (2 * step) / distribution.derivative(z);
    }

    /** Whether the change carries probability over an end of the range, which no sample inside it can show. */
    public static boolean movesRange(DoubleUnaryOperator velocity) {
        double middle = Math.abs(velocity.applyAsDouble(-1)) + Math.abs(velocity.applyAsDouble(1));
        return !(Math.abs(velocity.applyAsDouble(-FAR)) + Math.abs(velocity.applyAsDouble(FAR)) < 1e4 * middle);
    }

    private boolean reproduces(FamilyParameters candidate) {
        try {
            Distribution same = create(candidate, distribution.mean(), distribution.std());
            return DoubleStream.of(-4, 0, 4)
                    .allMatch(z ->
                            Math.abs(same.fromStandard(z) - distribution.fromStandard(z)) < 1e-6 * distribution.std());
        } catch (BadInputException e) {
            return false;
        }
    }

    private static Distribution create(FamilyParameters family, double mean, double std) {
        return family.create(new Parameters(
                Map.of("mean", new double[] {mean}, "std", new double[] {std}),
                (name, reason) -> new BadInputException(Place.NONE, reason)));
    }
}

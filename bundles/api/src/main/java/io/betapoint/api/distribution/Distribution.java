package io.betapoint.api.distribution;

import io.betapoint.api.Interval;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A distribution, as the increasing map x = F^-1(Phi(u)) from a standard normal u. Working in u, and never
 * in a probability near 1, keeps both tails accurate. Immutable.
 */
@ConsumerType
public interface Distribution {
    /** The physical value at u. */
    double fromStandard(double u);

    /** Whether the value at u is exactly {@code mean() + std() * u}. Sampling then needs no table for the map. */
    default boolean isNormal() {
        return false;
    }

    /** The standard value Phi^-1(F(x)), infinite outside the support. */
    double toStandard(double x);

    /** The derivative dx/du. */
    double derivative(double u);

    /** The logarithm of the density, for an x within the support. A family may have a faster way than this one. */
    default double logDensity(double x) {
        double u = toStandard(x);
        return -(u * u + Math.log(2 * Math.PI)) / 2 - Math.log(derivative(u));
    }

    /** Infinite or NaN where it does not exist. */
    double mean();

    /** Infinite or NaN where it does not exist. */
    double std();

    /** The family's own parameters, whichever set was given. The mean and std need not be among them. */
    Map<String, Double> parameters();

    /**
     * Whether it takes only separate values. The map is then a step function with a derivative of zero, and
     * {@link #masses} lists the values.
     */
    default boolean isDiscrete() {
        return false;
    }

    /**
     * The values of a discrete distribution in rising order, each with a probability above zero. An endless tail may be
     * cut off where it holds less than 1e-80.
     */
    default List<PointMass> masses() {
        return List.of();
    }

    /** For a distribution made from data, the range outside which it is an extrapolation. */
    default Optional<Interval> observedRange() {
        return Optional.empty();
    }
}

package io.betapoint.api.method;

import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The ability of a {@link LimitState} whose problem has a life. Only a method that {@linkplain Method#handlesTime
 * handles time} is given it.
 */
@ProviderType
public interface TimeVariant {
    /**
     * The name of the {@linkplain Estimate.Builder#table table} in which the method returns the probability of having
     * failed by each of the {@link #times}. Its columns are {@code t} and {@code pf}.
     */
    String CURVE = "curve";

    /** The times at which pf is wanted, in ascending order from 0 to the end of the life. */
    List<Double> times();

    /** The entries of u that vary in time. They are independent of each other and of those that last. */
    List<Load> loads();

    /**
     * The limit state at one instant, with its {@link Modes}. All instants have the same variables.
     *
     * @param acting the variables of the pulses that act; any other pulse is zero, whatever its entry of u
     */
    LimitState at(double t, Set<Integer> acting);

    /** How a load's normal score varies in time. */
    enum Kind {
        /** It takes a new, independent value at each multiple of the time scale. */
        RENEWED,
        /** It comes in Poisson pulses, and the time scale is the mean time between their starts. */
        PULSES,
        /** It is a stationary process with the correlation exp(-(dt / scale)^2). */
        GAUSSIAN_PROCESS,
        /** It is a stationary process with the correlation exp(-|dt| / scale). */
        EXPONENTIAL_PROCESS
    }

    /**
     * A variable that varies in time.
     *
     * @param variable its index in u
     * @param duration that of a pulse, and 0 for the other kinds
     */
    record Load(int variable, Kind kind, double timeScale, double duration) {}
}

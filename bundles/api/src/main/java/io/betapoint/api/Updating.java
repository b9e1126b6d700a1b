package io.betapoint.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** What a problem's {@linkplain Problem#observations observations} have changed. */
@ProviderType
public interface Updating {
    /** The result without the observations. Its calls are counted in those of the whole. */
    Prior prior();

    /** The probability of all observations together, or their density if some are measurements. */
    OptionalDouble evidence();

    /** The moments of each variable given the observations. Empty if those are impossible. */
    Map<String, Moments> posterior();

    /**
     * The densities of the few variables that have changed most. Each table is named after its variable, and has the
     * columns {@code x}, {@code prior} and {@code posterior}, with x at the middles of equal bins.
     */
    List<DataTable> densities();

    /**
     * The figures before the observations. pf and beta are NaN if the analysis gave none.
     *
     * @param curve empty for a problem without time
     */
    record Prior(Status status, double pf, double beta, Optional<Interval> interval, List<Lifetime.Step> curve) {
        public Prior {
            curve = List.copyOf(curve);
        }
    }

    /** The mean and the standard deviation of a variable, before and after the observations. */
    record Moments(double priorMean, double priorStd, double mean, double std) {}
}

package io.betapoint.distribution.empirical;

import io.betapoint.api.Interval;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * A Gaussian kernel density estimate (Silverman 1986), F(x) = (1/n) sum Phi((x - c_i) / h) for all real x, where h is
 * the bandwidth. The centres c_i are the values, shrunk toward their mean so that F keeps the data's mean and sample
 * variance.
 *
 * <p>A step function or a histogram would give a pf of exactly zero beyond the data, and no derivatives.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=empirical")
public final class EmpiricalFamily extends SimpleFamily {

    /**
     * The knots of the spline are a fraction of a bandwidth apart. This bound keeps their spacing well above the
     * rounding of x.
     */
    private static final double MIN_RELATIVE_BANDWIDTH = 1e-9;

    /** The interquartile range of the standard normal distribution, as Silverman rounds it. */
    private static final double NORMAL_IQR = 1.34;

    /**
     * A smaller interquartile range, relative to the std, means that most values are tied. The rule then uses the std
     * alone.
     */
    private static final double MIN_RELATIVE_IQR = 1e-3;

    public EmpiricalFamily() {
        super(
                "Measured values, smoothed by a Gaussian kernel",
                ParameterSet.of("values").withOptional("bandwidth"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        double[] values = parameters.list("values");
        Arrays.sort(values);
        int n = values.length;
        if (n < 2 || values[0] == values[n - 1]) {
            throw parameters.error("values", "values must be a list with at least two different numbers");
        }
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
        double std = Math.sqrt(squares / (n - 1));
        double bandwidth =
                parameters.has("bandwidth") ? parameters.positive("bandwidth") : silvermanBandwidth(values, std);
        if (!(bandwidth < std && bandwidth > MIN_RELATIVE_BANDWIDTH * Math.max(std, Math.abs(mean)))) {
            throw parameters.error("bandwidth", "bandwidth must be below the values' std of " + std + ", and not tiny");
        }
        // The kernels add h^2 to the variance, so shrink the centres toward the mean to take as much away.
        double shrink = Math.sqrt((std * std - bandwidth * bandwidth) * n / squares);
        double[] centres =
                Arrays.stream(values).map(x -> mean + shrink * (x - mean)).toArray();
        MonotoneSpline map = new KernelDensity(centres, bandwidth).tabulate();
        return new Empirical(map, mean, std, bandwidth, new Interval(values[0], values[n - 1]));
    }

    /** Returns h = 0.9 min(std, IQR / 1.34) n^(-1/5), the rule of thumb of Silverman (1986). */
    private static double silvermanBandwidth(double[] sorted, double std) {
        int n = sorted.length;
        double quartileSpread = (sorted[n - 1 - n / 4] - sorted[n / 4]) / NORMAL_IQR;
        return 0.9
                * (quartileSpread > MIN_RELATIVE_IQR * std ? Math.min(std, quartileSpread) : std)
                * Math.pow(n, -0.2);
    }

    private record Empirical(MonotoneSpline map, double mean, double std, double bandwidth, Interval range)
            implements Distribution {
        @Override
        public double fromStandard(double u) {
            return map.inverse(u);
        }

        @Override
        public double toStandard(double x) {
            return map.value(x);
        }

        @Override
        public double derivative(double u) {
            return 1 / map.slope(map.inverse(u));
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("bandwidth", bandwidth);
        }

        @Override
        public Optional<Interval> observedRange() {
            return Optional.of(range);
        }
    }
}

package io.betapoint.distribution.mixture;

import io.betapoint.api.Interval;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.family.MixtureDistribution;
import io.betapoint.probability.family.SimpleFamily;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** A variable that comes from one of several distributions, each with the probability that is its weight. */
@Component(
        service = DistributionFamily.class,
        property = {Service.NAME + "=mixture", SimpleFamily.YIELDS_TO_PLUGINS})
public final class MixtureFamily extends SimpleFamily {
    private static final String KEY = "components";

    /** It admits weights that were rounded to three digits, such as 0.333 three times. */
    private static final double SUM_TOLERANCE = 1.5e-3;

    public MixtureFamily() {
        super("One of several distributions, each with a weight", ParameterSet.of(KEY));
    }

    @Override
    public Distribution create(Parameters parameters) {
        List<Distribution> listed = parameters.distributions(KEY);
        double[] weights = parameters.list(KEY);
        List<MixtureDistribution.Weighted> parts = new ArrayList<>();
        List<Distribution> present = new ArrayList<>();
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] < 0) {
                throw parameters.error(KEY, "the weight of component " + (k + 1) + " is negative: " + weights[k]);
            }
            if (weights[k] > 0) {
                present.add(listed.get(k));
                parts.add(new MixtureDistribution.Weighted(weights[k], new Tails(listed.get(k))));
            }
        }
        double sum = Arrays.stream(weights).sum();
        if (!(Math.abs(sum - 1) <= SUM_TOLERANCE)) {
            throw parameters.error(KEY, "the weights of the components must add up to 1, but give " + sum);
        }
        return new MixtureDistribution(parts, u -> span(present, u), Map.of(KEY, (double) weights.length));
    }

    /** A quantile of a mixture lies between the least and the greatest of its components'. */
    private static Interval span(List<Distribution> components, double u) {
        DoubleSummaryStatistics values =
                components.stream().mapToDouble(each -> each.fromStandard(u)).summaryStatistics();
        return new Interval(values.getMin(), values.getMax());
    }

    private record Tails(Distribution distribution) implements MixtureDistribution.Component {
        @Override
        public double below(double x) {
            return StandardNormal.cdf(distribution.toStandard(x));
        }

        @Override
        public double above(double x) {
            return StandardNormal.cdf(-distribution.toStandard(x));
        }

        @Override
        public double density(double x) {
            double u = distribution.toStandard(x);
            return Math.abs(u) < StandardNormal.MAX_ABS_U ? StandardNormal.density(u) / distribution.derivative(u) : 0;
        }

        @Override
        public double mean() {
            return distribution.mean();
        }

        @Override
        public double std() {
            return distribution.std();
        }
    }
}

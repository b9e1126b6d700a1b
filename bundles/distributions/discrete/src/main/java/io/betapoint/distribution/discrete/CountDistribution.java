package io.betapoint.distribution.discrete;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.api.distribution.PointMass;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.DiscreteDistribution;

/** A distribution on the whole numbers from zero up. It keeps no table, so it is cheap to make for each sample. */
record CountDistribution(DiscreteDistribution counts, Map<String, Double> parameters) implements Distribution {
    /** At this mean the list of values has 130,000 entries, and a normal distribution serves as well. */
    private static final double MAX_COUNT = 1e7;

    /** The tails beyond this many standard deviations of u hold 3e-89. */
    private static final double LISTED_REACH = 20;

    static double count(Parameters parameters, String name) {
        double value = parameters.number(name);
        if (!(value >= 0 && value <= MAX_COUNT)) {
            throw parameters.error(name, name + " must lie between 0 and 1e7, but is " + value);
        }
        return value;
    }

    /** Brackets the quantile from the normal approximation, which takes far fewer steps than the library's search. */
    @Override
    public double fromStandard(double u) {
        double bounded = Math.max(-StandardNormal.MAX_ABS_U, Math.min(StandardNormal.MAX_ABS_U, u));
        double tail = StandardNormal.cdf(-Math.abs(bounded));
        IntPredicate reached =
                k -> u <= 0 ? counts.cumulativeProbability(k) >= tail : counts.survivalProbability(k) <= tail;
        int last = counts.getSupportUpperBound();
        int high = (int) Math.max(0, Math.min(last, Math.rint(mean() + std() * bounded)));
        int low = high - 1;
        for (int step = 1; high < last && !reached.test(high); step *= 2) {
            low = high;
            high = (int) Math.min(last, (long) high + step);
        }
        for (int step = 1; low >= 0 && reached.test(low); step *= 2) {
            high = low;
            low = Math.max(-1, low - step);
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (reached.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    @Override
    public double toStandard(double x) {
        int k = (int) Math.floor(x);
        return StandardNormal.fromTails(counts.cumulativeProbability(k), counts.survivalProbability(k));
    }

    @Override
    public double derivative(double u) {
        return 0;
    }

    @Override
    public double mean() {
        return counts.getMean();
    }

    @Override
    public double std() {
        return Math.sqrt(counts.getVariance());
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public List<PointMass> masses() {
        return IntStream.rangeClosed((int) fromStandard(-LISTED_REACH), (int) fromStandard(LISTED_REACH))
                .mapToObj(k -> new PointMass(k, counts.probability(k)))
                .filter(mass -> mass.probability() > 0)
                .toList();
    }
}

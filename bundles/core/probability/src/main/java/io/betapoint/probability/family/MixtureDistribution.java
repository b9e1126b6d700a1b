package io.betapoint.probability.family;

import io.betapoint.api.Interval;
import io.betapoint.numerics.Roots;
import io.betapoint.numerics.StandardNormal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The distribution F(x) = sum w_i F_i(x). Each tail is summed on its own and inverted in its logarithm, so both keep
 * their relative precision.
 */
public final class MixtureDistribution extends TailDistribution {
    /** A sum stops once the weight that is left cannot change its digits. */
    private static final double NEGLIGIBLE_SHARE = 1e-16;

    /** The search for a quantile ends here, so that the width of its interval cannot overflow. */
    private static final double MAX_MAGNITUDE = 1e300;

    /** The factor by which the search widens. It reaches the 1e16 of a tail of three tests in under 30 steps. */
    private static final double WIDENING = 4;

    private final List<Weighted> components;

    /** The weight of each component and all after it. */
    private final double[] remaining;

    private final DoubleFunction<Interval> guess;
    private final Map<String, Double> parameters;

    /** One of the distributions that are mixed. */
    public interface Component {
        /** P(X &lt;= x). */
        double below(double x);

        /** P(X &gt; x). */
        double above(double x);

        double density(double x);

        double mean();

        double std();
    }

    /** A component with a positive weight. The weights are scaled to a sum of 1. */
    public record Weighted(double weight, Component component) {}

    /** Takes a function that gives an interval in or near which the value at u lies. */
    public MixtureDistribution(List<Weighted> parts, DoubleFunction<Interval> guess, Map<String, Double> parameters) {
        double total = parts.stream().mapToDouble(Weighted::weight).sum();
        this.components = parts.stream()
                .map(part -> new Weighted(part.weight() / total, part.component()))
                .sorted(Comparator.comparingDouble(part -> -part.weight()))
                .toList();
        this.guess = guess;
        this.parameters = parameters;
        this.remaining = new double[parts.size() + 1];
        for (int k = parts.size() - 1; k >= 0; k--) {
            remaining[k] = remaining[k + 1] + components.get(k).weight();
        }
    }

    @Override
    protected double below(double x) {
        return probability(component -> component.below(x));
    }

    @Override
    protected double above(double x) {
        return probability(component -> component.above(x));
    }

    private double probability(ToDoubleFunction<Component> tail) {
        double sum = 0;
        for (int k = 0; remaining[k] > NEGLIGIBLE_SHARE * sum; k++) {
            sum += components.get(k).weight()
                    * tail.applyAsDouble(components.get(k).component());
        }
        return sum;
    }

    @Override
    protected double density(double x) {
        return average(component -> component.density(x));
    }

    private double average(ToDoubleFunction<Component> value) {
        return components.stream()
                .mapToDouble(part -> part.weight() * value.applyAsDouble(part.component()))
                .sum();
    }

    @Override
    protected double lowerQuantile(double p) {
        return root(x -> logRatio(below(x), p), guess.apply(StandardNormal.quantile(p)));
    }

    @Override
    protected double upperQuantile(double q) {
        return root(x -> -logRatio(above(x), q), guess.apply(-StandardNormal.quantile(q)));
    }

    private static double logRatio(double tail, double wanted) {
        return Math.log(Math.max(tail, Double.MIN_VALUE) / wanted);
    }

    private static double root(DoubleUnaryOperator rising, Interval start) {
        double lower = bounded(start.lower());
        double upper = bounded(start.upper());
        double step = Math.max(upper - lower, Math.ulp(upper));
        if (rising.applyAsDouble(lower) > 0) {
            do {
                upper = lower;
                lower = bounded(lower - step);
                step *= WIDENING;
            } while (lower < upper && rising.applyAsDouble(lower) > 0);
        } else {
            while (lower < MAX_MAGNITUDE && rising.applyAsDouble(upper) < 0) {
                lower = upper;
                upper = bounded(upper + step);
                step *= WIDENING;
            }
        }
        return lower < upper ? Roots.between(rising, lower, upper) : lower;
    }

    private static double bounded(double x) {
        return Math.max(-MAX_MAGNITUDE, Math.min(MAX_MAGNITUDE, x));
    }

    @Override
    public double mean() {
        return average(Component::mean);
    }

    @Override
    public double std() {
        double mean = mean();
        return Math.sqrt(average(component -> Math.pow(component.std(), 2) + Math.pow(component.mean() - mean, 2)));
    }

    @Override
    public Map<String, Double> parameters() {
        return parameters;
    }
}

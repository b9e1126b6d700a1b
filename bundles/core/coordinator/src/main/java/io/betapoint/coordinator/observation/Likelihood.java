package io.betapoint.coordinator.observation;

import io.betapoint.coordinator.likelihood.LikelihoodFactor;
import io.betapoint.coordinator.likelihood.LikelihoodFactor.Form;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The likelihood of all observations as a function of u. Quantities that need a model call also have a linear
 * approximation, so that points can be weighed roughly at no cost. Immutable.
 */
public final class Likelihood {
    public static final Likelihood NONE = new Likelihood(List.of());

    /** The assumed error of a linearized quantity, in standard deviations of u. It only directs samples. */
    private static final double LINEAR_ERROR = 0.2;

    private final List<ObservedQuantity> quantities;
    private final Map<ObservedQuantity, Linear> linear;

    Likelihood(List<ObservedQuantity> quantities) {
        this(quantities, Map.of());
    }

    private Likelihood(List<ObservedQuantity> quantities, Map<ObservedQuantity, Linear> linear) {
        this.quantities = List.copyOf(quantities);
        this.linear = linear;
    }

    List<ObservedQuantity> quantities() {
        return quantities;
    }

    public boolean isEmpty() {
        return quantities.isEmpty();
    }

    public boolean needsModel() {
        return quantities.stream().anyMatch(ObservedQuantity::needsModel);
    }

    public boolean hasOnlyInequalities() {
        return quantities.stream().allMatch(quantity -> quantity.factor().form() == Form.INEQUALITY);
    }

    /** The likelihood of some of the quantities. */
    Likelihood of(Predicate<LikelihoodFactor> chosen) {
        return new Likelihood(
                quantities.stream()
                        .filter(quantity -> chosen.test(quantity.factor()))
                        .toList(),
                linear);
    }

    /** Takes a gradient of each quantity that needs the model. */
    public Likelihood linearizedAt(double[] u) {
        Map<ObservedQuantity, Linear> planes = new HashMap<>();
        for (ObservedQuantity quantity : quantities) {
            if (quantity.needsModel()) {
                double[] gradient = quantity.function().gradient(u);
                planes.put(quantity, new Linear(quantity.function().value(u) - Vectors.dot(gradient, u), gradient));
            }
        }
        return new Likelihood(quantities, planes);
    }

    /** The gradient of a quantity, without a model call. */
    double[] approximateGradient(ObservedQuantity quantity, double[] u) {
        Linear plane = linear.get(quantity);
        return plane == null ? quantity.function().gradient(u) : plane.gradient;
    }

    /** The values of a quantity, without a model call. */
    double[] approximateValues(ObservedQuantity quantity, List<double[]> points) {
        Linear plane = linear.get(quantity);
        if (plane == null) {
            return quantity.evaluator().values(points);
        }
        // A linearized likelihood goes below zero far from its point.
        double least = quantity.factor().form() == Form.LIKELIHOOD ? 0 : Double.NEGATIVE_INFINITY;
        return points.stream()
                .mapToDouble(u -> Math.max(least, plane.atOrigin + Vectors.dot(plane.gradient, u)))
                .toArray();
    }

    /** The exact logarithm at each point. */
    public double[] log(List<double[]> points) {
        return sum(points, quantity -> quantity.evaluator().values(points), quantity -> 0);
    }

    /** The logarithm with the model's quantities linearized. It is exact if none {@link #needsModel}. */
    double[] approximateLog(List<double[]> points) {
        return sum(points, quantity -> approximateValues(quantity, points), quantity -> 0);
    }

    /** The same, but widened by the error of the linearization, so that it rules out no point that may be possible. */
    public double[] blurredLog(List<double[]> points) {
        return sum(points, quantity -> approximateValues(quantity, points), quantity -> {
            Linear plane = linear.get(quantity);
            return plane == null ? 0 : LINEAR_ERROR * Vectors.norm(plane.gradient);
        });
    }

    private double[] sum(
            List<double[]> points,
            Function<ObservedQuantity, double[]> values,
            ToDoubleFunction<ObservedQuantity> errors) {
        double[] sum = new double[points.size()];
        for (ObservedQuantity quantity : quantities) {
            double[] found = values.apply(quantity);
            double error = errors.applyAsDouble(quantity);
            Arrays.setAll(sum, s -> sum[s] + quantity.factor().blurredLog(found[s], error));
        }
        return sum;
    }

    @SuppressWarnings("ArrayRecordComponent") // Planes are never compared.
    private record Linear(double atOrigin, double[] gradient) {}
}

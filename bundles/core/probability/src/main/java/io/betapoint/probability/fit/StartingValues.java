package io.betapoint.probability.fit;

import io.betapoint.api.distribution.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Guesses the parameters of a family from some of its quantiles. A parameter with a customary name gets the value of a
 * normal approximation first. All get a range of magnitudes as well, which serves a family that is unknown here.
 */
final class StartingValues {
    /** The cov that is assumed where nothing gives the spread. It is that of a typical resistance. */
    private static final double TYPICAL_COV = 0.1;

    private final double smallest;
    private final double largest;
    private final double centre;
    private final double spread;
    private final double location;

    /** Takes the quantiles x at the standard values z, both rising. */
    StartingValues(Parameters known, double[] z, double[] x) {
        int last = x.length - 1;
        smallest = x[0];
        largest = x[last];
        location = known.number("location", 0);
        double anchor = known.number("mean", known.number("location", Double.NaN));
        double guess = last > 0
                ? (largest - smallest) / (z[last] - z[0])
                : known.number("std", Math.abs((smallest - anchor) / z[0]));
        spread = guess > 0 && Double.isFinite(guess) ? guess : (smallest == 0 ? 1 : TYPICAL_COV * Math.abs(smallest));
        centre = last > 0 ? smallest - z[0] * spread : smallest;
    }

    /** The approximate standard deviation. */
    double spread() {
        return spread;
    }

    double[] likeliest(List<String> names) {
        return names.stream().mapToDouble(this::likeliest).toArray();
    }

    private double likeliest(String name) {
        double size = Math.abs(centre - location);
        return switch (name) {
            case "mean", "mode" -> centre;
            case "location", "lower" -> smallest - spread;
            case "upper" -> largest + spread;
            case "std", "scale" -> spread;
            case "mu_log" -> Math.log(size);
            case "sigma_log" -> Math.log1p(spread / size);
            case "rate" -> 1 / size;
            default -> 1;
        };
    }

    /** Every combination of the guesses for each parameter. */
    List<double[]> all(List<String> names) {
        double size = Math.abs(centre - location);
        List<double[]> combinations = List.of(new double[0]);
        for (String name : names) {
            double[] guesses = DoubleStream.of(
                            likeliest(name),
                            centre,
                            size,
                            spread,
                            1 / spread,
                            Math.log(size),
                            size / spread,
                            smallest - 10 * spread,
                            largest + 10 * spread,
                            -0.2,
                            0.1,
                            1,
                            10)
                    .distinct()
                    .toArray();
            combinations = combinations.stream()
                    .flatMap(head -> Arrays.stream(guesses)
                            .mapToObj(guess -> DoubleStream.concat(Arrays.stream(head), DoubleStream.of(guess))
                                    .toArray()))
                    .toList();
        }
        return combinations;
    }
}

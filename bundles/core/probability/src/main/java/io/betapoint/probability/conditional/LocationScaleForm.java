package io.betapoint.probability.conditional;

import io.betapoint.api.BadInputException;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.probability.marginal.TabulatedMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A conditional distribution whose random parameters only shift and stretch it, or its logarithm if that is normal.
 * One table then serves all their values, and the derivatives by them have closed forms.
 *
 * <p>The names of the parameters only suggest the form. It is used once it has reproduced the family's own
 * distributions, so it holds for a plugin's family too, and not for a lognormal one with a fixed std.
 */
final class LocationScaleForm {
    private static final List<String> LOCATIONS = List.of("mu_log", "mean", "median", "characteristic", "location");
    private static final List<String> SCALES = List.of("sigma_log", "std", "cov", "scale");

    /** In standard deviations. It allows for a family that finds its parameters by iteration. */
    private static final double TOLERANCE = 1e-9;

    private final Distribution reference;
    private final TabulatedMap table;
    private final boolean logarithmic;

    /** Whether the scale is a coefficient of variation. */
    private final boolean relative;

    /** The indices of the location and the scale among the random parameters, or -1 for a constant one. */
    private final int location;

    private final int scale;

    /** The location and the scale of the reference. */
    private final double a0;

    private final double b0;

    /** The location must be above this. */
    private final double lowest;

    private LocationScaleForm(List<String> keys, Map<String, double[]> numbers, Distribution atMedians, double lowest) {
        String locationKey =
                LOCATIONS.stream().filter(numbers::containsKey).findFirst().orElse("");
        String scaleKey =
                SCALES.stream().filter(numbers::containsKey).findFirst().orElse("");
        this.reference = atMedians;
        this.table = new TabulatedMap(atMedians);
        this.logarithmic = locationKey.equals("mu_log");
        this.relative = scaleKey.equals("cov");
        this.location = keys.indexOf(locationKey);
        this.scale = keys.indexOf(scaleKey);
        this.a0 = numbers.getOrDefault(locationKey, new double[] {0})[0];
        this.b0 = numbers.getOrDefault(scaleKey, new double[] {1})[0];
        this.lowest = lowest;
    }

    /**
     * The form, if the distribution has one.
     *
     * @param keys the names of the random parameters
     * @param numbers all parameters, with the random ones as in {@code atMedians}
     */
    static Optional<LocationScaleForm> of(
            List<String> keys,
            Map<String, double[]> numbers,
            Distribution atMedians,
            Function<double[], Distribution> family) {
        return DoubleStream.of(Double.NEGATIVE_INFINITY, 0)
                .mapToObj(lowest -> new LocationScaleForm(keys, numbers, atMedians, lowest))
                .filter(form -> IntStream.of(form.location, form.scale)
                                .filter(index -> index >= 0)
                                .count()
                        == keys.size())
                .filter(form -> form.reproduces(keys.size(), family))
                .findFirst();
    }

    private boolean reproduces(int parameters, Function<double[], Distribution> family) {
        double size = logarithmic ? 1 : Math.abs(a0) + reference.derivative(0);
        for (double[] trial : new double[][] {{1.7 * size, 0.6 * b0}, {0.4 * size, 1.3 * b0}, {-size, b0}}) {
            double[] values = new double[parameters];
            Arrays.setAll(values, k -> trial[k == location ? 0 : 1]);
            try {
                if (holds(values) && !agrees(values, family.apply(values))) {
                    return false;
                }
            } catch (BadInputException invalid) {
                return false;
            }
        }
        return a0 > lowest && (!relative || a0 != 0);
    }

    private boolean agrees(double[] values, Distribution exact) {
        return DoubleStream.of(-6, 0, 2, 6).allMatch(z -> {
            double x = exact.fromStandard(z);
            return Math.abs(value(values, z, false) - x) <= TOLERANCE * exact.derivative(z) + 4 * Math.ulp(x);
        });
    }

    private boolean holds(double a, double b) {
        return a > lowest && b > 0 && Double.isFinite(a + b) && !(relative && a / a0 <= 0);
    }

    /** Whether the form is known to hold for these values. The family decides on any others. */
    boolean holds(double[] values) {
        return holds(location < 0 ? a0 : values[location], scale < 0 ? b0 : values[scale]);
    }

    boolean holds(double[][] values, int count) {
        boolean all = true;
        for (int s = 0; s < count; s++) {
            all &= holds(location < 0 ? a0 : values[location][s], scale < 0 ? b0 : values[scale][s]);
        }
        return all;
    }

    /** Maps a row of normal scores to values in place. */
    void map(double[][] values, double[] row, int count, boolean tabulated) {
        if (!logarithmic && tabulated) {
            table.map(row, row, count);
        } else if (!logarithmic) {
            for (int s = 0; s < count; s++) {
                row[s] = reference.fromStandard(row[s]);
            }
        }
        for (int s = 0; s < count; s++) {
            row[s] = moved(location < 0 ? a0 : values[location][s], scale < 0 ? b0 : values[scale][s], row[s]);
        }
    }

    double value(double[] values, double z, boolean tabulated) {
        double[] row = {z};
        map(Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new), row, 1, tabulated);
        return row[0];
    }

    /** Takes a value of the reference, or a score if the form is logarithmic. A pure stretch keeps a tail near zero. */
    private double moved(double a, double b, double x0) {
        if (logarithmic) {
            return Math.exp(a + b * x0);
        }
        double stretch = b / b0;
        return relative ? a / a0 * (a0 * (1 - stretch) + stretch * x0) : (a - stretch * a0) + stretch * x0;
    }

    double slope(double[] values, int parameter, double z) {
        double x = value(values, z, false);
        if (logarithmic) {
            return parameter == location ? x : x * z;
        }
        double a = location < 0 ? a0 : values[location];
        if (parameter == location) {
            return relative ? x / a : 1;
        }
        return (x - a) / values[scale];
    }
}

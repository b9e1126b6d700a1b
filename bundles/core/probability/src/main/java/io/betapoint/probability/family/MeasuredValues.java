package io.betapoint.probability.family;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The {@code data} of a variable, or a function of them, with the statistics that a fit needs. */
public final class MeasuredValues {
    /** The name of the parameter that holds them. */
    public static final String KEY = "data";

    private final double[] values;
    private final double mean;
    private final double std;

    public MeasuredValues(double[] values) {
        this.values = values.clone();
        double average = Arrays.stream(values).average().orElse(Double.NaN);
        this.mean = average;
        this.std = Math.sqrt(
                Arrays.stream(values).map(x -> (x - average) * (x - average)).sum() / (values.length - 1));
    }

    public static MeasuredValues of(Parameters parameters) {
        return new MeasuredValues(parameters.list(KEY));
    }

    /** The logarithms of the data's excess over the parameter {@code location}, which is 0 unless it is given. */
    public static MeasuredValues logarithms(Parameters parameters) {
        double location = parameters.number("location", 0);
        double[] data = parameters.list(KEY);
        for (int k = 0; k < data.length; k++) {
            if (!(data[k] > location)) {
                throw parameters.error(
                        KEY,
                        "value " + (k + 1) + " of the data is " + data[k] + ", but this family has only values above "
                                + (parameters.has("location") ? "its location of " + location : "0")
                                + "; correct the value, or choose another family");
            }
            data[k] = Math.log(data[k] - location);
        }
        return new MeasuredValues(data);
    }

    /** Whether no parameter is given beside the data, other than some of these. */
    public static boolean hasAtMost(Parameters parameters, String... known) {
        return parameters.names().stream()
                .allMatch(name -> name.equals(KEY) || List.of(known).contains(name));
    }

    public DoubleStream stream() {
        return Arrays.stream(values);
    }

    public int count() {
        return values.length;
    }

    public double mean() {
        return mean;
    }

    /** The sample's standard deviation, with n - 1 in the denominator. */
    public double std() {
        return std;
    }

    /** The factor sqrt(1 + 1/n) by which the uncertainty of the mean widens the spread of one more value. */
    public double predictiveWidening() {
        return Math.sqrt(1 + 1.0 / count());
    }

    /** The predictive distribution of normal values under the prior 1 / std, which is Student's. */
    public Distribution normalPredictive() {
        return new StudentDistribution(mean, std * predictiveWidening(), count() - 1);
    }
}

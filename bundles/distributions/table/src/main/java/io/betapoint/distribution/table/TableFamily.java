package io.betapoint.distribution.table;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** A hazard curve: values with their probabilities of exceedance, or the return periods that are their inverses. */
@Component(
        service = DistributionFamily.class,
        property = {Service.NAME + "=table", SimpleFamily.YIELDS_TO_PLUGINS})
public final class TableFamily extends SimpleFamily {
    private static final String PERIODS = "return_periods";
    private static final String EXCEEDANCE = "exceedance";

    public TableFamily() {
        super(
                "A hazard curve, linear in the logarithm of exceedance",
                ParameterSet.of("values", PERIODS),
                ParameterSet.of("values", EXCEEDANCE));
    }

    @Override
    public Distribution create(Parameters parameters) {
        boolean byPeriod = parameters.has(PERIODS);
        String key = byPeriod ? PERIODS : EXCEEDANCE;
        double[] values = parameters.list("values");
        double[] rarities = parameters.list(key);
        if (values.length < 2) {
            throw parameters.error("values", "values must be a list of at least two numbers");
        }
        if (rarities.length != values.length) {
            throw parameters.error(
                    key, "there are " + values.length + " values, but " + rarities.length + " under " + key);
        }
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] x = Arrays.stream(order).mapToDouble(k -> values[k]).toArray();
        double[] t = Arrays.stream(order)
                .mapToDouble(k -> (byPeriod ? 1 : -1) * Math.log(rarities[k]) + 0.0)
                .toArray();
        for (int k = 0; k < x.length; k++) {
            if (!(t[k] >= 0 && Double.isFinite(t[k]))) {
                throw parameters.error(
                        key,
                        (byPeriod
                                        ? "a return period must be at least 1"
                                        : "an exceedance must be above 0 and at most 1")
                                + ", but one is " + rarities[order[k]]);
            }
            if (k > 0 && !(x[k] > x[k - 1] && t[k] > t[k - 1])) {
                throw parameters.error(
                        key,
                        "each value must be larger and rarer than the last, but " + x[k - 1] + " has "
                                + rarities[order[k - 1]] + " and " + x[k] + " has " + rarities[order[k]] + " under "
                                + key);
            }
        }
        return new HazardCurve(x, t);
    }
}

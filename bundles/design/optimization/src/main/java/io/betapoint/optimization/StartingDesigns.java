package io.betapoint.optimization;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Interval;
import io.betapoint.api.design.Study;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Spreads the starts of an optimization over the bounds, as a Latin hypercube. */
public final class StartingDesigns {
    /** A positive variable whose bounds differ by more than this factor is spread evenly in its logarithm. */
    private static final double LOGARITHMIC_RATIO = 20;

    private StartingDesigns() {}

    /** The problem's own start comes first. A discrete variable starts at the nearest value that it may take. */
    static List<double[]> of(Study study, int count, long seed) {
        List<double[]> starts = Stream.generate(study::start).limit(count).toList();
        RandomStream random = new RandomStream(Seeds.derive(seed, 2));
        for (int j = 0; j < study.variables().size(); j++) {
            double[] keys = random.normal(count - 1);
            Interval range = study.bounds().get(j);
            for (int k = 1; k < count; k++) {
                double own = keys[k - 1];
                long rank = Arrays.stream(keys).filter(key -> key < own).count();
                double share = ((double) rank + random.uniform()) / (count - 1);
                starts.get(k)[j] = range.lower() > 0 && range.upper() > LOGARITHMIC_RATIO * range.lower()
                        ? range.lower() * Math.pow(range.upper() / range.lower(), share)
                        : range.lower() + share * (range.upper() - range.lower());
            }
            for (double[] start : starts) {
                double value = start[j];
                start[j] = study.choices(j)
                        .map(each -> each.value(each.nearest(value)))
                        .orElse(value);
            }
        }
        return starts;
    }

    /** The note on a start, counted from 0, from which the optimizer could not go on. */
    public static String skipped(int start, BetapointException cause) {
        return "start " + (start + 1) + " was left out: " + cause.getMessage();
    }

    /** The note on the objectives that the starts led to. */
    public static String summary(double[] objectives) {
        DoubleSummaryStatistics range =
                Arrays.stream(objectives).filter(Double::isFinite).summaryStatistics();
        return String.format(
                Locale.ROOT,
                "%d starts ended at objectives from %.5g to %.5g, and the best that meets the targets was kept",
                objectives.length,
                range.getMin(),
                range.getMax());
    }
}

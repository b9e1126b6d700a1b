package io.betapoint.method.sfem;

import io.betapoint.api.model.Block;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A comparison of the basis with direct solves. For each level, half of the samples are those nearest to the limit
 * state, a quarter those deepest in failure, and a quarter are taken as they come. The {@link Outliers} join them.
 */
final class Check {
    private final Subject subject;
    private final Tally tally;
    private final List<Set<Long>> deciding = new ArrayList<>();
    private final List<Long> indices;
    private final Block points;
    private final List<double[]> exact;
    private final List<double[]> undefined;

    Check(Subject subject, Population population, Tally tally, int perLevel, int outliers, DirectSolves direct) {
        this.subject = subject;
        this.tally = tally;
        // First, since a model that fails at a sample says why.
        List<Long> unsolved = tally.undefined.first(Tally.MOST_UNDEFINED);
        undefined = direct.at(unsolved);
        Set<Long> chosen = new TreeSet<>();
        LongStream.range(0, Math.min(tally.samples, Math.min(perLevel / 4, Tally.MOST_UNDEFINED)))
                .forEach(chosen::add);
        chosen.addAll(tally.outliers.first(outliers));
        unsolved.forEach(chosen::remove);
        for (Level level : tally.levels) {
            Set<Long> near = new HashSet<>(level.nearest.first(perLevel - 2 * (perLevel / 4)));
            List<Long> worst = level.worst.first(perLevel / 4);
            chosen.addAll(near);
            chosen.addAll(worst);
            // In a map, the deepest samples are those in which the safer nodes are at their own limits.
            if (subject.model().field().isPresent()) {
                near.addAll(worst);
            }
            deciding.add(near);
        }
        indices = List.copyOf(chosen);
        exact = direct.at(indices);
        points = population.points(indices);
    }

    /** What the basis, as it is now, gets wrong at each level. */
    List<Finding> findings(Basis basis) {
        double[][] reduced = new ReducedModel(subject, basis).values(points);
        return IntStream.range(0, deciding.size())
                .mapToObj(level -> finding(level, reduced))
                .toList();
    }

    private Finding finding(int level, double[][] reduced) {
        DoubleSummaryStatistics near = new DoubleSummaryStatistics();
        double largest = 0;
        long missed = 0;
        for (int s = 0; s < indices.size(); s++) {
            double truth = exact.get(s)[level];
            double value = reduced[s][level];
            double error = truth == value ? 0 : Math.abs(truth - value);
            largest = Math.max(largest, error);
            missed += (truth <= 0 ? 1 : 0) - (value <= 0 ? 1 : 0);
            if (deciding.get(level).contains(indices.get(s)) || !(error <= Math.abs(value) / 2)) {
                near.accept(error);
            }
        }
        double error = near.getAverage();
        double doubt = error == 0 ? 0 : error / tally.levels.get(level).scale();
        return new Finding(
                indices.size(),
                error,
                largest,
                Double.isNaN(doubt) ? Double.POSITIVE_INFINITY : doubt,
                missed,
                undefined.stream().filter(values -> values[level] <= 0).count(),
                tally.undefinedCount
                        - undefined.stream()
                                .filter(values -> !Double.isNaN(values[level]))
                                .count());
    }

    static double worstDoubt(List<Finding> findings) {
        return findings.stream().mapToDouble(Finding::doubt).max().orElseThrow();
    }

    /**
     * The outcome at one level.
     *
     * @param error the mean size of the error of g, at the samples where it matters
     * @param doubt the share by which pf would move if all samples had that error, with one sign
     * @param missed failures among the samples by direct solves, less those by the basis
     * @param directFailures failures among the samples that only a direct solve gave a value
     * @param unknown samples that nothing gave a value
     */
    record Finding(
            int samples,
            double error,
            double largestError,
            double doubt,
            long missed,
            long directFailures,
            long unknown) {}
}

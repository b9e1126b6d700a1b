package io.betapoint.method.sfem;

import io.betapoint.algorithms.sampling.UndefinedSamples;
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
 * Measures the error of the basis against direct solves, which the paper does not do. For each threshold, half of the
 * checked samples are those nearest to the limit state, a quarter are those deepest in failure, and a quarter are the
 * first that were drawn. The {@link ExtremeSamples} are checked too.
 */
final class BasisErrorCheck {
    /**
     * A sample away from the limit state counts in the mean error once its error exceeds this share of its g, since a
     * similar sample could then change its sign.
     */
    private static final double MAX_IGNORED_ERROR = 0.5;

    private final AffineProblem problem;
    private final SampleCounts counts;
    private final DirectSolveCache direct;

    /** Holds, for each threshold, the samples whose error counts in the mean error however small it is. */
    private final List<Set<Long>> critical = new ArrayList<>();

    private final List<Long> indices;
    private final Block points;
    private final List<double[]> exact;

    /** Holds the direct solves of the samples at which the basis gave no value. */
    private final List<double[]> undefined;

    BasisErrorCheck(
            AffineProblem problem,
            SamplePopulation population,
            SampleCounts counts,
            int perThreshold,
            int extremes,
            DirectSolveCache direct,
            UndefinedSamples withoutValue) {
        this.direct = direct;
        this.problem = problem;
        this.counts = counts;
        List<Long> unsolved = counts.undefined.first(SampleCounts.MAX_UNDEFINED);
        Set<Long> chosen = new TreeSet<>();
        LongStream.range(0, Math.min(counts.samples, Math.min(perThreshold / 4, SampleCounts.MAX_UNDEFINED)))
                .forEach(chosen::add);
        chosen.addAll(counts.extremes.farthest(extremes));
        unsolved.forEach(chosen::remove);
        for (ThresholdCounts threshold : counts.thresholds) {
            Set<Long> near = new HashSet<>(threshold.nearest.first(perThreshold - 2 * (perThreshold / 4)));
            List<Long> lowest = threshold.lowest.first(perThreshold / 4);
            chosen.addAll(near);
            chosen.addAll(lowest);
            // For a failure map the deepest failures matter too, since the safer nodes reach their limits there.
            if (problem.model().field().isPresent()) {
                near.addAll(lowest);
            }
            critical.add(near);
        }
        indices = List.copyOf(chosen);
        // A model whose first calls all fail is taken to be broken, so the others go first where such calls count.
        if (direct.countsFailedCalls()) {
            direct.at(indices);
        }
        // Otherwise these do: if the model fails at too many, its error names the cause and no more calls are spent.
        undefined = direct.at(unsolved, cause -> {
            withoutValue.add(1, cause);
            withoutValue.stopIfHopeless((double) counts.fewestFailures());
        });
        exact = direct.at(indices);
        points = population.points(indices);
    }

    /** Returns the error of the current basis at each threshold, without any further direct solve. */
    List<BasisError> errors(ReducedBasis basis) {
        double[][] reduced = new ReducedOrderModel(problem, basis).values(points);
        return IntStream.range(0, critical.size())
                .mapToObj(threshold -> errorAt(threshold, reduced))
                .toList();
    }

    private BasisError errorAt(int threshold, double[][] reduced) {
        DoubleSummaryStatistics near = new DoubleSummaryStatistics();
        double largest = 0;
        long missed = 0;
        for (int s = 0; s < indices.size(); s++) {
            double reference = exact.get(s)[threshold];
            double value = reduced[s][threshold];
            // A failed call has no value to compare with, and agrees with a sample that fails on the basis.
            double error = reference == value || (value <= 0 && direct.isFailedCall(reference))
                    ? 0
                    : Math.abs(reference - value);
            largest = Math.max(largest, error);
            missed += (reference <= 0 ? 1 : 0) - (value <= 0 ? 1 : 0);
            if (critical.get(threshold).contains(indices.get(s)) || !(error <= MAX_IGNORED_ERROR * Math.abs(value))) {
                near.accept(error);
            }
        }
        double error = near.getAverage();
        double pfDoubt =
                error == 0 ? 0 : error / counts.thresholds.get(threshold).failureScale();
        return new BasisError(
                indices.size(),
                error,
                largest,
                Double.isNaN(pfDoubt) ? Double.POSITIVE_INFINITY : pfDoubt,
                missed,
                undefined.stream().filter(values -> values[threshold] <= 0).count(),
                undefined.stream()
                        .filter(values -> direct.isFailedCall(values[threshold]))
                        .count(),
                counts.undefinedCount
                        - undefined.stream()
                                .filter(values -> !Double.isNaN(values[threshold]))
                                .count());
    }

    static double maxPfDoubt(List<BasisError> errors) {
        return errors.stream().mapToDouble(BasisError::pfDoubt).max().orElseThrow();
    }

    /**
     * The error of the basis at one threshold.
     *
     * @param error the mean absolute error of g, over the samples that can change pf
     * @param pfDoubt the share by which pf would move if all samples had that error, with one sign
     * @param missed the failures that direct solves find among the checked samples, less those that the basis finds
     * @param directFailures the failures among the samples to which only a direct solve gave a value
     * @param failedCalls those of them at which the solve failed
     * @param unknown the number of samples that have no value from either
     */
    record BasisError(
            int samples,
            double error,
            double largestError,
            double pfDoubt,
            long missed,
            long directFailures,
            long failedCalls,
            long unknown) {}
}

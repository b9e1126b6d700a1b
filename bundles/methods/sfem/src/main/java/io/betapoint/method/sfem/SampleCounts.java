package io.betapoint.method.sfem;

import io.betapoint.api.Interval;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The counts, histograms and ranked samples of a pass. It holds no floating-point sum, so merging the counts of several
 * threads gives the same result in any order.
 */
final class SampleCounts {
    /** Each sample without a value on the basis costs a direct solve, so sampling stops past this many. */
    static final int MAX_UNDEFINED = 1000;

    final List<ThresholdCounts> thresholds;
    final List<ResponseHistogram> histograms;
    final SampleRanking undefined = new SampleRanking(MAX_UNDEFINED);
    final ExtremeSamples extremes;
    long undefinedCount;
    long samples;

    /** Takes the range of each response's histogram, and the number of samples to keep near each limit state. */
    SampleCounts(AffineProblem problem, List<Interval> ranges, int kept) {
        thresholds = Stream.generate(() -> new ThresholdCounts(kept))
                .limit(problem.thresholds().size())
                .toList();
        extremes = new ExtremeSamples(problem.dimension());
        histograms = ranges.stream().map(ResponseHistogram::new).toList();
    }

    /** Counts the model's current chunk, whose first sample has the index {@code first}. */
    void add(ReducedOrderModel model, long first, IntConsumer onFailure) {
        samples += model.g.size();
        for (int s = 0; s < model.g.size(); s++) {
            if (!model.isDefined(s)) {
                undefinedCount++;
                undefined.offer((double) (first + s), first + s);
                continue;
            }
            boolean fails = false;
            for (int threshold = 0; threshold < thresholds.size(); threshold++) {
                fails |= thresholds.get(threshold).add(model.g.row(threshold)[s], first + s);
            }
            for (int k = 0; k < histograms.size(); k++) {
                histograms.get(k).add(model.y.row(k)[s]);
            }
            if (fails) {
                onFailure.accept(s);
            }
        }
    }

    /** The failures at the threshold that has the fewest. */
    long fewestFailures() {
        return thresholds.stream()
                .mapToLong(threshold -> threshold.failures)
                .min()
                .orElseThrow();
    }

    void addAll(SampleCounts other) {
        IntStream.range(0, thresholds.size()).forEach(k -> thresholds.get(k).addAll(other.thresholds.get(k)));
        IntStream.range(0, histograms.size()).forEach(k -> histograms.get(k).addAll(other.histograms.get(k)));
        extremes.addAll(other.extremes);
        undefined.addAll(other.undefined);
        undefinedCount += other.undefinedCount;
        samples += other.samples;
    }
}

package io.betapoint.method.sfem;

import io.betapoint.api.Interval;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that is kept of the samples. It holds counts and extremes only, so no order of adding changes it. */
final class Tally {
    /** Samples without a value on the basis, past which the method gives up. */
    static final int MOST_UNDEFINED = 1000;

    final List<Level> levels;
    final List<Histogram> histograms;
    final Shortlist undefined = new Shortlist(MOST_UNDEFINED);
    final Outliers outliers;
    long undefinedCount;
    long samples;

    /** Takes the usual range of each response, and how many samples to keep near each limit state. */
    Tally(Subject subject, List<Interval> ranges, int kept) {
        levels = Stream.generate(() -> new Level(kept))
                .limit(subject.levels().size())
                .toList();
        outliers = new Outliers(subject.dimension());
        histograms = ranges.stream().map(Histogram::new).toList();
    }

    /** Counts the model's current chunk, whose first sample has this index. */
    void add(ReducedModel model, long first, IntConsumer onFailure) {
        samples += model.g.size();
        for (int s = 0; s < model.g.size(); s++) {
            if (!model.isDefined(s)) {
                undefinedCount++;
                undefined.offer((double) (first + s), first + s);
                continue;
            }
            boolean fails = false;
            for (int level = 0; level < levels.size(); level++) {
                fails |= levels.get(level).add(model.g.row(level)[s], first + s);
            }
            for (int k = 0; k < histograms.size(); k++) {
                histograms.get(k).add(model.y.row(k)[s]);
            }
            if (fails) {
                onFailure.accept(s);
            }
        }
    }

    void addAll(Tally other) {
        IntStream.range(0, levels.size()).forEach(k -> levels.get(k).addAll(other.levels.get(k)));
        IntStream.range(0, histograms.size()).forEach(k -> histograms.get(k).addAll(other.histograms.get(k)));
        outliers.addAll(other.outliers);
        undefined.addAll(other.undefined);
        undefinedCount += other.undefinedCount;
        samples += other.samples;
    }
}

package io.betapoint.method.sfem;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Keeps the samples with the smallest keys. A tie goes to the lower index, so the order of adding does not matter. */
final class SampleRanking {
    private static final Comparator<Entry> ORDER =
            Comparator.comparingDouble(Entry::key).thenComparingLong(Entry::index);

    private final int capacity;
    private final PriorityQueue<Entry> entries = new PriorityQueue<>(ORDER.reversed());
    private double cutoff = Double.POSITIVE_INFINITY;

    SampleRanking(int capacity) {
        this.capacity = capacity;
    }

    void offer(double key, long index) {
        if (key <= cutoff) {
            entries.add(new Entry(key, index));
            if (entries.size() > capacity) {
                entries.remove();
                cutoff = entries.element().key();
            }
        }
    }

    void addAll(SampleRanking other) {
        other.entries.forEach(entry -> offer(entry.key(), entry.index()));
    }

    /** Returns the keys in ascending order. */
    double[] keys() {
        return entries.stream().mapToDouble(Entry::key).sorted().toArray();
    }

    /** Returns the indices of up to this many samples, smallest key first. */
    List<Long> first(int count) {
        return entries.stream().sorted(ORDER).limit(count).map(Entry::index).toList();
    }

    private record Entry(double key, long index) {}
}

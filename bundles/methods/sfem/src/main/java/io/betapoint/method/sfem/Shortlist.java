package io.betapoint.method.sfem;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The samples with the smallest keys. Ties go to the earlier sample, so the order of the offers does not matter. */
final class Shortlist {
    private static final Comparator<Entry> ORDER =
            Comparator.comparingDouble(Entry::key).thenComparingLong(Entry::index);

    private final int capacity;
    private final PriorityQueue<Entry> entries = new PriorityQueue<>(ORDER.reversed());
    private double bar = Double.POSITIVE_INFINITY;

    Shortlist(int capacity) {
        this.capacity = capacity;
    }

    void offer(double key, long index) {
        if (key <= bar) {
            entries.add(new Entry(key, index));
            if (entries.size() > capacity) {
                entries.remove();
                bar = entries.element().key();
            }
        }
    }

    void addAll(Shortlist other) {
        other.entries.forEach(entry -> offer(entry.key(), entry.index()));
    }

    /** Smallest first. */
    double[] keys() {
        return entries.stream().mapToDouble(Entry::key).sorted().toArray();
    }

    /** The samples with up to this many of the smallest keys. */
    List<Long> first(int count) {
        return entries.stream().sorted(ORDER).limit(count).map(Entry::index).toList();
    }

    private record Entry(double key, long index) {}
}

package io.betapoint.algorithms.sampling;

import io.betapoint.numerics.RandomStream;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Supplier;

/**
 * Keeps a bounded number of weighted items so that sums over them stay unbiased, by the priority sampling of Duffield,
 * Lund and Thorup (2007). An item's priority is its weight over a uniform number, and the highest are kept.
 */
final class PrioritySample<T> {
    private final int capacity;
    private final RandomStream random;
    private final PriorityQueue<Entry<T>> kept = new PriorityQueue<>(Comparator.comparingDouble(Entry::priority));
    private double threshold;

    PrioritySample(int capacity, long seed) {
        this.capacity = capacity;
        this.random = new RandomStream(seed);
    }

    /** Offers an item, which is built only if it is kept. */
    void offer(double weight, Supplier<T> item) {
        double priority = weight / random.uniform();
        if (priority > threshold) {
            kept.add(new Entry<>(item.get(), weight, priority));
            if (kept.size() > capacity) {
                threshold = kept.remove().priority();
            }
        }
    }

    /** The kept items, each with its weight raised to stand for the dropped ones too. */
    List<Entry<T>> entries() {
        return kept.stream()
                .map(entry -> new Entry<>(entry.item(), Math.max(entry.weight(), threshold), entry.priority()))
                .toList();
    }

    record Entry<T>(T item, double weight, double priority) {}
}

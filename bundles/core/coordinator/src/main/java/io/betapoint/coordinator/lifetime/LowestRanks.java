package io.betapoint.coordinator.lifetime;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Keeps about a given number of the items with the lowest ranks, of the many that are offered one by one. */
final class LowestRanks {
    private final int wanted;
    private final int[] items;
    private final double[] ranks;
    private int size;
    private double limit = Double.POSITIVE_INFINITY;

    LowestRanks(int wanted) {
        this.wanted = wanted;
        items = new int[2 * wanted];
        ranks = new double[2 * wanted];
    }

    /** No item with this rank or a higher one is kept. */
    double limit() {
        return limit;
    }

    void add(int item, double rank) {
        items[size] = item;
        ranks[size++] = rank;
        if (size == items.length) {
            dropHighest();
        }
    }

    /** Sorting once for many items is quicker than keeping a heap in order. */
    private void dropHighest() {
        double[] sorted = Arrays.copyOf(ranks, size);
        Arrays.sort(sorted);
        limit = sorted[wanted - 1];
        int ties = wanted
                - (int) Arrays.stream(sorted).filter(rank -> rank < limit).count();
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (ranks[k] < limit || (ranks[k] == limit && ties-- > 0)) {
                items[kept] = items[k];
                ranks[kept++] = ranks[k];
            }
        }
        size = kept;
    }

    IntStream items() {
        if (size > wanted) {
            dropHighest();
        }
        return Arrays.stream(items, 0, size);
    }
}

package io.betapoint.coordinator.design;

import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A least-recently-used cache of the values and gradients of a study, over all its designs. */
final class StudyCache {
    /** Bounds the points in the keys at 32 MB, and the gradients at as much again. */
    private static final int MAX_COORDINATES = 4_000_000;
    /** In few dimensions an entry's objects outweigh its numbers. This many take some tens of megabytes. */
    private static final int MAX_ENTRIES = 50_000;

    /** Holds the value, precision and gradient at the last two points of a search, in any dimension. */
    private static final int MIN_ENTRIES = 8;

    private final Map<Key, double[]> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;

    StudyCache(int dimension) {
        capacity = Math.max(MIN_ENTRIES, Math.min(MAX_ENTRIES, MAX_COORDINATES / dimension));
    }

    Optional<double[]> get(Key key) {
        return Optional.ofNullable(entries.get(key)).map(double[]::clone);
    }

    void put(Key key, double... numbers) {
        entries.put(key, numbers.clone());
        if (entries.size() > capacity) {
            entries.remove(entries.keySet().iterator().next());
        }
    }

    void clear() {
        entries.clear();
    }

    /** What an entry holds about its point. */
    enum Quantity {
        VALUE,
        PRECISION,
        GRADIENT
    }

    /** It uses buffers because they compare by content, which arrays do not. */
    record Key(Quantity quantity, String limitState, DoubleBuffer design, DoubleBuffer u) {}
}

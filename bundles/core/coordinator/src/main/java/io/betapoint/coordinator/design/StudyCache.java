package io.betapoint.coordinator.design;

import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The latest values and gradients of a study, over all its designs. */
final class StudyCache {
    private static final int NUMBERS = 4_000_000;
    private static final int MOST_ENTRIES = 50_000;

    private final Map<Key, double[]> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;

    StudyCache(int dimension) {
        capacity = Math.max(8, Math.min(MOST_ENTRIES, NUMBERS / dimension));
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

    /** What is remembered of a point. */
    enum Fact {
        VALUE,
        PRECISION,
        GRADIENT
    }

    /** Buffers, unlike arrays, are equal if their contents are. */
    record Key(Fact fact, String limitState, DoubleBuffer design, DoubleBuffer u) {}
}

package io.betapoint.coordinator.design;

import io.betapoint.coordinator.evaluation.PointHash;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The latest values and derivatives of a study's quantities. Several threads may read it while none writes. */
final class StudyCache {
    /** Bounds the gradients at 32 MB. */
    private static final int MAX_NUMBERS = 4_000_000;

    /** In few dimensions an entry's objects outweigh its numbers. This many take some tens of megabytes. */
    private static final int MAX_ENTRIES = 100_000;

    private final Map<Key, double[]> entries = new LinkedHashMap<>();
    private long numbers;

    Optional<double[]> get(Key key) {
        return Optional.ofNullable(entries.get(key)).map(double[]::clone);
    }

    /** The entry for a key, which is computed if there is none. */
    double[] get(Key key, Supplier<double[]> compute) {
        return get(key).orElseGet(() -> {
            double[] computed = compute.get();
            put(key, computed);
            return computed;
        });
    }

    void put(Key key, double... values) {
        if (entries.putIfAbsent(key, values.clone()) == null) {
            numbers += values.length;
        }
        for (Iterator<double[]> oldest = entries.values().iterator();
                entries.size() > MAX_ENTRIES || (numbers > MAX_NUMBERS && entries.size() > 1);
                oldest.remove()) {
            numbers -= oldest.next().length;
        }
    }

    void putAll(StudyCache other) {
        other.entries.forEach(this::put);
    }

    /** What an entry holds about its point. */
    enum Kind {
        VALUE,
        GRADIENT,
        DESIGN_GRADIENT
    }

    record Key(Kind kind, Quantity quantity, PointHash design, PointHash u) {
        static Key of(Kind kind, Quantity quantity, ProblemAtDesign at, double[] u) {
            return new Key(kind, quantity, at.hash(), PointHash.of(u));
        }
    }
}

package io.betapoint.coordinator.design;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A map that forgets the entry that was used longest ago once it is full. */
final class RecentlyUsed<K, V> {
    private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;

    RecentlyUsed(int capacity) {
        this.capacity = capacity;
    }

    /** The entry for a key, which is made if there is none. Making it may use this map. */
    V get(K key, Supplier<V> create) {
        V value = entries.get(key);
        if (value == null) {
            value = create.get();
            entries.put(key, value);
            if (entries.size() > capacity) {
                entries.remove(entries.keySet().iterator().next());
            }
        }
        return value;
    }

    void clear() {
        entries.clear();
    }
}

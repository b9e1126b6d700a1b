package io.betapoint.coordinator.registry;

import io.betapoint.api.BetapointException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an executor or a journal keeps from one model to the next, until the analysis, sweep or design study has ended.
 */
public final class SharedResources implements AutoCloseable {
    private final Map<List<Object>, AutoCloseable> resources = new LinkedHashMap<>();

    public synchronized <T extends AutoCloseable> T get(Class<T> type, Object key, Supplier<T> create) {
        return type.cast(resources.computeIfAbsent(List.of(type, key), absent -> create.get()));
    }

    /** Takes over all that another holds, so that closing the other leaves it open. */
    public synchronized void takeOver(SharedResources other) {
        resources.putAll(other.removeAll());
    }

    private synchronized Map<List<Object>, AutoCloseable> removeAll() {
        Map<List<Object>, AutoCloseable> all = new LinkedHashMap<>(resources);
        resources.clear();
        return all;
    }

    /** Closes them all, and then reports the last failure. */
    @Override
    public void close() {
        @Nullable Exception failure = null;
        for (AutoCloseable resource : removeAll().values()) {
            try {
                resource.close();
            } catch (Exception e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw new BetapointException("the executor could not release its resources: " + failure, failure);
        }
    }
}

package io.betapoint.api;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A read-only map backed by an array, so that a million values need no million entry objects. */
final class NamedValues extends AbstractMap<String, Double> {
    private final Names names;
    private final double[] values;

    NamedValues(Names names, double[] values) {
        this.names = names;
        this.values = values;
    }

    @Override
    public @Nullable Double get(@Nullable Object key) {
        int index = key instanceof String name ? names.indexOf(name) : -1;
        return index < 0 ? null : values[index];
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    @Override
    public Set<Entry<String, Double>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Entry<String, Double>> iterator() {
                return IntStream.range(0, values.length)
                        .mapToObj(i -> Map.entry(names.get(i), values[i]))
                        .iterator();
            }

            @Override
            public int size() {
                return values.length;
            }
        };
    }
}

package io.betapoint.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The names of a vector's entries, such as {@code Sy, F[1], F[2]}. An array is stored once, whatever its size, and its
 * elements' names are made on request.
 */
public final class Names {
    private static final Pattern ELEMENT = Pattern.compile("(.+?)\\[\\s*(\\d{1,9})\\s*]");

    /** A message lists enough entries to reproduce a point of most problems, and still fits on a few screens. */
    private static final int MAX_DESCRIBED = 300;

    private final List<Symbol> symbols;
    private final Map<String, Symbol> byName;
    private final int[] offsets;
    private final int size;

    private Names(Builder builder) {
        symbols = List.copyOf(builder.symbols.values());
        byName = new HashMap<>(builder.symbols);
        offsets = symbols.stream().mapToInt(Symbol::offset).toArray();
        size = builder.size;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Scalars with these names. */
    public static Names of(String... names) {
        Builder builder = builder();
        for (String name : names) {
            builder.scalar(name);
        }
        return builder.build();
    }

    public int size() {
        return size;
    }

    public List<Symbol> symbols() {
        return symbols;
    }

    public Optional<Symbol> symbol(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** The scalar or array that holds an entry. */
    public Symbol symbolAt(int index) {
        int found = Arrays.binarySearch(offsets, Objects.checkIndex(index, size));
        return symbols.get(found >= 0 ? found : -found - 2);
    }

    public String get(int index) {
        Symbol symbol = symbolAt(index);
        return symbol.array() ? symbol.name() + "[" + (index - symbol.offset() + 1) + "]" : symbol.name();
    }

    /** The index of {@code Sy} or {@code F[2]}, or -1. */
    public int indexOf(String name) {
        Symbol scalar = byName.get(name);
        if (scalar != null) {
            return scalar.array() ? -1 : scalar.offset();
        }
        Matcher element = ELEMENT.matcher(name);
        Symbol array = element.matches() ? byName.get(element.group(1)) : null;
        if (array == null || !array.array()) {
            return -1;
        }
        int position = Integer.parseInt(element.group(2));
        return position >= 1 && position <= array.size() ? array.offset() + position - 1 : -1;
    }

    /** A read-only map from these names, in order, to a copy of the values. */
    public Map<String, Double> map(double[] values) {
        if (values.length != size) {
            throw new IllegalArgumentException(values.length + " values for " + size + " names");
        }
        return new NamedValues(this, values.clone());
    }

    /** A point for a message: "R = 1.5, S = 2.0", with all digits, and cut short after a few hundred entries. */
    public String describe(double[] values) {
        return IntStream.range(0, Math.min(size, MAX_DESCRIBED))
                        .mapToObj(i -> get(i) + " = " + values[i])
                        .collect(Collectors.joining(", "))
                + (size > MAX_DESCRIBED ? " and " + (size - MAX_DESCRIBED) + " more" : "");
    }

    /** A scalar, or an array whose {@code size} elements start at {@code offset}. */
    public record Symbol(String name, int offset, int size, boolean array) {}

    /** Appends names in order. */
    public static final class Builder {
        private final Map<String, Symbol> symbols = new LinkedHashMap<>();
        private int size;

        private Builder() {}

        public Builder scalar(String name) {
            return add(name, 1, false);
        }

        public Builder array(String name, int elements) {
            return add(name, elements, true);
        }

        public Builder addAll(Names names) {
            names.symbols.forEach(symbol -> add(symbol.name(), symbol.size(), symbol.array()));
            return this;
        }

        private Builder add(String name, int elements, boolean array) {
            if (elements < 1 || symbols.putIfAbsent(name, new Symbol(name, size, elements, array)) != null) {
                throw new IllegalArgumentException("'" + name + "' is empty or named twice");
            }
            size += elements;
            return this;
        }

        public Names build() {
            return new Names(this);
        }
    }
}

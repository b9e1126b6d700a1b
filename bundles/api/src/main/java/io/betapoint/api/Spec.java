package io.betapoint.api;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A piece of input as the user wrote it, with its place: text, a list, a mapping, or null.
 *
 * <p>Numbers stay text until a reader asks for one, since most may also be formulas. Each accessor throws {@link
 * BadInputException} if the input has another shape, and its parameter {@code what} names the input in that error.
 */
public final class Spec {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    /** A number of fewer digits than this, and without an exponent, is a finite double. */
    private static final int MAX_FINITE_DIGITS = 309;

    private final Place place;
    private final @Nullable String text;
    private final @Nullable List<Spec> items;
    private final @Nullable Map<String, Spec> entries;

    private Spec(Place place, @Nullable String text, @Nullable List<Spec> items, @Nullable Map<String, Spec> entries) {
        this.place = place;
        this.text = text;
        this.items = items;
        this.entries = entries;
    }

    /** Input built in Java. */
    public static Spec of(@Nullable Object value) {
        return of(value, Place.NONE);
    }

    /** Wraps null, a map, a collection, a {@code double[]}, or any other value as its text. A Spec keeps its place. */
    public static Spec of(@Nullable Object value, Place place) {
        if (value instanceof Spec spec) {
            return spec;
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Spec> entries = new LinkedHashMap<>();
            map.forEach((key, entry) -> entries.put(String.valueOf(key), of(entry, place)));
            return new Spec(place, null, null, Collections.unmodifiableMap(entries));
        }
        if (value instanceof Collection<?> list) {
            List<Spec> items = new ArrayList<>(list.size());
            for (Object item : list) {
                items.add(of(item, place));
            }
            return new Spec(place, null, Collections.unmodifiableList(items), null);
        }
        if (value instanceof double[] numbers) {
            return of(Arrays.stream(numbers).boxed().toList(), place);
        }
        return new Spec(place, value == null ? null : value.toString(), null, null);
    }

    /** A list whose entries are made whenever they are asked for, so that a long one takes no memory of its own. */
    static <T> Spec view(List<T> source, Function<T, Object> entry) {
        List<Spec> items = new AbstractList<>() {
            @Override
            public Spec get(int index) {
                return of(entry.apply(source.get(index)));
            }

            @Override
            public int size() {
                return source.size();
            }
        };
        return new Spec(Place.NONE, null, items, null);
    }

    public Place place() {
        return place;
    }

    /** The same input, reported at another place. Its parts keep theirs. */
    public Spec at(Place other) {
        return new Spec(other, text, items, entries);
    }

    public boolean isNull() {
        return text == null && items == null && entries == null;
    }

    public boolean isList() {
        return items != null;
    }

    public boolean isMapping() {
        return entries != null;
    }

    /** Whether this is a plain finite number, and so needs no formula. */
    public boolean isNumber() {
        return text != null
                && (isShortDecimal(text)
                        || (NUMBER.matcher(text).matches() && Double.isFinite(Double.parseDouble(text))));
    }

    /** Recognizes the usual number without the pattern, which would take most of the time to read a large table. */
    private static boolean isShortDecimal(String text) {
        int digits = 0;
        int points = 0;
        for (int k = text.startsWith("-") ? 1 : 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c == '.') {
                points++;
            } else if (c >= '0' && c <= '9') {
                digits++;
            } else {
                return false;
            }
        }
        return points <= 1 && digits > 0 && digits < MAX_FINITE_DIGITS;
    }

    public String text(String what) {
        if (text == null) {
            throw mismatch(what, "a single value");
        }
        return text;
    }

    public double number(String what) {
        if (!isNumber()) {
            throw mismatch(what, "a number");
        }
        return Double.parseDouble(text(what));
    }

    /** A number, or a percentage such as {@code 8%}. */
    public double fraction(String what) {
        if (text != null && text.endsWith("%")) {
            return of(text.substring(0, text.length() - 1).strip(), place).number(what) / 100;
        }
        return number(what);
    }

    /** A whole number of at least {@code least}, which may be written as {@code 1e7}. */
    public long whole(String what, long least) {
        String wanted = least == Long.MIN_VALUE ? "a whole number" : "a whole number of at least " + least;
        try {
            if (isNumber()) {
                long value = new BigDecimal(text(what)).longValueExact();
                if (value >= least) {
                    return value;
                }
            }
        } catch (ArithmeticException | NumberFormatException e) {
            throw mismatch(what, wanted + " with at most 18 digits");
        }
        throw mismatch(what, wanted);
    }

    public boolean flag(String what) {
        if (!"true".equalsIgnoreCase(text) && !"false".equalsIgnoreCase(text)) {
            throw mismatch(what, "true or false");
        }
        return Boolean.parseBoolean(text);
    }

    public List<Spec> list(String what) {
        if (items == null) {
            throw mismatch(what, "a list, as in [a, b]");
        }
        return items;
    }

    /** The entries, in the order written. */
    public Map<String, Spec> mapping(String what) {
        if (entries == null) {
            throw mismatch(what, "a mapping, as in {key: value}");
        }
        return entries;
    }

    /** The entries, none of which may have a key outside {@code keys}. */
    public Map<String, Spec> mapping(String what, Collection<String> keys) {
        mapping(what).forEach((key, value) -> {
            if (!keys.contains(key)) {
                // In {mean: 2,5} YAML reads "5" as a key without a value.
                String advice = value.isNull() && !key.chars().allMatch(Character::isLetter)
                        ? "a comma ends a value: write decimals with a point, and quote a formula that has commas"
                        : Spelling.suggest(key, keys);
                throw value.error("unknown key " + Spelling.quote(key) + " in " + what + "; " + advice);
            }
        });
        return mapping(what);
    }

    /** An error at this place, for the caller to throw. */
    public BadInputException error(String reason) {
        return new BadInputException(place, reason);
    }

    private BadInputException mismatch(String what, String wanted) {
        return error(what + " must be " + wanted + ", but is " + this);
    }

    @Override
    public String toString() {
        if (text != null) {
            return Spelling.quote(text);
        }
        if (items != null) {
            return "a list";
        }
        return entries != null ? "a mapping" : "empty";
    }
}

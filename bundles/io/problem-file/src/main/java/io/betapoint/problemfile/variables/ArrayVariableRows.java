package io.betapoint.problemfile.variables;

import io.betapoint.api.Spec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Gathers the rows {@code F[1]}, {@code F[2]} and so on, in any order, into the entry of one array. */
final class ArrayVariableRows {
    /** The keys in which all elements of an array must agree. */
    private static final List<String> SHARED_KEYS = List.of("distribution", "unit");

    private final String name;
    private final Spec first;
    private final NavigableMap<Integer, Spec> elements = new TreeMap<>();

    ArrayVariableRows(String name, Spec first) {
        this.name = name;
        this.first = first;
    }

    void add(int index, Spec entry) {
        String element = name + "[" + index + "]";
        if (!entry.isMapping()) {
            throw entry.error(element + " is a constant, but arrays are random; give it a name without brackets");
        }
        if (index == 0) {
            throw entry.error("there can be no " + element + "; count the elements from 1");
        }
        for (String key : SHARED_KEYS) {
            if (!shared(entry, key).equalsIgnoreCase(shared(first, key))) {
                throw entry.error(element + " has another " + key + " than the element on line "
                        + first.place().line() + "; give an array one " + key + ", or make two arrays");
            }
        }
        Map<String, Spec> own = new LinkedHashMap<>(entry.mapping(element));
        SHARED_KEYS.forEach(own::remove);
        Spec earlier = elements.put(index, Spec.of(own, entry.place()));
        if (earlier != null) {
            throw entry.error(element + " is also on line " + earlier.place().line() + "; keep one");
        }
    }

    private static String shared(Spec entry, String key) {
        Spec value = entry.mapping(key).get(key);
        return value == null ? "" : value.text(key);
    }

    Spec entry() {
        int expected = 1;
        for (Map.Entry<Integer, Spec> element : elements.entrySet()) {
            if (element.getKey() != expected) {
                throw element.getValue()
                        .error("there is a row for " + name + "[" + element.getKey() + "], but none for " + name + "["
                                + expected + "]; number the elements from 1 without gaps");
            }
            expected++;
        }
        Map<String, Object> entry = new LinkedHashMap<>(first.mapping(name));
        entry.keySet().retainAll(SHARED_KEYS);
        entry.put("size", elements.size());
        entry.put("elements", elements.values());
        return Spec.of(entry, first.place());
    }
}

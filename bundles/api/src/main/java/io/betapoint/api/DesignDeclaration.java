package io.betapoint.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the mapping of one design variable, or of an array of them. */
final class DesignDeclaration {
    private static final List<String> KEYS =
            List.of("lower", "upper", "start", "size", "unit", "description", "integer", "values");
    /** A design variable may cost a model call in every gradient, so a longer array is probably a mistake. */
    private static final int MAX_ARRAY_SIZE = 1000;

    private final String name;
    private final Spec mapping;
    private final Map<String, Spec> given;
    private final int size;
    private final boolean integer;
    private final List<Double> catalogue;

    DesignDeclaration(String name, Spec mapping, Map<String, Spec> constants) {
        this.name = name;
        this.mapping = mapping;
        given = mapping.mapping("the design variable " + name, KEYS);
        Spec sized = given.get("size");
        size = sized == null ? 0 : size(sized, constants);
        integer = given.getOrDefault("integer", Spec.of(false)).flag("integer of " + name);
        Spec values = given.get("values");
        catalogue = values == null ? List.of() : catalogue(values);
    }

    /**
     * The variable, or the elements of the array.
     *
     * @param starts the start values that replace the declared ones
     */
    List<DesignVariable> variables(Map<String, Spec> starts) {
        Spec lower = bound("lower", 0);
        Spec upper = bound("upper", catalogue.size() - 1);
        String unit = given.getOrDefault("unit", Spec.of("")).text("unit of " + name);
        List<DesignVariable> variables = new ArrayList<>();
        for (int i = Math.min(1, size); i <= size; i++) {
            String element = size == 0 ? name : name + "[" + i + "]";
            Spec from = element(lower, "lower of " + name, i);
            Spec to = element(upper, "upper of " + name, i);
            if (from.isNumber() && to.isNumber() && from.number("lower") >= to.number("upper")) {
                throw from.error(
                        "lower of " + element + " must be below its upper, but " + from + " is not below " + to);
            }
            Spec start = element(given.getOrDefault("start", middle(from, to)), "start of " + name, i);
            variables.add(
                    new Variable(element, from, to, starts.getOrDefault(element, start), integer, catalogue, unit));
        }
        return variables;
    }

    private Spec bound(String key, int endOfCatalogue) {
        if (!catalogue.isEmpty()) {
            return Spec.of(catalogue.get(endOfCatalogue), mapping.place());
        }
        Spec bound = given.get(key);
        if (bound == null) {
            throw mapping.error(name + " needs both bounds, as in " + name + ": {lower: 1, upper: 10, start: 5}, or a"
                    + " catalogue, as in " + name + ": {values: [8, 10, 12]}");
        }
        return bound;
    }

    private Spec middle(Spec from, Spec to) {
        if (!catalogue.isEmpty()) {
            return Spec.of(catalogue.get(catalogue.size() / 2), mapping.place());
        }
        if (from.isNumber() && to.isNumber()) {
            double middle = from.number("lower") / 2 + to.number("upper") / 2;
            return Spec.of(integer ? Math.ceil(middle) : middle, mapping.place());
        }
        String middle = "((" + from.text("lower") + ") + (" + to.text("upper") + "))/2";
        return Spec.of(integer ? "ceil(" + middle + ")" : middle, mapping.place());
    }

    private List<Double> catalogue(Spec values) {
        for (String key : List.of("lower", "upper", "integer")) {
            if (given.containsKey(key)) {
                throw values.error(name + " has both values and " + key + "; a catalogue needs only its values");
            }
        }
        List<Double> sorted = values.list("values of " + name).stream()
                .map(value -> value.number("each of the values of " + name))
                .distinct()
                .sorted()
                .toList();
        if (sorted.size() < 2) {
            throw values.error(
                    name + " needs at least two different values to choose from; make a single one a constant");
        }
        return sorted;
    }

    private int size(Spec sized, Map<String, Spec> constants) {
        String what = "size of " + name + " (a number, or a constant that is one)";
        long count = constants
                .getOrDefault(sized.text(what), sized)
                .at(sized.place())
                .whole(what, 1);
        if (count > MAX_ARRAY_SIZE) {
            throw sized.error(name + " is " + Limits.past(MAX_ARRAY_SIZE, "design variables"));
        }
        return (int) count;
    }

    private Spec element(Spec value, String what, int i) {
        if (size > 0 && value.isList()) {
            if (value.list(what).size() != size) {
                throw value.error(what + " must be one value, or a list of " + size);
            }
            Spec own = value.list(what).get(i - 1);
            own.text(what); // Throws for a list within the list.
            return own;
        }
        String text = value.text(what);
        return size == 0 ? value : Spec.of(Mentions.replace(text, "i", Integer.toString(i)), value.place());
    }

    private record Variable(
            String name, Spec lower, Spec upper, Spec start, boolean isInteger, List<Double> values, String unit)
            implements DesignVariable {}
}

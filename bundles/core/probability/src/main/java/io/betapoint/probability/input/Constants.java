package io.betapoint.probability.input;

import io.betapoint.api.Spec;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The values of a problem's constants, and of formulas over them. A plain number needs no formula service. */
public final class Constants {
    private final Map<String, Double> values = new LinkedHashMap<>();
    private final ServiceLookup services;

    public Constants(Map<String, Spec> definitions, ServiceLookup services) {
        this.services = services;
        definitions.forEach((name, definition) -> {
            if (!isList(definition)) {
                values.put(name, number(definition, name));
                return;
            }
            double[] list = list(definition, "numbers of " + name);
            if (list.length == 0) {
                throw definition.error(name + " is an empty list; give it numbers");
            }
            for (int k = 0; k < list.length; k++) {
                values.put(element(name, k), list[k]);
            }
        });
    }

    /** A list has the entries {@code name[1]}, {@code name[2]} and so on. */
    public Map<String, Double> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The value of a number or a formula, which must be finite. An error refers to it as {@code what}. */
    public double number(Spec spec, String what) {
        if (spec.isNumber()) {
            return spec.number(what);
        }
        requireFormula(spec, what);
        return finite(services.evaluate(spec, values()), spec, what);
    }

    /** The value for each element of an array. A plain number gives a single value, which holds for all of them. */
    public double[] numbers(Spec spec, String what, int size) {
        if (spec.isNumber()) {
            return new double[] {spec.number(what)};
        }
        requireFormula(spec, what);
        double[] numbers = services.evaluate(spec, values(), size);
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(numbers[i])) {
                finite(numbers[i], spec, what + " at i = " + (i + 1));
            }
        }
        return numbers;
    }

    /** Whether this is a list, or the name of one. */
    public boolean isList(Spec spec) {
        return spec.isList()
                || (!spec.isNull()
                        && !spec.isMapping()
                        && !values.isEmpty()
                        && values.containsKey(element(spec.text(""), 0)));
    }

    /** The values of a list of numbers and formulas, or of the list that is named. */
    public double[] list(Spec spec, String what) {
        if (spec.isList()) {
            return spec.list(what).stream()
                    .mapToDouble(item -> number(item, "each of the " + what))
                    .toArray();
        }
        return IntStream.iterate(0, k -> k + 1)
                .mapToObj(k -> values.get(element(spec.text(what), k)))
                .takeWhile(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static String element(String list, int k) {
        return list + "[" + (k + 1) + "]";
    }

    private static void requireFormula(Spec spec, String what) {
        if (spec.isNull() || spec.isList() || spec.isMapping()) {
            throw spec.error(what + " must be a number or a formula, but is " + spec);
        }
    }

    private static double finite(double value, Spec spec, String what) {
        if (!Double.isFinite(value)) {
            throw spec.error(what + " must be a finite number, but " + spec + " gives " + value);
        }
        return value;
    }
}

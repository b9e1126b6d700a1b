package io.betapoint.probability.input;

import io.betapoint.api.Spec;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The values of a problem's constants, and of formulas over them. A plain number needs no formula service. */
public final class Constants {
    private final Map<String, Double> values = new LinkedHashMap<>();
    private final ServiceLookup services;

    public Constants(Map<String, Spec> definitions, ServiceLookup services) {
        this.services = services;
        definitions.forEach((name, definition) -> values.put(name, number(definition, name)));
    }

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

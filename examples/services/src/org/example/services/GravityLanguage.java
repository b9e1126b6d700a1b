package org.example.services;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.model.FormulaLanguage;
import io.betapoint.api.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;

/** A formula language: the built-in one, with the constant g_n. Its description has it outrank that as the default. */
public final class GravityLanguage implements FormulaLanguage {
    private final FormulaLanguage builtIn;

    public GravityLanguage(FormulaLanguage builtIn) {
        this.builtIn = builtIn;
    }

    @Override
    public String summary() {
        return "Formulas that know the standard acceleration of gravity, g_n";
    }

    @Override
    public double evaluate(Spec formula, Map<String, Double> constants) {
        return builtIn.evaluate(formula, withGravity(constants));
    }

    @Override
    public double[] evaluate(Spec formula, Map<String, Double> constants, int size) {
        return builtIn.evaluate(formula, withGravity(constants), size);
    }

    @Override
    public Model compile(
            Names inputs, Map<String, Double> constants, Map<String, Spec> parts, Map<String, Spec> outputs) {
        return builtIn.compile(inputs, withGravity(constants), parts, outputs);
    }

    private static Map<String, Double> withGravity(Map<String, Double> constants) {
        Map<String, Double> all = new LinkedHashMap<>(constants);
        all.putIfAbsent("g_n", 9.80665);
        return all;
    }
}

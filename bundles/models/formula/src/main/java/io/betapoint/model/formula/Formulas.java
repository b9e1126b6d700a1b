package io.betapoint.model.formula;

import io.betapoint.api.Names;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.model.FormulaLanguage;
import io.betapoint.api.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** The formula language of problem files. */
@Component(property = {Service.NAME + "=formula", Service.DEFAULT + "=true"})
public final class Formulas implements FormulaLanguage {
    private static final Names NO_INPUTS = Names.of();

    @Override
    public String summary() {
        return "Formulas compiled to bytecode, with exact gradients";
    }

    @Override
    public double evaluate(Spec formula, Map<String, Double> constants) {
        Formula parsed = Parser.parse(formula, new Scope(NO_INPUTS, constants));
        Interpreter interpreter = new Interpreter();
        new Validator(interpreter).check(parsed);
        return interpreter.value(parsed.root());
    }

    @Override
    public double[] evaluate(Spec formula, Map<String, Double> constants, int size) {
        Scope scope = new Scope(NO_INPUTS, constants);
        int slot = scope.enter("i");
        Formula parsed = Parser.parse(formula, scope);
        Interpreter interpreter = new Interpreter();
        Validator validator = new Validator(interpreter);
        for (int i = 1; i <= size; i++) {
            interpreter.count(slot, i);
            validator.check(parsed);
        }
        double[] values = new double[size];
        for (int i = 1; i <= size; i++) {
            interpreter.count(slot, i);
            values[i - 1] = interpreter.value(parsed.root());
        }
        return values;
    }

    @Override
    public Model compile(
            Names inputs, Map<String, Double> constants, Map<String, Spec> parts, Map<String, Spec> outputs) {
        Scope scope = new Scope(inputs, constants);
        scope.announce(parts.keySet());
        Interpreter interpreter = new Interpreter();
        Validator validator = new Validator(interpreter);
        List<Formula> varying = new ArrayList<>();
        parts.forEach((name, text) -> {
            Formula part = Parser.parse(text, scope);
            validator.check(part);
            if (part.root().varies()) {
                scope.define(name, new Expr.Part(varying.size()));
                varying.add(part);
            } else {
                scope.define(name, new Expr.Literal(interpreter.value(part.root())));
            }
        });
        List<Formula> results = new ArrayList<>();
        for (Spec text : outputs.values()) {
            Formula result = Parser.parse(text, scope);
            validator.check(result);
            if (isCondition(result.root(), varying)) {
                throw text.error("this is a condition, which is only ever 1 or 0; write a quantity, such as R - S for a"
                        + " limit state that fails where R <= S");
            }
            results.add(result);
        }
        return new FormulaModel(inputs, varying, Names.of(outputs.keySet().toArray(String[]::new)), results);
    }

    /** As a limit state, R - S &lt;= 0 would fail exactly where the structure is safe. */
    private static boolean isCondition(Expr root, List<Formula> parts) {
        Expr expr = root;
        while (expr instanceof Expr.Part part) {
            expr = parts.get(part.slot()).root();
        }
        return (expr instanceof Expr.Chain chain
                        && chain.links().get(0).operator().isLogical())
                || (expr instanceof Expr.Call call && call.function() == Unary.NOT);
    }
}

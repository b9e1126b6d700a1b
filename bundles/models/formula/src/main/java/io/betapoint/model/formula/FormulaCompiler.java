package io.betapoint.model.formula;

import io.betapoint.api.Names;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.model.FormulaLanguage;
import io.betapoint.api.model.Model;
import io.betapoint.model.formula.parser.BoundsChecker;
import io.betapoint.model.formula.parser.Parser;
import io.betapoint.model.formula.parser.Scope;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.TreeInterpreter;
import io.betapoint.model.formula.tree.UnaryOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** The service that evaluates constant formulas and compiles the formulas of a problem into a model. */
@Component(property = {Service.NAME + "=formula", Service.DEFAULT + "=true"})
public final class FormulaCompiler implements FormulaLanguage {
    private static final Names NO_INPUTS = Names.of();

    @Override
    public String summary() {
        return "Formulas compiled to bytecode, with exact gradients";
    }

    @Override
    public double evaluate(Spec formula, Map<String, Double> constants) {
        ParsedFormula parsed = Parser.parse(formula, new Scope(NO_INPUTS, constants));
        TreeInterpreter interpreter = new TreeInterpreter();
        new BoundsChecker(interpreter).check(parsed);
        return interpreter.value(parsed.root());
    }

    @Override
    public double[] evaluate(Spec formula, Map<String, Double> constants, int size) {
        Scope scope = new Scope(NO_INPUTS, constants);
        int slot = scope.enterLoop("i");
        ParsedFormula parsed = Parser.parse(formula, scope);
        TreeInterpreter interpreter = new TreeInterpreter();
        BoundsChecker checker = new BoundsChecker(interpreter);
        for (int i = 1; i <= size; i++) {
            interpreter.setCounter(slot, i);
            checker.check(parsed);
        }
        double[] values = new double[size];
        for (int i = 1; i <= size; i++) {
            interpreter.setCounter(slot, i);
            values[i - 1] = interpreter.value(parsed.root());
        }
        return values;
    }

    @Override
    public Model compile(
            Names inputs, Map<String, Double> constants, Map<String, Spec> parts, Map<String, Spec> outputs) {
        Scope scope = new Scope(inputs, constants);
        scope.declareParts(parts.keySet());
        TreeInterpreter interpreter = new TreeInterpreter();
        BoundsChecker checker = new BoundsChecker(interpreter);
        List<ParsedFormula> varying = new ArrayList<>();
        parts.forEach((name, text) -> {
            ParsedFormula part = Parser.parse(text, scope);
            checker.check(part);
            if (part.root().varies()) {
                scope.define(name, new Expr.Part(varying.size(), name));
                varying.add(part);
            } else {
                scope.define(name, new Expr.Literal(interpreter.value(part.root())));
            }
        });
        List<ParsedFormula> results = new ArrayList<>();
        for (Spec text : outputs.values()) {
            ParsedFormula result = Parser.parse(text, scope);
            checker.check(result);
            if (isCondition(result.root(), varying)) {
                throw text.error("this is a condition, which is only ever 1 or 0; write a quantity, such as R - S for a"
                        + " limit state that fails where R <= S");
            }
            results.add(result);
        }
        return new FormulaModel(inputs, varying, Names.of(outputs.keySet().toArray(String[]::new)), results);
    }

    /**
     * Whether a formula's value is a truth value. Such an output is refused: {@code R - S <= 0} is 0 where the
     * structure is safe, so as a limit state it would swap failure and safety.
     */
    private static boolean isCondition(Expr root, List<ParsedFormula> parts) {
        Expr expr = root;
        while (expr instanceof Expr.Part part) {
            expr = parts.get(part.slot()).root();
        }
        return (expr instanceof Expr.Chain chain && chain.kind().isLogical())
                || (expr instanceof Expr.Call call && call.function() == UnaryOperation.NOT);
    }
}

package io.betapoint.model.formula;

import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.TreeInterpreter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Explains a NaN output by following NaN operands down the syntax tree to the operation that first produced one. */
final class NanDiagnosis {
    private final Names inputs;
    private final List<ParsedFormula> parts;
    private final TreeInterpreter interpreter;

    /** The formula being searched, which changes on entering a named part. */
    private ParsedFormula formula;

    NanDiagnosis(Names inputs, double[] x, List<ParsedFormula> parts, ParsedFormula output) {
        this.inputs = inputs;
        this.parts = parts;
        this.interpreter = new TreeInterpreter(x, parts);
        this.formula = output;
    }

    Optional<String> explain() {
        if (!isNan(formula.root())) {
            return Optional.empty();
        }
        Expr origin = formula.root();
        for (Expr inner = nanOperand(origin); inner != null; inner = nanOperand(origin)) {
            origin = inner;
        }
        Place place = formula.source().place();
        return Optional.of(describe(origin) + " has no value" + (place.source().isEmpty() ? "" : " (" + place + ")"));
    }

    /**
     * Returns an operand that is itself NaN, or null if the NaN arises in this operation. Loop counters are left at the
     * term that is NaN, so that the message can name the element.
     */
    private @Nullable Expr nanOperand(Expr expr) {
        if (expr instanceof Expr.Part part) {
            formula = parts.get(part.slot());
            return formula.root();
        }
        if (expr instanceof Expr.Conditional choice) {
            return interpreter.selectedBranch(choice);
        }
        if (expr instanceof Expr.Call || expr instanceof Expr.Interpolation || expr instanceof Expr.Chain) {
            return Expr.operands(expr).stream().filter(this::isNan).findFirst().orElse(null);
        }
        if (expr instanceof Expr.Loop loop) {
            int to = interpreter.intValue(loop.to());
            for (int i = interpreter.intValue(loop.from()); i <= to; i++) {
                interpreter.setCounter(loop.slot(), i);
                if (isNan(loop.body())) {
                    return loop.body();
                }
            }
        }
        return null;
    }

    private String describe(Expr origin) {
        if (origin instanceof Expr.Call call) {
            return call.function().label() + "(" + operand(call.argument()) + ")";
        }
        if (origin instanceof Expr.Chain chain) {
            double value = interpreter.value(chain.first());
            String left = operand(chain.first());
            for (Expr.Link link : chain.links()) {
                value = link.operator().apply(value, interpreter.value(link.operand()));
                if (Double.isNaN(value)) {
                    return link.operator().isCalledByName()
                            ? link.operator().symbol + "(" + left + ", " + operand(link.operand()) + ")"
                            : left + " " + link.operator().symbol + " " + operand(link.operand());
                }
                left = Double.toString(value);
            }
        }
        if (origin instanceof Expr.Input input) {
            return inputs.get(interpreter.offset(input));
        }
        return origin instanceof Expr.Loop ? "a sum or product with infinite terms" : "a part made of constants";
    }

    private String operand(Expr expr) {
        String name = expr instanceof Expr.Input input ? inputs.get(interpreter.offset(input)) + " = " : "";
        return name + interpreter.value(expr);
    }

    private boolean isNan(Expr expr) {
        return Double.isNaN(interpreter.value(expr));
    }
}

package io.betapoint.model.formula;

import io.betapoint.api.Names;
import io.betapoint.api.Place;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the operation in which a NaN arose. */
final class Diagnosis {
    private final Names inputs;
    private final List<Formula> parts;
    private final Interpreter interpreter;

    /** The formula being searched, which changes on entering a named part. */
    private Formula formula;

    Diagnosis(Names inputs, double[] x, List<Formula> parts, Formula output) {
        this.inputs = inputs;
        this.parts = parts;
        this.interpreter = new Interpreter(x, parts);
        this.formula = output;
    }

    Optional<String> explain() {
        if (!isNan(formula.root())) {
            return Optional.empty();
        }
        Expr culprit = formula.root();
        for (Expr inner = nanInside(culprit); inner != null; inner = nanInside(culprit)) {
            culprit = inner;
        }
        Place place = formula.source().place();
        return Optional.of(describe(culprit) + " has no value" + (place.source().isEmpty() ? "" : " (" + place + ")"));
    }

    /** An operand that is NaN already, with the counters left where it is. */
    private @Nullable Expr nanInside(Expr expr) {
        if (expr instanceof Expr.Part part) {
            formula = parts.get(part.slot());
            return formula.root();
        }
        if (expr instanceof Expr.Choice choice) {
            return interpreter.taken(choice);
        }
        if (expr instanceof Expr.Call call) {
            return isNan(call.argument()) ? call.argument() : null;
        }
        if (expr instanceof Expr.Chain chain) {
            return Stream.concat(
                            Stream.of(chain.first()), chain.links().stream().map(Expr.Link::operand))
                    .filter(this::isNan)
                    .findFirst()
                    .orElse(null);
        }
        if (expr instanceof Expr.Loop loop) {
            int to = interpreter.whole(loop.to());
            for (int i = interpreter.whole(loop.from()); i <= to; i++) {
                interpreter.count(loop.slot(), i);
                if (isNan(loop.body())) {
                    return loop.body();
                }
            }
        }
        return null;
    }

    private String describe(Expr culprit) {
        if (culprit instanceof Expr.Call call) {
            return call.function().label() + "(" + operand(call.argument()) + ")";
        }
        if (culprit instanceof Expr.Chain chain) {
            double value = interpreter.value(chain.first());
            String left = operand(chain.first());
            for (Expr.Link link : chain.links()) {
                value = link.operator().apply(value, interpreter.value(link.operand()));
                if (Double.isNaN(value)) {
                    return link.operator().isNamed()
                            ? link.operator().symbol + "(" + left + ", " + operand(link.operand()) + ")"
                            : left + " " + link.operator().symbol + " " + operand(link.operand());
                }
                left = Double.toString(value);
            }
        }
        if (culprit instanceof Expr.Input input) {
            return inputs.get(interpreter.offset(input));
        }
        return culprit instanceof Expr.Loop ? "a sum or product with infinite terms" : "a part made of constants";
    }

    private String operand(Expr expr) {
        String name = expr instanceof Expr.Input input ? inputs.get(interpreter.offset(input)) + " = " : "";
        return name + interpreter.value(expr);
    }

    private boolean isNan(Expr expr) {
        return Double.isNaN(interpreter.value(expr));
    }
}

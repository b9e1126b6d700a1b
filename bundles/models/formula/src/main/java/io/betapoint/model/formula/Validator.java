package io.betapoint.model.formula;

import io.betapoint.api.Limits;
import io.betapoint.api.Spec;

/**
 * Walks all that does not depend on the samples, so that a bad index or an endless sum is refused before any model
 * call. Terms are counted before indices are checked, since counting need not run the innermost loops.
 */
final class Validator {
    private final Interpreter interpreter;
    private long terms;
    private boolean hasElements;

    Validator(Interpreter interpreter) {
        this.interpreter = interpreter;
    }

    /** Checks a formula. Terms add up over all formulas given to this validator. */
    void check(Formula formula) {
        walk(formula.source(), formula.root(), true);
        if (formula.root().varies() || hasElements) {
            walk(formula.source(), formula.root(), false);
        }
    }

    private void walk(Spec source, Expr expr, boolean counting) {
        if (expr instanceof Expr.Input input) {
            walk(source, input.index(), counting);
            if (!counting) {
                checkIndex(source, input.symbol().name(), input.symbol().size(), input.index(), input.position());
            }
        } else if (expr instanceof Expr.Element element) {
            hasElements = true;
            walk(source, element.index(), counting);
            if (!counting) {
                checkIndex(source, element.array(), element.values().size(), element.index(), element.position());
            }
        } else if (expr instanceof Expr.Call call) {
            walk(source, call.argument(), counting);
        } else if (expr instanceof Expr.Chain chain) {
            walk(source, chain.first(), counting);
            for (Expr.Link link : chain.links()) {
                walk(source, link.operand(), counting);
            }
        } else if (expr instanceof Expr.Choice choice) {
            walkChoice(source, choice, counting);
        } else if (expr instanceof Expr.Loop loop) {
            walkLoop(source, loop, counting);
        }
    }

    private void walkChoice(Spec source, Expr.Choice choice, boolean counting) {
        walk(source, choice.condition(), counting);
        if (choice.condition().varies()) {
            walk(source, choice.then(), counting);
            walk(source, choice.otherwise(), counting);
            return;
        }
        double condition = interpreter.value(choice.condition());
        if (Double.isNaN(condition)) {
            throw source.error("the condition of an if is not a number; check its constants");
        }
        walk(source, condition != 0 ? choice.then() : choice.otherwise(), counting);
    }

    private void walkLoop(Spec source, Expr.Loop loop, boolean counting) {
        int from = bound(source, loop, loop.from(), counting);
        int to = bound(source, loop, loop.to(), counting);
        if (counting) {
            long length = Math.max(0, (long) to - from + 1);
            terms += length;
            if (length > Limits.SUM_LENGTH || terms > Limits.TERMS) {
                String past = length > Limits.SUM_LENGTH
                        ? "this has " + length + " terms, " + Limits.past(Limits.SUM_LENGTH, "terms")
                        : "the sums and products are together " + Limits.past(Limits.TERMS, "terms");
                throw Formula.error(source, loop.position(), past + "; check the bounds");
            }
            if (isPlain(loop.body())) {
                return;
            }
        }
        for (int i = from; i <= to; i++) {
            interpreter.count(loop.slot(), i);
            walk(source, loop.body(), counting);
        }
    }

    /** Whether counting would find nothing in it. */
    private static boolean isPlain(Expr expr) {
        if (expr instanceof Expr.Input input) {
            return isPlain(input.index());
        }
        if (expr instanceof Expr.Call call) {
            return isPlain(call.argument());
        }
        if (expr instanceof Expr.Chain chain) {
            return isPlain(chain.first()) && chain.links().stream().allMatch(link -> isPlain(link.operand()));
        }
        return !(expr instanceof Expr.Loop || expr instanceof Expr.Choice || expr instanceof Expr.Element);
    }

    private int bound(Spec source, Expr.Loop loop, Expr bound, boolean counting) {
        walk(source, bound, counting);
        double value = interpreter.value(bound);
        if (Math.abs(value) > 1e9) {
            throw Formula.error(
                    source, loop.position(), "a bound of " + value + " is " + Limits.past(1_000_000_000, "in size"));
        }
        if (value != Math.rint(value)) {
            throw Formula.error(source, loop.position(), "a bound must be a whole number, but is " + value);
        }
        return (int) value;
    }

    private void checkIndex(Spec source, String name, int size, Expr subscript, int position) {
        double index = interpreter.value(subscript);
        if (!(index >= 1 && index <= size && index == Math.rint(index))) {

            String shown = index == Math.rint(index) ? Long.toString((long) index) : Double.toString(index);
            throw Formula.error(
                    source,
                    position,
                    "there is no " + name + "[" + shown + "]; the index of " + name + " runs from 1 to " + size);
        }
    }
}

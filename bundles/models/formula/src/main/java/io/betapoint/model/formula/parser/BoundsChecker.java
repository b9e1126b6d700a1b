package io.betapoint.model.formula.parser;

import io.betapoint.api.Limits;
import io.betapoint.api.Spec;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.TreeInterpreter;

/**
 * Checks loop bounds and array indices before any model call, which is possible because neither may depend on an input.
 * A first pass counts the terms of sums and products without running the innermost loops, so that a huge sum is refused
 * quickly. A second pass runs the loops and checks every index.
 */
public final class BoundsChecker {
    /** The largest magnitude of a loop bound. It keeps counters and the lengths of loops within an int. */
    private static final int MAX_BOUND = 1_000_000_000;

    private final TreeInterpreter interpreter;
    private long terms;
    private boolean hasConstantElements;

    public BoundsChecker(TreeInterpreter interpreter) {
        this.interpreter = interpreter;
    }

    /** Checks one formula. The limit on terms applies to the total over all formulas given to this checker. */
    public void check(ParsedFormula formula) {
        walk(formula.source(), formula.root(), true);
        if (formula.root().varies() || hasConstantElements) {
            walk(formula.source(), formula.root(), false);
        }
    }

    private void walk(Spec source, Expr expr, boolean counting) {
        if (expr instanceof Expr.Input input) {
            walk(source, input.index(), counting);
            if (!counting) {
                checkIndex(source, input.symbol().name(), input.symbol().size(), input.index(), input.position());
            }
        } else if (expr instanceof Expr.ConstantElement element) {
            hasConstantElements = true;
            walk(source, element.index(), counting);
            if (!counting) {
                checkIndex(source, element.array(), element.values().size(), element.index(), element.position());
            }
        } else if (expr instanceof Expr.Call call) {
            walk(source, call.argument(), counting);
        } else if (expr instanceof Expr.Interpolation line) {
            walk(source, line.argument(), counting);
        } else if (expr instanceof Expr.Chain chain) {
            walk(source, chain.first(), counting);
            for (Expr.Link link : chain.links()) {
                walk(source, link.operand(), counting);
            }
        } else if (expr instanceof Expr.Conditional choice) {
            walkChoice(source, choice, counting);
        } else if (expr instanceof Expr.Loop loop) {
            walkLoop(source, loop, counting);
        }
    }

    private void walkChoice(Spec source, Expr.Conditional choice, boolean counting) {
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
        if (from > to && loop.operator().isExtremum()) {
            throw ParsedFormula.error(
                    source,
                    loop.position(),
                    "the range " + from + ".." + to + " is empty, so this " + loop.function()
                            + " has no value; check the bounds");
        }
        if (counting) {
            long length = Math.max(0, (long) to - from + 1);
            terms += length;
            if (length > Limits.SUM_LENGTH || terms > Limits.TERMS) {
                String past = length > Limits.SUM_LENGTH
                        ? "this has " + length + " terms, " + Limits.past(Limits.SUM_LENGTH, "terms")
                        : "the sums and products are together " + Limits.past(Limits.TERMS, "terms");
                throw ParsedFormula.error(source, loop.position(), past + "; check the bounds");
            }
            if (hasNothingToCount(loop.body())) {
                return;
            }
        }
        for (int i = from; i <= to; i++) {
            interpreter.setCounter(loop.slot(), i);
            walk(source, loop.body(), counting);
        }
    }

    /** Whether the counting pass may skip an expression: it holds no loop, conditional or constant array. */
    private static boolean hasNothingToCount(Expr expr) {
        if (expr instanceof Expr.Input input) {
            return hasNothingToCount(input.index());
        }
        if (expr instanceof Expr.Call call) {
            return hasNothingToCount(call.argument());
        }
        if (expr instanceof Expr.Interpolation line) {
            return hasNothingToCount(line.argument());
        }
        if (expr instanceof Expr.Chain chain) {
            return hasNothingToCount(chain.first())
                    && chain.links().stream().allMatch(link -> hasNothingToCount(link.operand()));
        }
        return !(expr instanceof Expr.Loop || expr instanceof Expr.Conditional || expr instanceof Expr.ConstantElement);
    }

    private int bound(Spec source, Expr.Loop loop, Expr bound, boolean counting) {
        walk(source, bound, counting);
        double value = interpreter.value(bound);
        if (Math.abs(value) > MAX_BOUND) {
            throw ParsedFormula.error(
                    source, loop.position(), "a bound of " + value + " is " + Limits.past(MAX_BOUND, "in size"));
        }
        if (value != Math.rint(value)) {
            throw ParsedFormula.error(source, loop.position(), "a bound must be a whole number, but is " + value);
        }
        return (int) value;
    }

    private void checkIndex(Spec source, String name, int size, Expr subscript, int position) {
        double index = interpreter.value(subscript);
        if (!(index >= 1 && index <= size && index == Math.rint(index))) {

            String shown = index == Math.rint(index) ? Long.toString((long) index) : Double.toString(index);
            throw ParsedFormula.error(
                    source,
                    position,
                    "there is no " + name + "[" + shown + "]; the index of " + name + " runs from 1 to " + size);
        }
    }
}

package io.betapoint.model.formula;

import io.betapoint.api.Limits;
import java.util.List;

/** Evaluates a tree at one point. Blocks use it for what does not vary, and the reverse sweep for all its values. */
final class Interpreter {
    private final int[] counters = new int[Limits.NESTING + 2];
    private final double[] inputs;
    private final double[] parts;

    /** An interpreter of what does not vary. */
    Interpreter() {
        this(new double[0], List.of());
    }

    Interpreter(double[] inputs, List<Formula> namedParts) {
        this.inputs = inputs;
        this.parts = new double[namedParts.size()];
        for (int slot = 0; slot < parts.length; slot++) {
            parts[slot] = value(namedParts.get(slot).root());
        }
    }

    /** Sets a counter. */
    void count(int slot, int value) {
        counters[slot] = value;
    }

    /** The value of a bound or an index, which the {@link Validator} has found whole. */
    int whole(Expr expr) {
        return expr instanceof Expr.Counter counter ? counters[counter.slot()] : (int) value(expr);
    }

    /** The place of an input among all inputs. */
    int offset(Expr.Input input) {
        return input.symbol().offset() + whole(input.index()) - 1;
    }

    /** The branch that a condition picks. */
    Expr taken(Expr.Choice choice) {
        double condition = value(choice.condition());
        if (Double.isNaN(condition)) {
            return choice.condition();
        }
        return condition != 0 ? choice.then() : choice.otherwise();
    }

    double value(Expr expr) {
        if (expr instanceof Expr.Literal literal) {
            return literal.value();
        }
        if (expr instanceof Expr.Counter counter) {
            return counters[counter.slot()];
        }
        if (expr instanceof Expr.Input input) {
            return inputs[offset(input)];
        }
        if (expr instanceof Expr.Chain chain) {
            double value = value(chain.first());
            for (int k = 0; k < chain.links().size(); k++) {
                Expr.Link link = chain.links().get(k);
                value = link.operator().apply(value, value(link.operand()));
            }
            return value;
        }
        if (expr instanceof Expr.Call call) {
            return call.function().apply(value(call.argument()));
        }
        if (expr instanceof Expr.Element element) {
            int index = whole(element.index());
            // The validator itself asks for conditions and bounds before it has checked their indices.
            return index >= 1 && index <= element.values().size()
                    ? element.values().get(index - 1)
                    : Double.NaN;
        }
        if (expr instanceof Expr.Part part) {
            return parts[part.slot()];
        }
        return expr instanceof Expr.Choice choice ? value(taken(choice)) : loop((Expr.Loop) expr);
    }

    private double loop(Expr.Loop loop) {
        double value = loop.identity();
        int to = whole(loop.to());
        for (int i = whole(loop.from()); i <= to; i++) {
            counters[loop.slot()] = i;
            value = loop.operator().apply(value, value(loop.body()));
        }
        return value;
    }
}

package io.betapoint.model.formula.tree;

import io.betapoint.api.Limits;
import java.util.List;

/**
 * Evaluates a syntax tree at one point. Gradients and diagnoses use it for all their values. Block evaluation uses it
 * only for indices, bounds and other expressions that depend on no input.
 */
public final class TreeInterpreter {
    private final int[] counters = new int[Limits.NESTING + 2];
    private final double[] inputs;
    private final double[] parts;

    /** An interpreter for expressions that depend on no input. */
    public TreeInterpreter() {
        this(new double[0], List.of());
    }

    public TreeInterpreter(double[] inputs, List<ParsedFormula> namedParts) {
        this.inputs = inputs;
        this.parts = new double[namedParts.size()];
        for (int slot = 0; slot < parts.length; slot++) {
            parts[slot] = value(namedParts.get(slot).root());
        }
    }

    public void setCounter(int slot, int value) {
        counters[slot] = value;
    }

    /** The value of a loop bound or an index. The bounds check has already made sure that it is a whole number. */
    public int intValue(Expr expr) {
        return expr instanceof Expr.Counter counter ? counters[counter.slot()] : (int) value(expr);
    }

    /** The zero-based position of an input in the vector of all inputs. */
    public int offset(Expr.Input input) {
        return input.symbol().offset() + intValue(input.index()) - 1;
    }

    /** The branch that the condition selects. A NaN condition is returned itself, so that the NaN propagates. */
    public Expr selectedBranch(Expr.Conditional choice) {
        double condition = value(choice.condition());
        if (Double.isNaN(condition)) {
            return choice.condition();
        }
        return condition != 0 ? choice.then() : choice.otherwise();
    }

    /** The first value of the counter at which a minimum or maximum is attained. */
    public int selectedIndex(Expr.Loop extremum) {
        int selected = intValue(extremum.from());
        int to = intValue(extremum.to());
        double best = extremum.identity();
        for (int i = selected; i <= to; i++) {
            counters[extremum.slot()] = i;
            double value = value(extremum.body());
            if (extremum.operator() == BinaryOperation.MIN ? value < best : value > best) {
                best = value;
                selected = i;
            }
        }
        return selected;
    }

    public double value(Expr expr) {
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
        if (expr instanceof Expr.ConstantElement element) {
            int index = intValue(element.index());
            // The bounds check evaluates conditions before it has checked the indices in them, so an index may still be
            // out of range here.
            return index >= 1 && index <= element.values().size()
                    ? element.values().get(index - 1)
                    : Double.NaN;
        }
        if (expr instanceof Expr.Part part) {
            return parts[part.slot()];
        }
        if (expr instanceof Expr.Interpolation line) {
            return line.table().value(value(line.argument()));
        }
        return expr instanceof Expr.Conditional choice ? value(selectedBranch(choice)) : loop((Expr.Loop) expr);
    }

    private double loop(Expr.Loop loop) {
        double value = loop.identity();
        int to = intValue(loop.to());
        for (int i = intValue(loop.from()); i <= to; i++) {
            counters[loop.slot()] = i;
            value = loop.operator().apply(value, value(loop.body()));
        }
        return value;
    }
}

package io.betapoint.model.formula;

import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.TreeInterpreter;
import java.util.List;

/**
 * Reverse-mode automatic differentiation. The adjoint of a node is the derivative of the result by that node, and the
 * chain rule passes it from the root to the inputs:
 *
 * <pre>
 * adjoint(operand) += adjoint(node) * d node / d operand
 * </pre>
 *
 * <p>Values are recomputed where they are needed and no tape is kept, so a double sum over n variables takes memory in
 * proportion to n.
 */
final class ReverseModeGradient {
    private final TreeInterpreter interpreter;
    private final double[] gradient;
    private final double[] partAdjoints;

    private ReverseModeGradient(TreeInterpreter interpreter, int inputs, List<ParsedFormula> parts) {
        this.interpreter = interpreter;
        gradient = new double[inputs];
        partAdjoints = new double[parts.size()];
    }

    /** The gradient of the outputs' weighted sum, at the interpreter's point. */
    static double[] gradient(
            TreeInterpreter interpreter,
            int inputs,
            List<ParsedFormula> parts,
            List<ParsedFormula> outputs,
            double[] weights) {
        ReverseModeGradient sweep = new ReverseModeGradient(interpreter, inputs, parts);
        for (int k = 0; k < outputs.size(); k++) {
            sweep.propagate(outputs.get(k).root(), weights[k]);
        }
        for (int slot = parts.size() - 1; slot >= 0; slot--) {
            sweep.propagate(parts.get(slot).root(), sweep.partAdjoints[slot]);
        }
        return sweep.gradient;
    }

    /** Passes a node's adjoint on to its operands. */
    private void propagate(Expr expr, double adjoint) {
        // Stopping at a zero adjoint also keeps a NaN in an unselected branch out of the gradient.
        if (adjoint == 0 || !expr.varies()) {
            return;
        }
        if (expr instanceof Expr.Input input) {
            gradient[interpreter.offset(input)] += adjoint;
        } else if (expr instanceof Expr.Part part) {
            partAdjoints[part.slot()] += adjoint;
        } else if (expr instanceof Expr.Call call) {
            propagate(call.argument(), adjoint * call.function().derivative(interpreter.value(call.argument())));
        } else if (expr instanceof Expr.Conditional choice) {
            propagate(interpreter.selectedBranch(choice), adjoint);
        } else if (expr instanceof Expr.Chain chain) {
            propagateChain(chain, adjoint);
        } else if (expr instanceof Expr.Loop loop) {
            propagateLoop(loop, adjoint);
        } else if (expr instanceof Expr.Interpolation line) {
            propagate(line.argument(), adjoint * line.table().derivative(interpreter.value(line.argument())));
        }
    }

    private void propagateChain(Expr.Chain chain, double adjoint) {
        List<Expr.Link> links = chain.links();
        double[] left = new double[links.size()];
        double[] right = new double[links.size()];
        // A chain of additions and subtractions has constant derivatives, so its operands need not be evaluated.
        BinaryOperation kind = chain.kind();
        if (kind != BinaryOperation.ADD && kind != BinaryOperation.SUBTRACT) {
            double value = interpreter.value(chain.first());
            for (int k = 0; k < links.size(); k++) {
                left[k] = value;
                right[k] = interpreter.value(links.get(k).operand());
                value = links.get(k).operator().apply(value, right[k]);
            }
        }
        double leftAdjoint = adjoint;
        for (int k = links.size() - 1; k >= 0 && leftAdjoint != 0; k--) {
            BinaryOperation operator = links.get(k).operator();
            propagate(links.get(k).operand(), leftAdjoint * operator.derivativeBySecond(left[k], right[k]));
            leftAdjoint *= operator.derivativeByFirst(left[k], right[k]);
        }
        propagate(chain.first(), leftAdjoint);
    }

    private void propagateLoop(Expr.Loop loop, double adjoint) {
        if (loop.operator().isExtremum()) {
            interpreter.setCounter(loop.slot(), interpreter.selectedIndex(loop));
            propagate(loop.body(), adjoint);
            return;
        }
        int from = interpreter.intValue(loop.from());
        int to = interpreter.intValue(loop.to());
        if (loop.operator() == BinaryOperation.ADD) {
            for (int i = from; i <= to; i++) {
                interpreter.setCounter(loop.slot(), i);
                propagate(loop.body(), adjoint);
            }
            return;
        }
        // The derivative by a factor is the product of those before it and those after it. Dividing the whole product
        // by the factor would fail where the factor is zero.
        double[] before = new double[Math.max(0, to - from + 1)];
        double product = 1;
        for (int i = from; i <= to; i++) {
            interpreter.setCounter(loop.slot(), i);
            before[i - from] = product;
            product *= interpreter.value(loop.body());
        }
        double after = adjoint;
        for (int i = to; i >= from; i--) {
            interpreter.setCounter(loop.slot(), i);
            propagate(loop.body(), before[i - from] * after);
            after *= interpreter.value(loop.body());
        }
    }
}

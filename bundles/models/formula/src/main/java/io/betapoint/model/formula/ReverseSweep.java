package io.betapoint.model.formula;

import java.util.List;

/**
 * Reverse-mode differentiation. It computes values again where it needs them and keeps no tape, so a double sum over
 * n variables takes memory in proportion to n.
 */
final class ReverseSweep {
    private final Interpreter interpreter;
    private final double[] gradient;
    private final double[] partAdjoints;

    private ReverseSweep(double[] x, List<Formula> parts) {
        interpreter = new Interpreter(x, parts);
        gradient = new double[x.length];
        partAdjoints = new double[parts.size()];
    }

    /** The gradient of the outputs' weighted sum. */
    static double[] gradient(double[] x, List<Formula> parts, List<Formula> outputs, double[] weights) {
        ReverseSweep sweep = new ReverseSweep(x, parts);
        for (int k = 0; k < outputs.size(); k++) {
            sweep.push(outputs.get(k).root(), weights[k]);
        }
        for (int slot = parts.size() - 1; slot >= 0; slot--) {
            sweep.push(parts.get(slot).root(), sweep.partAdjoints[slot]);
        }
        return sweep.gradient;
    }

    /** Hands down the derivative of the result by this node. */
    private void push(Expr expr, double adjoint) {
        // Stopping at zero also keeps a NaN in an idle branch out of the gradient.
        if (adjoint == 0 || !expr.varies()) {
            return;
        }
        if (expr instanceof Expr.Input input) {
            gradient[interpreter.offset(input)] += adjoint;
        } else if (expr instanceof Expr.Part part) {
            partAdjoints[part.slot()] += adjoint;
        } else if (expr instanceof Expr.Call call) {
            push(call.argument(), adjoint * call.function().derivative(interpreter.value(call.argument())));
        } else if (expr instanceof Expr.Choice choice) {
            push(interpreter.taken(choice), adjoint);
        } else if (expr instanceof Expr.Chain chain) {
            pushChain(chain, adjoint);
        } else if (expr instanceof Expr.Loop loop) {
            pushLoop(loop, adjoint);
        }
    }

    private void pushChain(Expr.Chain chain, double adjoint) {
        List<Expr.Link> links = chain.links();
        double[] left = new double[links.size()];
        double[] right = new double[links.size()];
        Binary kind = links.get(0).operator();
        if (kind != Binary.ADD && kind != Binary.SUBTRACT) {
            double value = interpreter.value(chain.first());
            for (int k = 0; k < links.size(); k++) {
                left[k] = value;
                right[k] = interpreter.value(links.get(k).operand());
                value = links.get(k).operator().apply(value, right[k]);
            }
        }
        double rest = adjoint;
        for (int k = links.size() - 1; k >= 0 && rest != 0; k--) {
            Binary operator = links.get(k).operator();
            push(links.get(k).operand(), rest * operator.bySecond(left[k], right[k]));
            rest *= operator.byFirst(left[k], right[k]);
        }
        push(chain.first(), rest);
    }

    private void pushLoop(Expr.Loop loop, double adjoint) {
        int from = interpreter.whole(loop.from());
        int to = interpreter.whole(loop.to());
        if (loop.operator() == Binary.ADD) {
            for (int i = from; i <= to; i++) {
                interpreter.count(loop.slot(), i);
                push(loop.body(), adjoint);
            }
            return;
        }
        // The products before and after each factor, since dividing the whole by it fails at a zero.
        double[] before = new double[Math.max(0, to - from + 1)];
        double product = 1;
        for (int i = from; i <= to; i++) {
            interpreter.count(loop.slot(), i);
            before[i - from] = product;
            product *= interpreter.value(loop.body());
        }
        double after = adjoint;
        for (int i = to; i >= from; i--) {
            interpreter.count(loop.slot(), i);
            push(loop.body(), before[i - from] * after);
            after *= interpreter.value(loop.body());
        }
    }
}

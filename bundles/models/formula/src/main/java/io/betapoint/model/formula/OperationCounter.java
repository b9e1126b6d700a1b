package io.betapoint.model.formula;

import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.TreeInterpreter;

/**
 * Counts the operators and functions that one sample passes through. Constants are computed once a block, and are free.
 */
final class OperationCounter {
    private final TreeInterpreter interpreter = new TreeInterpreter();

    long count(Expr expr) {
        if (!expr.varies()) {
            return 0;
        }
        if (expr instanceof Expr.Loop loop) {
            return countLoop(loop);
        }
        if (expr instanceof Expr.Conditional choice && !choice.condition().varies()) {
            return count(interpreter.selectedBranch(choice));
        }
        long own = expr instanceof Expr.Chain chain
                ? chain.links().size()
                : Math.min(1, Expr.operands(expr).size());
        return own + Expr.operands(expr).stream().mapToLong(this::count).sum();
    }

    private long countLoop(Expr.Loop loop) {
        int from = interpreter.intValue(loop.from());
        int to = interpreter.intValue(loop.to());
        if (hasFixedSize(loop.body())) {
            return Math.max(0, to - from + 1L) * (1 + count(loop.body()));
        }
        long total = 0;
        for (int i = from; i <= to; i++) {
            interpreter.setCounter(loop.slot(), i);
            total += 1 + count(loop.body());
        }
        return total;
    }

    /** Whether no counter can change the number of operations, through a loop's bounds or a condition. */
    private static boolean hasFixedSize(Expr expr) {
        return !expr.varies()
                || (!(expr instanceof Expr.Loop)
                        && !(expr instanceof Expr.Conditional choice
                                && !choice.condition().varies())
                        && Expr.operands(expr).stream().allMatch(OperationCounter::hasFixedSize));
    }
}

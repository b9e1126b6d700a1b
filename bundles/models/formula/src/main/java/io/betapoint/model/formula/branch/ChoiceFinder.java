package io.betapoint.model.formula.branch;

import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.UnaryOperation;
import java.util.BitSet;
import java.util.List;

/** Tells which expressions hold a choice, directly or through a part. */
final class ChoiceFinder {
    private final BitSet partsWithChoices = new BitSet();

    ChoiceFinder(List<ParsedFormula> parts) {
        for (int slot = 0; slot < parts.size(); slot++) {
            partsWithChoices.set(slot, holdsChoice(parts.get(slot).root()));
        }
    }

    boolean holdsChoice(Expr expr) {
        if (expr instanceof Expr.Part part) {
            return partsWithChoices.get(part.slot());
        }
        if (!expr.varies() || expr instanceof Expr.Input) {
            return false;
        }
        if (isChoice(expr)) {
            return true;
        }
        for (Expr operand : Expr.operands(withoutIdleAbs(expr))) {
            if (holdsChoice(operand)) {
                return true;
            }
        }
        return false;
    }

    static boolean isChoice(Expr expr) {
        if (expr instanceof Expr.Conditional choice) {
            return choice.condition().varies();
        }
        return expr.varies()
                && (isCondition(expr)
                        || (expr instanceof Expr.Call call && call.function() == UnaryOperation.ABS)
                        || (expr instanceof Expr.Chain chain && chain.kind().isExtremum())
                        || (expr instanceof Expr.Loop loop && loop.operator().isExtremum()));
    }

    static boolean isCondition(Expr expr) {
        return (expr instanceof Expr.Chain chain && chain.kind().isLogical())
                || (expr instanceof Expr.Call call && call.function() == UnaryOperation.NOT);
    }

    /** Drops an {@code abs} under an even power, where it makes no kink. */
    static Expr withoutIdleAbs(Expr expr) {
        return expr instanceof Expr.Call power
                        && (power.function() == UnaryOperation.SQUARE || power.function() == UnaryOperation.FOURTH)
                        && power.argument() instanceof Expr.Call inner
                        && inner.function() == UnaryOperation.ABS
                ? Expr.call(power.function(), inner.argument())
                : expr;
    }
}

package io.betapoint.model.formula.branch;

import io.betapoint.api.Spec;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.TreeInterpreter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/** The choices that remain inside modes, and which of them take different branches at different points. */
final class UnsplitChoices {
    /** An odd multiplier, which makes the hash of a choice's outcomes depend on their order. */
    private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

    private final List<ParsedFormula> parts;
    private final ChoiceFinder finder;

    /** The expressions that hold the choices, with the parts that they use. */
    private final List<Expr> roots = new ArrayList<>();

    private final List<Term.Opaque> choices = new ArrayList<>();

    UnsplitChoices(List<ParsedFormula> parts, ChoiceFinder finder, List<Term.Opaque> opaque) {
        this.parts = parts;
        this.finder = finder;
        Deque<Term.Opaque> waiting = new ArrayDeque<>(opaque);
        BitSet seenParts = new BitSet();
        while (!waiting.isEmpty()) {
            Term.Opaque next = waiting.remove();
            if (finder.holdsChoice(next.expr())) {
                roots.add(next.expr());
                collect(next.expr(), next.source(), waiting, seenParts);
            }
        }
    }

    private void collect(Expr expr, Spec source, Deque<Term.Opaque> waiting, BitSet seenParts) {
        if (expr instanceof Expr.Part part && !seenParts.get(part.slot())) {
            seenParts.set(part.slot());
            waiting.add(new Term.Opaque(
                    parts.get(part.slot()).root(), parts.get(part.slot()).source()));
        }
        if (ChoiceFinder.isChoice(expr)) {
            choices.add(new Term.Opaque(expr, source));
        }
        for (Expr operand : Expr.operands(ChoiceFinder.withoutIdleAbs(expr))) {
            if (finder.holdsChoice(operand)) {
                collect(operand, source, waiting, seenParts);
            }
        }
    }

    List<String> all() {
        return describe(choices);
    }

    List<String> switching(List<double[]> points) {
        if (choices.isEmpty()) {
            return List.of();
        }
        List<IdentityHashMap<Expr, Long>> outcomes = new ArrayList<>();
        IdentityHashMap<Expr, Boolean> unknown = new IdentityHashMap<>();
        for (double[] x : points) {
            TreeInterpreter point = new TreeInterpreter(x, parts);
            IdentityHashMap<Expr, Long> hashes = new IdentityHashMap<>();
            roots.forEach(root -> record(root, point, hashes, unknown));
            outcomes.add(hashes);
        }
        return describe(choices.stream()
                .filter(choice -> unknown.containsKey(choice.expr())
                        || outcomes.stream()
                                        .map(hashes -> hashes.get(choice.expr()))
                                        .distinct()
                                        .count()
                                > 1)
                .toList());
    }

    /** Hashes the outcomes of each choice over all the terms of its loops. */
    private static void record(
            Expr expr,
            TreeInterpreter point,
            IdentityHashMap<Expr, Long> hashes,
            IdentityHashMap<Expr, Boolean> unknown) {
        if (!expr.varies()) {
            return;
        }
        if (ChoiceFinder.isChoice(expr)) {
            if (Double.isNaN(point.value(expr))) {
                unknown.put(expr, true);
            }
            hashes.merge(expr, outcome(expr, point), (earlier, next) -> earlier * HASH_MULTIPLIER + next);
        }
        if (expr instanceof Expr.Loop loop) {
            int to = point.intValue(loop.to());
            for (int i = point.intValue(loop.from()); i <= to; i++) {
                point.setCounter(loop.slot(), i);
                record(loop.body(), point, hashes, unknown);
            }
        } else if (expr instanceof Expr.Conditional choice) {
            record(point.selectedBranch(choice), point, hashes, unknown);
        } else {
            Expr.operands(expr).forEach(operand -> record(operand, point, hashes, unknown));
        }
    }

    private static long outcome(Expr choice, TreeInterpreter point) {
        if (choice instanceof Expr.Loop loop) {
            return point.selectedIndex(loop);
        }
        if (choice instanceof Expr.Conditional conditional) {
            return point.value(conditional.condition()) != 0 ? 1 : 0;
        }
        double value = point.value(choice);
        // The outcome of abs is whether it equals its argument, and that of min or max is which argument it equals.
        return ChoiceFinder.isCondition(choice)
                ? (long) value
                : Expr.operands(choice).stream()
                        .takeWhile(operand -> point.value(operand) != value)
                        .count();
    }

    private static List<String> describe(List<Term.Opaque> choices) {
        return choices.stream()
                .map(choice -> FormulaPrinter.excerpt(choice.expr())
                        + (choice.source().place().source().isEmpty()
                                ? ""
                                : " (" + choice.source().place() + ")"))
                .distinct()
                .toList();
    }
}

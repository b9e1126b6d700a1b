package io.betapoint.model.formula.branch;

import io.betapoint.api.Spec;
import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.UnaryOperation;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Turns modes back into syntax trees. A term that several of them use becomes a part, so that it is computed once. */
final class ModeExpressions {
    private final Spec source;
    private final List<ParsedFormula> parts;
    private final List<ParsedFormula> modes;
    private final List<Term.Opaque> opaque = new ArrayList<>();
    private final IdentityHashMap<Term, Integer> uses = new IdentityHashMap<>();
    private final IdentityHashMap<Term, Expr> shared = new IdentityHashMap<>();
    private final IdentityHashMap<Term, Expr> guards = new IdentityHashMap<>();

    ModeExpressions(List<ParsedFormula> givenParts, List<ModeTerm> terms, Spec source) {
        this.source = source;
        this.parts = new ArrayList<>(givenParts);
        terms.forEach(mode -> countUses(mode.term()));
        this.modes = terms.stream()
                .map(mode -> new ParsedFormula(source, expression(mode)))
                .toList();
    }

    /** The given parts, followed by the new ones. */
    List<ParsedFormula> parts() {
        return parts;
    }

    List<ParsedFormula> modes() {
        return modes;
    }

    /** The expressions within the modes that were not split, among which are all the remaining choices. */
    List<Term.Opaque> opaque() {
        return opaque;
    }

    private void countUses(Term term) {
        if (uses.merge(term, 1, Integer::sum) > 1) {
            return;
        }
        if (term instanceof Term.Unary unary) {
            countUses(unary.operand());
        } else if (term instanceof Term.Binary binary) {
            countUses(binary.left());
            countUses(binary.right());
        } else if (term instanceof Term.Choice choice) {
            countUses(choice.whole());
        } else if (term instanceof Term.Opaque whole) {
            opaque.add(whole);
        }
    }

    private Expr expression(ModeTerm mode) {
        List<Expr.Link> links = mode.premises().stream()
                .map(premise -> new Expr.Link(BinaryOperation.ADD, guard(premise)))
                .toList();
        return Expr.chain(expression(mode.term()), links);
    }

    /** Zero where a premise holds, and NaN elsewhere. The sign keeps an infinite premise from giving NaN too. */
    private Expr guard(Term premise) {
        return guards.computeIfAbsent(premise, term -> {
            Expr sign = Expr.call(UnaryOperation.SIGN, Expr.call(UnaryOperation.NONNEGATIVE, expression(term)));
            return asPart(Expr.binary(BinaryOperation.MULTIPLY, new Expr.Literal(0), sign));
        });
    }

    private Expr expression(Term term) {
        Expr expr = shared.get(term);
        if (expr == null) {
            expr = uses.getOrDefault(term, 0) > 1 ? asPart(translate(term)) : translate(term);
            shared.put(term, expr);
        }
        return expr;
    }

    private Expr translate(Term term) {
        if (term instanceof Term.Unary unary) {
            return Expr.call(unary.function(), expression(unary.operand()));
        }
        if (term instanceof Term.Binary binary) {
            return Expr.binary(binary.operator(), expression(binary.left()), expression(binary.right()));
        }
        if (term instanceof Term.Choice choice) {
            return expression(choice.whole());
        }
        return term instanceof Term.Opaque whole ? whole.expr() : new Expr.Literal(((Term.Constant) term).value());
    }

    private Expr asPart(Expr expr) {
        if (!expr.varies() || expr instanceof Expr.Input || expr instanceof Expr.Part) {
            return expr;
        }
        parts.add(new ParsedFormula(source, expr));
        return new Expr.Part(parts.size() - 1, "shared term");
    }
}

package io.betapoint.model.formula;

import io.betapoint.api.Names;
import java.util.List;

/**
 * A formula's tree, with its names resolved. Chains such as {@code a + b - c} are flat, so the tree is only as deep as
 * the text is nested and may be walked by recursion.
 */
sealed interface Expr {
    /** Whether the value differs from one sample to the next. What does not is computed once for a block. */
    boolean varies();

    record Literal(double value) implements Expr {
        @Override
        public boolean varies() {
            return false;
        }
    }

    /** The counter of the enclosing sum or product at this depth. */
    record Counter(int slot) implements Expr {
        @Override
        public boolean varies() {
            return false;
        }
    }

    /** An input: the element {@code index} of an array, or a scalar as element 1 of itself. */
    record Input(Names.Symbol symbol, Expr index, int position) implements Expr {
        @Override
        public boolean varies() {
            return true;
        }
    }

    /** An element of an array of constants. */
    record Element(String array, List<Double> values, Expr index, int position) implements Expr {
        @Override
        public boolean varies() {
            return false;
        }
    }

    /** An earlier named formula. */
    record Part(int slot) implements Expr {
        @Override
        public boolean varies() {
            return true;
        }
    }

    record Call(Unary function, Expr argument, boolean varies) implements Expr {}

    /** Applies each link to the value so far, from left to right. */
    record Chain(Expr first, List<Link> links, boolean varies) implements Expr {}

    record Link(Binary operator, Expr operand) {}

    record Choice(Expr condition, Expr then, Expr otherwise, boolean varies) implements Expr {}

    /** A sum or a product. */
    record Loop(Binary operator, int slot, Expr from, Expr to, Expr body, int position) implements Expr {
        @Override
        public boolean varies() {
            return body.varies();
        }

        double identity() {
            return operator == Binary.ADD ? 0 : 1;
        }
    }

    static Expr call(Unary function, Expr argument) {
        return argument instanceof Literal literal
                ? new Literal(function.apply(literal.value()))
                : new Call(function, argument, argument.varies());
    }

    /** Folds the literals at the start only, since reordering would change the rounding. */
    static Expr chain(Expr start, List<Link> links) {
        Expr first = start;
        int folded = 0;
        while (folded < links.size()
                && first instanceof Literal left
                && links.get(folded).operand() instanceof Literal right) {
            first = new Literal(links.get(folded++).operator().apply(left.value(), right.value()));
        }
        List<Link> rest = List.copyOf(links.subList(folded, links.size()));
        boolean varies = first.varies();
        for (Link link : rest) {
            varies |= link.operand().varies();
        }
        return rest.isEmpty() ? first : new Chain(first, rest, varies);
    }

    static Expr binary(Binary operator, Expr left, Expr right) {
        if (operator == Binary.POW && right instanceof Literal exponent) {
            // Products are many times faster than pow, and vectorize.
            if (exponent.value() == 2 || exponent.value() == 3 || exponent.value() == 4) {
                return call(List.of(Unary.SQUARE, Unary.CUBE, Unary.FOURTH).get((int) exponent.value() - 2), left);
            }
        }
        return chain(left, List.of(new Link(operator, right)));
    }
}

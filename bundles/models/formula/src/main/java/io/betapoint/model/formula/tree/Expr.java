package io.betapoint.model.formula.tree;

import io.betapoint.api.Names;
import java.util.List;
import java.util.stream.Stream;

/**
 * The syntax tree of a formula, with its names resolved. Chains such as {@code a + b - c} are flat, so the tree is only
 * as deep as the text is nested and may be walked by recursion. A {@code position} is an offset in the text, kept for
 * error messages.
 */
public sealed interface Expr {
    /** Whether the value depends on an input. An expression that does not is computed once for a whole block. */
    boolean varies();

    /** A number, or a constant expression that the parser has folded into one. */
    record Literal(double value) implements Expr {
        @Override
        public boolean varies() {
            return false;
        }
    }

    /** The counter of an enclosing loop. The slot is that loop's depth of nesting. */
    record Counter(int slot, String name) implements Expr {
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
    record ConstantElement(String array, List<Double> values, Expr index, int position) implements Expr {
        @Override
        public boolean varies() {
            return false;
        }
    }

    /** A reference to an earlier named formula, by its index among those that vary. */
    record Part(int slot, String name) implements Expr {
        @Override
        public boolean varies() {
            return true;
        }
    }

    /** A function of one argument, or a unary operator. */
    record Call(UnaryOperation function, Expr argument, boolean varies) implements Expr {}

    /** The function {@code interpolate} on a table of constants. */
    record Interpolation(PiecewiseLinear table, Expr argument) implements Expr {
        @Override
        public boolean varies() {
            return argument.varies();
        }
    }

    /** Applies each link to the value so far, from left to right. */
    record Chain(Expr first, List<Link> links, boolean varies) implements Expr {
        /** The first operator, which tells the kind of chain: all its operators have the same precedence. */
        public BinaryOperation kind() {
            return links.get(0).operator();
        }
    }

    /** One operator of a chain, with its right operand. */
    record Link(BinaryOperation operator, Expr operand) {}

    /** The function {@code if(condition, then, otherwise)}. */
    record Conditional(Expr condition, Expr then, Expr otherwise, boolean varies) implements Expr {}

    /** A sum, product, minimum or maximum over a counter. */
    record Loop(BinaryOperation operator, Counter counter, Expr from, Expr to, Expr body, int position)
            implements Expr {
        @Override
        public boolean varies() {
            return body.varies();
        }

        public int slot() {
            return counter.slot();
        }

        /** The name of the function, as it is written. */
        public String function() {
            return switch (operator) {
                case ADD -> "sum";
                case MULTIPLY -> "prod";
                default -> operator.symbol;
            };
        }

        public double identity() {
            return switch (operator) {
                case ADD -> 0;
                case MIN -> Double.POSITIVE_INFINITY;
                case MAX -> Double.NEGATIVE_INFINITY;
                default -> 1;
            };
        }
    }

    /** The expressions that a node combines, without its indices and loop bounds. A part has none. */
    static List<Expr> operands(Expr expr) {
        if (expr instanceof Chain chain) {
            return Stream.concat(
                            Stream.of(chain.first()), chain.links().stream().map(Link::operand))
                    .toList();
        }
        if (expr instanceof Conditional choice) {
            return List.of(choice.condition(), choice.then(), choice.otherwise());
        }
        if (expr instanceof Call call) {
            return List.of(call.argument());
        }
        if (expr instanceof Interpolation line) {
            return List.of(line.argument());
        }
        return expr instanceof Loop loop ? List.of(loop.body()) : List.of();
    }

    static Expr call(UnaryOperation function, Expr argument) {
        return argument instanceof Literal literal
                ? new Literal(function.apply(literal.value()))
                : new Call(function, argument, argument.varies());
    }

    static Expr interpolation(PiecewiseLinear table, Expr argument) {
        return argument instanceof Literal literal
                ? new Literal(table.value(literal.value()))
                : new Interpolation(table, argument);
    }

    /** Folds only the leading literals into a constant, since reordering the rest would change the rounding. */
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

    static Expr binary(BinaryOperation operator, Expr left, Expr right) {
        if (operator == BinaryOperation.POW && right instanceof Literal exponent) {
            // Small whole powers become products, which are much faster than pow and can be vectorized.
            if (exponent.value() == 2 || exponent.value() == 3 || exponent.value() == 4) {
                return call(
                        List.of(UnaryOperation.SQUARE, UnaryOperation.CUBE, UnaryOperation.FOURTH)
                                .get((int) exponent.value() - 2),
                        left);
            }
        }
        return chain(left, List.of(new Link(operator, right)));
    }
}

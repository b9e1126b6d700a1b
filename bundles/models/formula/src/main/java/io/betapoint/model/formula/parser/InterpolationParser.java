package io.betapoint.model.formula.parser;

import io.betapoint.api.Names;
import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.PiecewiseLinear;
import io.betapoint.model.formula.tree.TreeInterpreter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Parses the arguments of {@code interpolate(x, xs, ys)}, where a list is in brackets or is the name of an array. */
final class InterpolationParser {
    static final String NAME = "interpolate";

    private static final String USAGE = "; write interpolate(x, [0, 1, 2], [0, 10, 40]), or name two lists";

    private final Lexer lexer;
    private final Scope scope;
    private final Supplier<Expr> expression;

    InterpolationParser(Lexer lexer, Scope scope, Supplier<Expr> expression) {
        this.lexer = lexer;
        this.scope = scope;
        this.expression = expression;
    }

    /** Starts after the opening parenthesis. */
    Expr parse(Lexer.Token function) {
        Expr argument = expression.get();
        lexer.expect(",", USAGE);
        Lexer.Token start = lexer.peek();
        double[] xs = list().stream().mapToDouble(InterpolationParser::constant).toArray();
        lexer.expect(",", USAGE);
        List<Expr> ys = list();
        lexer.expect(")", USAGE);
        if (xs.length != ys.size() || xs.length < 2) {
            throw lexer.error(
                    function,
                    "interpolate needs two lists of one length, at least 2, but they have " + xs.length + " and "
                            + ys.size() + " entries");
        }
        if (xs[0] > xs[1]) {
            // A table may run downward, as one of depths does.
            double[] falling = xs;
            xs = IntStream.range(0, xs.length)
                    .mapToDouble(k -> falling[falling.length - 1 - k])
                    .toArray();
            Collections.reverse(ys);
        }
        for (int k = 0; k < xs.length; k++) {
            if (!Double.isFinite(xs[k])) {
                throw lexer.error(
                        start, "the first list of interpolate must hold finite constants, and nothing random");
            }
            if (k > 0 && !(xs[k] > xs[k - 1])) {
                throw lexer.error(
                        start,
                        "the first list of interpolate must rise or fall throughout, but has " + xs[k - 1] + " beside "
                                + xs[k]);
            }
        }
        return combine(argument, xs, ys);
    }

    /** The result is linear in the ys, so each one that is no constant multiplies a table that is 1 at its point. */
    private static Expr combine(Expr argument, double[] xs, List<Expr> ys) {
        double[] constants = new double[xs.length];
        List<Expr.Link> others = new ArrayList<>();
        for (int k = 0; k < xs.length; k++) {
            if (Double.isFinite(constant(ys.get(k)))) {
                constants[k] = constant(ys.get(k));
            } else {
                // Two neighbours on each side are enough to make the table level at zero beyond them.
                int from = Math.max(0, k - 2);
                double[] near = Arrays.copyOfRange(xs, from, Math.min(xs.length, k + 3));
                double[] unit = new double[near.length];
                unit[k - from] = 1;
                Expr weight = Expr.interpolation(new PiecewiseLinear(near, unit), argument);
                others.add(
                        new Expr.Link(BinaryOperation.ADD, Expr.binary(BinaryOperation.MULTIPLY, ys.get(k), weight)));
            }
        }
        return Expr.chain(Expr.interpolation(new PiecewiseLinear(xs, constants), argument), others);
    }

    /** The value of an expression without inputs, counters and loops, and otherwise NaN. */
    private static double constant(Expr expr) {
        return isConstant(expr) ? new TreeInterpreter().value(expr) : Double.NaN;
    }

    private static boolean isConstant(Expr expr) {
        if (expr instanceof Expr.ConstantElement element) {
            return element.index() instanceof Expr.Literal index && index.value() == Math.rint(index.value());
        }
        return !expr.varies()
                && !(expr instanceof Expr.Counter || expr instanceof Expr.Loop)
                && Expr.operands(expr).stream().allMatch(InterpolationParser::isConstant);
    }

    private List<Expr> list() {
        List<Expr> entries = new ArrayList<>();
        if (lexer.accept("[")) {
            do {
                entries.add(expression.get());
            } while (lexer.accept(","));
            lexer.expect("]", USAGE);
            return entries;
        }
        Lexer.Token name = lexer.next();
        Names.Symbol array =
                scope.input(name.text()).filter(Names.Symbol::array).orElse(null);
        for (int k = 1; array != null && k <= array.size(); k++) {
            entries.add(new Expr.Input(array, new Expr.Literal(k), name.position()));
        }
        if (array == null) {
            scope.elements(name.text()).forEach(value -> entries.add(new Expr.Literal(value)));
        }
        if (entries.isEmpty()) {
            throw lexer.error(name, "expected a list but found " + name + USAGE);
        }
        return entries;
    }
}

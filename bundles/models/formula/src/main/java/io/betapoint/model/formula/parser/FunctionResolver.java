package io.betapoint.model.formula.parser;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spelling;
import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.UnaryOperation;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the function that a call names, and checks its number of arguments. */
final class FunctionResolver {
    private static final Map<String, UnaryOperation> UNARY = new TreeMap<>(Map.of("ln", UnaryOperation.LOG));
    private static final Map<String, BinaryOperation> BINARY = new TreeMap<>();
    private static final Map<String, Double> ANGLE_FACTORS =
            new TreeMap<>(Map.of("radians", Math.PI / 180, "degrees", 180 / Math.PI));

    static {
        for (UnaryOperation function : UnaryOperation.values()) {
            if (function.isCalledByName()) {
                UNARY.put(function.label(), function);
            }
        }
        for (BinaryOperation function : BinaryOperation.values()) {
            if (function.isCalledByName()) {
                BINARY.put(function.symbol, function);
            }
        }
    }

    private static final List<String> NAMES = names();

    private FunctionResolver() {}

    private static List<String> names() {
        return Stream.of(
                        List.of("sum", "prod", "if", InterpolationParser.NAME),
                        BINARY.keySet(),
                        UNARY.keySet(),
                        ANGLE_FACTORS.keySet())
                .flatMap(Collection::stream)
                .toList();
    }

    static boolean isKnown(String name) {
        return NAMES.contains(name);
    }

    /** The error message for a call of what is no function. */
    static String unknown(String name) {
        return "unknown function " + Spelling.quote(name) + "; " + ForeignFunctions.advice(name, NAMES);
    }

    /** The name must be {@linkplain #isKnown known}. */
    static Expr resolve(String name, List<Expr> arguments, Function<String, BadInputException> error) {
        UnaryOperation unary = UNARY.get(name);
        BinaryOperation binary = BINARY.get(name);
        Expr first = arguments.get(0);
        if (binary == BinaryOperation.MIN || binary == BinaryOperation.MAX) {
            return Expr.chain(
                    first,
                    arguments.stream()
                            .skip(1)
                            .map(operand -> new Expr.Link(binary, operand))
                            .toList());
        }
        Double factor = ANGLE_FACTORS.get(name);
        int arity = unary != null || factor != null ? 1 : (binary != null ? 2 : 3);
        if (arguments.size() != arity) {
            throw error.apply(name + " takes " + arity + (arity == 1 ? " argument" : " arguments") + ", but has "
                    + arguments.size() + (name.equals("log") ? "; it is natural, and log10(x) has base 10" : ""));
        }
        if (factor != null) {
            return Expr.chain(first, List.of(new Expr.Link(BinaryOperation.MULTIPLY, new Expr.Literal(factor))));
        }
        if (unary != null) {
            return Expr.call(unary, first);
        }
        if (binary != null) {
            return Expr.binary(binary, first, arguments.get(1));
        }
        return new Expr.Conditional(
                first, arguments.get(1), arguments.get(2), arguments.stream().anyMatch(Expr::varies));
    }
}

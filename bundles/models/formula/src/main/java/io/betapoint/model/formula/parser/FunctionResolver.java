package io.betapoint.model.formula.parser;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spelling;
import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.UnaryOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Finds the function that a call names, and checks its number of arguments. */
final class FunctionResolver {
    private static final Map<String, UnaryOperation> UNARY = new TreeMap<>(Map.of("ln", UnaryOperation.LOG));
    private static final Map<String, BinaryOperation> BINARY = new TreeMap<>();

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

    private FunctionResolver() {}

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
        if (unary == null && binary == null && !name.equals("if")) {
            List<String> known = new ArrayList<>(List.of("sum", "prod", "if", InterpolationParser.NAME));
            known.addAll(BINARY.keySet());
            known.addAll(UNARY.keySet());
            throw error.apply("unknown function " + Spelling.quote(name) + "; " + Spelling.suggest(name, known));
        }
        int arity = unary != null ? 1 : (binary != null ? 2 : 3);
        if (arguments.size() != arity) {
            throw error.apply(name + " takes " + arity + (arity == 1 ? " argument" : " arguments") + ", but has "
                    + arguments.size());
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

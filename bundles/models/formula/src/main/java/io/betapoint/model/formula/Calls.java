package io.betapoint.model.formula;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Finds the function that a call names, and checks its number of arguments. */
final class Calls {
    private static final Map<String, Unary> UNARY = new TreeMap<>(Map.of("ln", Unary.LOG));
    private static final Map<String, Binary> BINARY = new TreeMap<>();

    static {
        for (Unary function : Unary.values()) {
            if (function.isNamed()) {
                UNARY.put(function.label(), function);
            }
        }
        for (Binary function : Binary.values()) {
            if (function.isNamed()) {
                BINARY.put(function.symbol, function);
            }
        }
    }

    private Calls() {}

    static Expr resolve(String name, List<Expr> arguments, Function<String, BadInputException> error) {
        Unary unary = UNARY.get(name);
        Binary binary = BINARY.get(name);
        Expr first = arguments.get(0);
        if (binary == Binary.MIN || binary == Binary.MAX) {
            return Expr.chain(
                    first,
                    arguments.stream()
                            .skip(1)
                            .map(operand -> new Expr.Link(binary, operand))
                            .toList());
        }
        if (unary == null && binary == null && !name.equals("if")) {
            List<String> known = new ArrayList<>(List.of("sum", "prod", "if"));
            known.addAll(BINARY.keySet());
            known.addAll(UNARY.keySet());
            throw error.apply("unknown function " + Spelling.quote(name) + "; " + Spelling.suggest(name, known));
        }
        int wanted = unary != null ? 1 : (binary != null ? 2 : 3);
        if (arguments.size() != wanted) {
            throw error.apply(name + " takes " + wanted + (wanted == 1 ? " argument" : " arguments") + ", but has "
                    + arguments.size());
        }
        if (unary != null) {
            return Expr.call(unary, first);
        }
        if (binary != null) {
            return Expr.binary(binary, first, arguments.get(1));
        }
        return new Expr.Choice(
                first, arguments.get(1), arguments.get(2), arguments.stream().anyMatch(Expr::varies));
    }
}

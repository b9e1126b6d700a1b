package io.betapoint.itests.generated;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Evaluates a generated formula from its text, so that its exact answer can be checked without the product. */
final class ReferenceFormula {
    private static final Pattern TOKEN = Pattern.compile("[\\d.]+(E-?\\d+)?|\\w+|\\S");

    private final Deque<String> tokens;
    private final List<String> variables;

    private ReferenceFormula(String text, List<String> variables) {
        tokens = new ArrayDeque<>(
                TOKEN.matcher(text).results().map(MatchResult::group).toList());
        this.variables = variables;
    }

    /** The function takes the variables' values in the order of their names. */
    static ToDoubleFunction<double[]> parse(String text, List<String> variables) {
        ReferenceFormula parser = new ReferenceFormula(text + ";", variables);
        ToDoubleFunction<double[]> formula = parser.sum();
        parser.expect(";");
        return formula;
    }

    private ToDoubleFunction<double[]> comparison() {
        ToDoubleFunction<double[]> left = sum();
        if (accept("<")) {
            return apply(left, sum(), (a, b) -> a < b ? 1 : 0);
        }
        return accept(">") ? apply(left, sum(), (a, b) -> a > b ? 1 : 0) : left;
    }

    private ToDoubleFunction<double[]> sum() {
        ToDoubleFunction<double[]> left = product();
        while (true) {
            if (accept("+")) {
                left = apply(left, product(), Double::sum);
            } else if (accept("-")) {
                left = apply(left, product(), (a, b) -> a - b);
            } else {
                return left;
            }
        }
    }

    private ToDoubleFunction<double[]> product() {
        ToDoubleFunction<double[]> left = power();
        while (true) {
            if (accept("*")) {
                left = apply(left, power(), (a, b) -> a * b);
            } else if (accept("/")) {
                left = apply(left, power(), (a, b) -> a / b);
            } else {
                return left;
            }
        }
    }

    private ToDoubleFunction<double[]> power() {
        if (accept("-")) {
            return apply(power(), a -> -a);
        }
        ToDoubleFunction<double[]> base = operand();
        return accept("^") ? apply(base, power(), Math::pow) : base;
    }

    private ToDoubleFunction<double[]> operand() {
        if (accept("(")) {
            return arguments().get(0);
        }
        String token = tokens.remove();
        if (accept("(")) {
            return call(token, arguments());
        }
        int index = variables.indexOf(token);
        if (index >= 0) {
            return x -> x[index];
        }
        double number = Double.parseDouble(token);
        return x -> number;
    }

    private List<ToDoubleFunction<double[]>> arguments() {
        List<ToDoubleFunction<double[]>> arguments = new ArrayList<>();
        do {
            arguments.add(comparison());
        } while (accept(","));
        expect(")");
        return arguments;
    }

    private static ToDoubleFunction<double[]> call(String function, List<ToDoubleFunction<double[]>> arguments) {
        ToDoubleFunction<double[]> first = arguments.get(0);
        return switch (function) {
            case "abs" -> apply(first, Math::abs);
            case "sqrt" -> apply(first, Math::sqrt);
            case "floor" -> apply(first, Math::floor);
            case "min" ->
                arguments.stream().reduce((a, b) -> apply(a, b, Math::min)).orElseThrow();
            case "max" ->
                arguments.stream().reduce((a, b) -> apply(a, b, Math::max)).orElseThrow();
            case "if" -> x -> arguments.get(first.applyAsDouble(x) != 0 ? 1 : 2).applyAsDouble(x);
            default -> throw new IllegalArgumentException("unknown function " + function);
        };
    }

    private static ToDoubleFunction<double[]> apply(ToDoubleFunction<double[]> a, DoubleUnaryOperator operator) {
        return x -> operator.applyAsDouble(a.applyAsDouble(x));
    }

    private static ToDoubleFunction<double[]> apply(
            ToDoubleFunction<double[]> a, ToDoubleFunction<double[]> b, DoubleBinaryOperator operator) {
        return x -> operator.applyAsDouble(a.applyAsDouble(x), b.applyAsDouble(x));
    }

    private boolean accept(String token) {
        return token.equals(tokens.peek()) && tokens.remove(token);
    }

    private void expect(String token) {
        if (!accept(token)) {
            throw new IllegalArgumentException("expected " + token + " before " + tokens);
        }
    }
}

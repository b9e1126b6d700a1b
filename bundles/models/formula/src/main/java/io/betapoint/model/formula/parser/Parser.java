package io.betapoint.model.formula.parser;

import io.betapoint.api.Limits;
import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.UnaryOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses a formula by recursive descent, resolving names and folding constants as it goes.
 *
 * <pre>
 * expression = unary operands joined by the operators of PRECEDENCE, with "not" before a comparison
 * unary      = ("-" | "+") unary | primary ["^" unary]
 * primary    = number | name ["[" expression "]"] | "(" expression ")" | call | loop
 * call       = name "(" expression {"," expression} ")" | "interpolate" "(" expression "," list "," list ")"
 * list       = "[" expression {"," expression} "]" | name
 * loop       = ("sum" | "prod" | "min" | "max") "(" name "=" expression ".." expression "," expression ")"
 * </pre>
 */
public final class Parser {
    /** The binary operators, from the loosest binding to the tightest. */
    private static final List<List<BinaryOperation>> PRECEDENCE = List.of(
            List.of(BinaryOperation.OR),
            List.of(BinaryOperation.AND),
            List.of(
                    BinaryOperation.LESS,
                    BinaryOperation.LESS_OR_EQUAL,
                    BinaryOperation.GREATER,
                    BinaryOperation.GREATER_OR_EQUAL,
                    BinaryOperation.EQUAL,
                    BinaryOperation.NOT_EQUAL),
            List.of(BinaryOperation.ADD, BinaryOperation.SUBTRACT),
            List.of(BinaryOperation.MULTIPLY, BinaryOperation.DIVIDE));

    private static final int COMPARISON_LEVEL = 2;

    private static final Map<String, BinaryOperation> LOOPS = Map.of(
            "sum",
            BinaryOperation.ADD,
            "prod",
            BinaryOperation.MULTIPLY,
            "min",
            BinaryOperation.MIN,
            "max",
            BinaryOperation.MAX);

    private final Lexer lexer;
    private final Scope scope;
    private int depth = -1;

    private Parser(Lexer lexer, Scope scope) {
        this.lexer = lexer;
        this.scope = scope;
    }

    public static ParsedFormula parse(Spec source, Scope scope) {
        Lexer lexer = new Lexer(source);
        Expr root = new Parser(lexer, scope).expression();
        Lexer.Token extra = lexer.peek();
        if (extra.kind() != Lexer.Kind.END) {
            throw lexer.error(extra, "unexpected " + extra + "; " + SyntaxAdvice.afterOperand(lexer, scope));
        }
        return new ParsedFormula(source, root);
    }

    private static String clause(String advice) {
        return advice.isEmpty() ? "" : "; " + advice;
    }

    private void expectClosingBracket() {
        if (!lexer.accept(")")) {
            lexer.expect(")", lexer.peek().text().equals("]") ? "" : clause(SyntaxAdvice.afterOperand(lexer, scope)));
        }
    }

    private Expr expression() {
        return binaryLevel(0);
    }

    private Expr binaryLevel(int level) {
        if (level == PRECEDENCE.size()) {
            return unary();
        }
        if (level == COMPARISON_LEVEL && lexer.accept("not")) {
            enterNesting();
            Expr negated = Expr.call(UnaryOperation.NOT, binaryLevel(level));
            depth--;
            return negated;
        }
        Expr first = binaryLevel(level + 1);
        List<Expr.Link> links = new ArrayList<>();
        for (BinaryOperation operator = operator(level); operator != null; operator = operator(level)) {
            if (level == COMPARISON_LEVEL && !links.isEmpty()) {
                throw lexer.error(lexer.peek(), "comparisons do not chain; write a < b and b < c");
            }
            links.add(new Expr.Link(operator, binaryLevel(level + 1)));
        }
        return links.isEmpty() ? first : Expr.chain(first, links);
    }

    private @Nullable BinaryOperation operator(int level) {
        for (BinaryOperation operator : PRECEDENCE.get(level)) {
            if (lexer.accept(operator.symbol)) {
                return operator;
            }
        }
        return null;
    }

    /**
     * Parses signs and powers; {@code -a^2} is {@code -(a^2)}. The depth of nesting is counted here, since parentheses,
     * calls and indices all recurse through this rule.
     */
    private Expr unary() {
        enterNesting();
        Expr result;
        if (lexer.accept("-")) {
            result = Expr.call(UnaryOperation.NEGATE, unary());
        } else if (lexer.accept("+")) {
            result = unary();
        } else {
            Expr base = primary();
            result = lexer.accept("^") ? Expr.binary(BinaryOperation.POW, base, unary()) : base;
        }
        depth--;
        return result;
    }

    private void enterNesting() {
        if (++depth > Limits.NESTING) {
            throw lexer.error(
                    lexer.peek(),
                    "the formula is nested " + Limits.past(Limits.NESTING, "levels") + "; split it under formulas");
        }
    }

    private Expr primary() {
        Lexer.Token previous = lexer.previous();
        Lexer.Token token = lexer.next();
        if (token.kind() == Lexer.Kind.NUMBER) {
            double value = Double.parseDouble(token.text());
            if (Double.isInfinite(value)) {
                throw lexer.error(token, token + " is past the limit of 1.8e308 for a number");
            }
            return new Expr.Literal(value);
        }
        if (token.kind() == Lexer.Kind.NAME) {
            return lexer.accept("(") ? call(token) : reference(token);
        }
        if (!token.text().equals("(")) {
            throw lexer.error(
                    token,
                    "expected a number, a name or '(' but found " + token
                            + clause(SyntaxAdvice.inPlaceOfOperand(token, previous)));
        }
        Expr inner = expression();
        expectClosingBracket();
        return inner;
    }

    private Expr reference(Lexer.Token token) {
        String name = token.text();
        Names.Symbol input = scope.input(name).orElse(null);
        List<Double> elements = input == null ? scope.elements(name) : List.of();
        if (!elements.isEmpty() || (input != null && input.array())) {
            lexer.expect("[", "; '" + name + "' is an array, so name an element, as in " + name + "[1]");
            Expr index = nonRandomExpression("an index");
            lexer.expect("]", "");
            return input == null
                    ? new Expr.ConstantElement(name, elements, index, token.position())
                    : new Expr.Input(input, index, token.position());
        }
        Expr value = input != null
                ? new Expr.Input(input, new Expr.Literal(1), token.position())
                : scope.value(name).orElseThrow(() -> lexer.error(token, unknown(name)));
        if (lexer.peek().text().equals("[")) {
            throw lexer.error(token, token + " is not an array; drop the index, or give the variable a size");
        }
        return value;
    }

    /** An undefined name before one of these symbols is no misspelling, so the symbol is explained instead. */
    private String unknown(String name) {
        return switch (lexer.peek().text()) {
            case "=", ":", ".", "'", "{" ->
                "unexpected " + lexer.peek() + " after " + Spelling.quote(name) + "; "
                        + SyntaxAdvice.afterOperand(lexer, scope);
            default -> scope.unknown(name);
        };
    }

    private Expr nonRandomExpression(String what) {
        Lexer.Token start = lexer.peek();
        Expr value = expression();
        if (value.varies()) {
            throw lexer.error(start, what + " cannot be random; use numbers, constants and counters");
        }
        return value;
    }

    private Expr call(Lexer.Token function) {
        if (!FunctionResolver.isKnown(function.text())) {
            throw lexer.error(function, notAFunction(function.text()));
        }
        if (function.text().equals(InterpolationParser.NAME)) {
            return new InterpolationParser(lexer, scope, this::expression).parse(function);
        }
        BinaryOperation reduction = LOOPS.get(function.text());
        if (reduction != null && (!reduction.isExtremum() || lexer.isAtCounter())) {
            return loop(function, reduction);
        }
        List<Expr> arguments = new ArrayList<>();
        List<Lexer.Token> commas = new ArrayList<>();
        arguments.add(expression());
        while (lexer.peek().text().equals(",")) {
            commas.add(lexer.next());
            arguments.add(expression());
        }
        if (reduction != null) {
            refuseDecimalCommas(commas, arguments);
        }
        expectClosingBracket();
        return FunctionResolver.resolve(function.text(), arguments, reason -> lexer.error(function, reason));
    }

    private String notAFunction(String name) {
        if (scope.isDefined(name) && !lexer.peek().text().equals(")")) {
            return Spelling.quote(name) + " is not a function; write * before the bracket for a product, or " + name
                    + "[1] for an element of an array";
        }
        return FunctionResolver.unknown(name)
                + (lexer.contains(";") ? ", and separate arguments with commas, not semicolons" : "");
    }

    /**
     * Refuses {@code max(0,5*x, y)}, where 0,5 was probably meant as 0.5. Since min and max take any number of
     * arguments, the only sign of the slip is a comma without a space among commas that have one.
     */
    private void refuseDecimalCommas(List<Lexer.Token> commas, List<Expr> arguments) {
        boolean spaced = commas.stream().anyMatch(lexer::isBeforeSpace);
        for (int k = 0; spaced && k < commas.size(); k++) {
            if (lexer.mayBeDecimalMark(commas.get(k))
                    && (arguments.get(k) instanceof Expr.Literal || arguments.get(k + 1) instanceof Expr.Literal)) {
                throw lexer.error(
                        commas.get(k),
                        "this comma may be a decimal mark; write a point, or put a space after it if it ends an"
                                + " argument");
            }
        }
    }

    private Expr loop(Lexer.Token function, BinaryOperation operator) {
        String usage = "; write " + function.text() + "(i=1..n, term)";
        Lexer.Token counter = lexer.next();
        if (counter.kind() != Lexer.Kind.NAME) {
            throw lexer.error(counter, "expected a counter's name but found " + counter + usage);
        }
        if (scope.isCounter(counter.text())) {
            throw lexer.error(counter, "the counter " + counter + " is already in use here; choose another letter");
        }
        lexer.expect("=", usage);
        Expr from = nonRandomExpression("a bound");
        lexer.expect("..", usage);
        Expr to = nonRandomExpression("a bound");
        lexer.expect(",", usage);
        int slot = scope.enterLoop(counter.text());
        Expr body = expression();
        scope.leaveLoop();
        lexer.expect(")", usage);
        return new Expr.Loop(operator, new Expr.Counter(slot, counter.text()), from, to, body, function.position());
    }
}

package io.betapoint.model.formula.branch;

import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.Expr;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** Writes an expression as text, to name a mode or to recognize a repeated condition. */
final class FormulaPrinter {
    /** The longest text that serves as a label. Two such labels still fit a line of the result's table of modes. */
    private static final int MAX_LABEL_LENGTH = 28;

    /** A label only has to remind the user of a constant. */
    private static final MathContext LABEL_DIGITS = new MathContext(4);

    // These are the levels of precedence, from the loosest binding to the tightest.
    private static final int OR = 0;
    private static final int AND = 1;
    private static final int COMPARISON = 2;
    private static final int SUM = 3;
    private static final int PRODUCT = 4;
    private static final int SIGN = 5;
    private static final int PRIMARY = 6;

    private final StringBuilder text = new StringBuilder();
    private final boolean exact;

    private FormulaPrinter(boolean exact) {
        this.exact = exact;
    }

    /** The whole text, with every digit. */
    static String exact(Expr expr) {
        return new FormulaPrinter(true).append(expr, OR).text.toString();
    }

    /** The text with rounded numbers, unless it is too long for a label. */
    static Optional<String> label(Expr expr) {
        return Optional.of(new FormulaPrinter(false).append(expr, OR).text.toString())
                .filter(label -> label.length() <= MAX_LABEL_LENGTH);
    }

    /** The label, or else the start of the text. */
    static String excerpt(Expr expr) {
        return label(expr)
                .orElseGet(
                        () -> new FormulaPrinter(false).append(expr, OR).text.substring(0, MAX_LABEL_LENGTH) + "...");
    }

    private FormulaPrinter append(Expr expr, int level) {
        if (!exact && text.length() > MAX_LABEL_LENGTH) {
            return this;
        }
        if (precedence(expr) < level) {
            return append("(").append(expr, OR).append(")");
        }
        if (expr instanceof Expr.Literal literal) {
            return append(number(literal.value()));
        }
        if (expr instanceof Expr.Counter counter) {
            return append(counter.name());
        }
        if (expr instanceof Expr.Part part) {
            return append(part.name());
        }
        if (expr instanceof Expr.Input input) {
            append(input.symbol().name());
            return input.symbol().array()
                    ? append("[").append(input.index(), OR).append("]")
                    : this;
        }
        if (expr instanceof Expr.ConstantElement element) {
            return append(element.array() + "[").append(element.index(), OR).append("]");
        }
        if (expr instanceof Expr.Loop loop) {
            append(loop.function() + "(" + loop.counter().name() + "=")
                    .append(loop.from(), OR)
                    .append("..");
            return append(loop.to(), OR).append(", ").append(loop.body(), OR).append(")");
        }
        if (expr instanceof Expr.Call call) {
            return appendCall(call);
        }
        if (expr instanceof Expr.Interpolation line) {
            return append("interpolate(").append(line.argument(), OR).append(exact ? ", " + line.table() + ")" : ")");
        }
        return expr instanceof Expr.Chain chain ? appendChain(chain) : appendFunction("if", Expr.operands(expr));
    }

    private FormulaPrinter appendCall(Expr.Call call) {
        return switch (call.function()) {
            case NEGATE -> append("-").append(call.argument(), SIGN);
            case NOT -> append("not ").append(call.argument(), PRIMARY);
            case SQUARE -> append(call.argument(), PRIMARY).append("^2");
            case CUBE -> append(call.argument(), PRIMARY).append("^3");
            case FOURTH -> append(call.argument(), PRIMARY).append("^4");
            default -> appendFunction(call.function().label(), List.of(call.argument()));
        };
    }

    private FormulaPrinter appendChain(Expr.Chain chain) {
        if (chain.kind().isCalledByName()) {
            return appendFunction(chain.kind().symbol, Expr.operands(chain));
        }
        int level = precedence(chain);
        append(chain.first(), level == COMPARISON ? SUM : level);
        for (Expr.Link link : chain.links()) {
            append(level == PRODUCT ? link.operator().symbol : " " + link.operator().symbol + " ");
            append(link.operand(), level + 1);
        }
        return this;
    }

    private FormulaPrinter appendFunction(String name, List<Expr> arguments) {
        for (int k = 0; k < arguments.size(); k++) {
            append(k == 0 ? name + "(" : ", ").append(arguments.get(k), OR);
        }
        return append(")");
    }

    private FormulaPrinter append(String more) {
        text.append(more);
        return this;
    }

    private String number(double value) {
        if (exact || !Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(LABEL_DIGITS).stripTrailingZeros();
        return rounded.scale() < 0 && rounded.scale() > -LABEL_DIGITS.getPrecision()
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    private static int precedence(Expr expr) {
        if (expr instanceof Expr.Call call && !call.function().isCalledByName()) {
            return ChoiceFinder.isCondition(call) ? COMPARISON : SIGN;
        }
        if (expr instanceof Expr.Chain chain && !chain.kind().isCalledByName()) {
            return precedence(chain.kind());
        }
        return expr instanceof Expr.Literal literal && literal.value() < 0 ? SIGN : PRIMARY;
    }

    private static int precedence(BinaryOperation operator) {
        return switch (operator) {
            case OR -> OR;
            case AND -> AND;
            case ADD, SUBTRACT -> SUM;
            case MULTIPLY, DIVIDE -> PRODUCT;
            default -> COMPARISON;
        };
    }
}

package io.betapoint.model.formula.parser;

import java.util.Optional;

/** Names the cause of a token that does not belong where it stands, from what people write in other notations. */
final class SyntaxAdvice {
    private static final String TOLERANCE =
            "a value with a tolerance is a random variable, as in {distribution: normal, mean: 300, std: 30}";
    private static final String RANGE = "a range is no value; give one number, or a random variable such as"
            + " {distribution: uniform, lower: 140, upper: 160}";
    private static final String DEGREES = "angles are in radians; write radians(30) for 30 degrees";

    private SyntaxAdvice() {}

    /** For a token in the place of an operator. */
    static String afterOperand(Lexer lexer, Scope scope) {
        Lexer.Token token = lexer.peek();
        boolean afterNumber = lexer.previous().kind() == Lexer.Kind.NUMBER;
        return switch (token.kind()) {
            case END -> "";
            case NAME -> afterNumber ? wordAfterNumber(token.text(), scope) : missingOperator();
            case NUMBER ->
                !afterNumber
                        ? missingOperator()
                        : token.text().startsWith(".")
                                ? "a number has one decimal point, and this may be a date or have a thousands separator"
                                : missingOperator() + ", or a number has a thousands separator";
            case SYMBOL -> symbolAfterOperand(token.text(), afterNumber);
        };
    }

    private static String missingOperator() {
        return "an operator such as * is missing before it";
    }

    private static String wordAfterNumber(String word, Scope scope) {
        if (scope.isDefined(word)) {
            return missingOperator();
        }
        if (word.matches("percent|pct")) {
            return "write 0.05 for 5 percent";
        }
        if (word.matches("[Ool]\\d*")) {
            return "this is a letter, where a digit may be meant";
        }
        if (word.matches("[xX](10.*)?") || (word.startsWith("x") && scope.isDefined(word.substring(1)))) {
            return "write * for a product, and 2.1e5 for 2.1 times 10^5";
        }
        if (word.matches("[dD]\\d*")) {
            return "write an exponent with e, as in 2.1e5";
        }
        if (word.matches("deg|degrees?|\u00ba")) {
            return DEGREES;
        }
        if (word.equals("to")) {
            return RANGE;
        }
        return FunctionResolver.isKnown(word)
                ? missingOperator()
                : "a number takes no unit after it; leave that out, or give it under the key unit, as in"
                        + " {value: 2.1e5, unit: MPa}; units are never converted";
    }

    private static String symbolAfterOperand(String symbol, boolean afterNumber) {
        return switch (symbol) {
            case ")", "]" -> "nothing is open here";
            case "(" -> missingOperator() + (afterNumber ? ", or the brackets hold a remark that must go" : "");
            case "," -> "write decimals with a point, not a comma, and thousands without a separator";
            case ";" -> "separate arguments with commas, and write decimals with a point";
            case "=" -> "write the right-hand side alone, and compare with ==";
            case "%" ->
                afterNumber
                        ? "a formula takes no percentage; write 0.05 for 5%"
                        : "a formula takes no percentage; the remainder is mod(a, b)";
            case "..", "~" -> RANGE;
            case ":" ->
                afterNumber
                        ? "write a ratio with /, as in 1/20"
                        : "put a space after the colon of a key, and each key on a line of its own";
            case "\u00b0" -> DEGREES;
            case "\u00b2", "\u00b3", "\u2074", "\u2075", "\u2076", "\u207b" -> "write a power with ^";
            case "'", "\"" ->
                afterNumber
                        ? "write a number without a thousands separator, and a length in one unit"
                        : "remove it, or quote the whole formula; a name cannot hold a prime";
            case "&", "|" -> "write 'and' or 'or'";
            case "." -> "a name cannot hold a point; write x[1] for an element, and sqrt(x) for a function";
            default -> anywhere(symbol).orElse("the operators are + - * / ^");
        };
    }

    /** For a token in the place of a number or a name. Empty where nothing helps. */
    static String inPlaceOfOperand(Lexer.Token token, Lexer.Token previous) {
        boolean first = previous.kind() == Lexer.Kind.END;
        return switch (previous.text() + token.text()) {
            case "+/" -> TOLERANCE;
            case "<>" -> "write != for 'is not equal to'";
            case "//" -> "a comment starts with #";
            default ->
                switch (token.text()) {
                    case "=" -> first ? "write the formula without the = in front" : "";
                    case "<", ">", "<=", ">=", "~", "\u2248" ->
                        first ? "give one number, without the sign in front" : "";
                    case "|" -> "write abs(x) for |x|";
                    case "[", "{" -> "group with round brackets only";
                    case "$" ->
                        "a formula cannot refer to a spreadsheet's cells; give the value a name under variables";
                    default -> anywhere(token.text()).orElse("");
                };
        };
    }

    private static Optional<String> anywhere(String symbol) {
        if (symbol.matches("[\uff01-\uff5e]")) {
            return Optional.of("this is a full-width character; type it again on a Latin keyboard");
        }
        return Optional.ofNullable(
                switch (symbol) {
                    case "\u00b1" -> TOLERANCE;
                    case "\\", "{" -> "a formula is not LaTeX; write a/b, sqrt(x), and f_y without braces";
                    case "\u221a" -> "write sqrt(x)";
                    case "\u2018", "\u2019", "\u201c", "\u201d" ->
                        "remove it, or quote the whole formula with straight quotes";
                    default -> null;
                });
    }
}

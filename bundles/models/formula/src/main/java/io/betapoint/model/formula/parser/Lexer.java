package io.betapoint.model.formula.parser;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.model.formula.tree.ParsedFormula;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a formula into numbers, names and symbols, with one token of lookahead. */
final class Lexer {
    private static final Pattern NUMBER = Pattern.compile("(\\d++(\\.(?!\\.)\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");
    private static final Set<String> TWO_CHARACTER_SYMBOLS = Set.of("**", "<=", ">=", "==", "!=", "..");

    private static final Map<String, String> ALTERNATIVE_SPELLINGS =
            Map.of("**", "^", "\u2264", "<=", "\u2265", ">=", "\u2260", "!=");

    /** Typographic signs are accepted because formulas are often pasted from a document. */
    private static final String MULTIPLICATION_SIGNS = "\u00d7\u00b7\u22c5\u2217\u2219";

    private static final String DIVISION_SIGNS = "\u00f7\u2215\u2044";

    private final Spec source;
    private final String text;
    private final Matcher number;
    private final Matcher name;
    private int end;
    private Token current;
    private Token previous = new Token(Kind.END, "", 0);

    Lexer(Spec source) {
        this.source = source;
        this.text = normalizeSigns(source.text("a formula"));
        this.number = NUMBER.matcher(text);
        this.name = NAME.matcher(text);
        this.current = read();
    }

    /** Replaces typographic dashes and division signs one for one, so that positions in the text stay valid. */
    private static String normalizeSigns(String text) {
        char[] plain = text.toCharArray();
        for (int k = 0; k < plain.length; k++) {
            if (plain[k] > 0x7f) {
                plain[k] = normalizeSigns(plain[k]);
            }
        }
        return new String(plain);
    }

    private static char normalizeSigns(char c) {
        if (c == '\u2212' || Character.getType(c) == Character.DASH_PUNCTUATION) {
            return '-';
        }
        return DIVISION_SIGNS.indexOf(c) >= 0 ? '/' : c;
    }

    Token peek() {
        return current;
    }

    Token next() {
        previous = current;
        current = read();
        return previous;
    }

    /** The token that was consumed last. At the start it is of the kind {@code END}. */
    Token previous() {
        return previous;
    }

    boolean contains(String symbol) {
        return text.contains(symbol);
    }

    /** Consumes the next token if it is the given symbol, and says whether it was. */
    boolean accept(String symbol) {
        boolean found = current.text().equals(symbol);
        if (found) {
            next();
        }
        return found;
    }

    void expect(String symbol, String usage) {
        if (!accept(symbol)) {
            throw error(current, "expected '" + symbol + "' but found " + current + usage);
        }
    }

    /** Whether a comma stands between a whole number and a digit, as a decimal comma would. */
    boolean mayBeDecimalMark(Token comma) {
        int start = comma.position();
        while (start > 0 && Character.isDigit(text.charAt(start - 1))) {
            start--;
        }
        boolean whole = start < comma.position() && (start == 0 || " (,+-*/^".indexOf(text.charAt(start - 1)) >= 0);
        return whole && comma.position() + 1 < text.length() && Character.isDigit(text.charAt(comma.position() + 1));
    }

    /** Whether a name and a single equals sign come next, as at the start of a loop. */
    boolean isAtCounter() {
        int resume = end;
        boolean found = current.kind() == Kind.NAME && read().text().equals("=");
        end = resume;
        return found;
    }

    boolean isBeforeSpace(Token token) {
        return text.startsWith(" ", token.position() + token.text().length());
    }

    BadInputException error(Token token, String reason) {
        return ParsedFormula.error(source, token.position(), reason);
    }

    private Token read() {
        while (end < text.length()
                && (Character.isWhitespace(text.charAt(end)) || Character.isSpaceChar(text.charAt(end)))) {
            end++;
        }
        int start = end;
        if (start == text.length()) {
            return new Token(Kind.END, "", start);
        }
        if (number.region(start, text.length()).lookingAt()) {
            end = number.end();
            return new Token(Kind.NUMBER, number.group(), start);
        }
        if (name.region(start, text.length()).lookingAt()) {
            end = name.end();
            return new Token(Kind.NAME, name.group(), start);
        }
        boolean pair = start + 2 <= text.length() && TWO_CHARACTER_SYMBOLS.contains(text.substring(start, start + 2));
        end += pair ? 2 : Character.charCount(text.codePointAt(start));
        String symbol = text.substring(start, end);
        return new Token(
                Kind.SYMBOL,
                MULTIPLICATION_SIGNS.contains(symbol) && !pair
                        ? "*"
                        : ALTERNATIVE_SPELLINGS.getOrDefault(symbol, symbol),
                start);
    }

    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, int position) {
        @Override
        public String toString() {
            return kind == Kind.END ? "the end of the formula" : Spelling.quote(text);
        }
    }
}

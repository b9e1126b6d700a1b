package io.betapoint.model.formula;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula into numbers, names and symbols, one token ahead. */
final class Lexer {
    private static final Pattern NUMBER = Pattern.compile("(\\d++(\\.(?!\\.)\\d*+)?|\\.\\d++)([eE][-+\u2212]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");
    private static final Set<String> PAIRS = Set.of("**", "<=", ">=", "==", "!=", "..");

    /** Other spellings, as pasted from a document. */
    private static final Map<String, String> PASTED = Map.of(
            "**", "^", "\u2212", "-", "\u2013", "-", "\u00d7", "*", "\u00b7", "*", "\u2264", "<=", "\u2265", ">=");

    private final Spec source;
    private final String text;
    private final Matcher number;
    private final Matcher name;
    private int end;
    private Token current;

    Lexer(Spec source) {
        this.source = source;
        this.text = source.text("a formula");
        this.number = NUMBER.matcher(text);
        this.name = NAME.matcher(text);
        this.current = read();
    }

    Token peek() {
        return current;
    }

    Token next() {
        Token token = current;
        current = read();
        return token;
    }

    /** Takes the next token if it is this one. */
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

    BadInputException error(Token token, String reason) {
        return Formula.error(source, token.position(), reason);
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
            return new Token(Kind.NUMBER, number.group().replace('\u2212', '-'), start);
        }
        if (name.region(start, text.length()).lookingAt()) {
            end = name.end();
            return new Token(Kind.NAME, name.group(), start);
        }
        boolean pair = start + 2 <= text.length() && PAIRS.contains(text.substring(start, start + 2));
        end += pair ? 2 : Character.charCount(text.codePointAt(start));
        String symbol = text.substring(start, end);
        return new Token(Kind.SYMBOL, PASTED.getOrDefault(symbol, symbol), start);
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

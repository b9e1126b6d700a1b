package io.betapoint.programs;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.ModelScope;
import io.betapoint.numerics.Digest;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Text with placeholders such as {{F[2]}} and {{E:%10.3e}}. All other bytes pass as they are, in any encoding. */
final class InputTemplate {
    /** The literal text before, between and after the placeholders, with the constants already filled in. */
    private final List<byte[]> pieces = new ArrayList<>();

    private final List<Placeholder> placeholders = new ArrayList<>();
    private final ModelScope scope;

    /**
     * @param places gives the place to report for a line number, counted from 1
     */
    InputTemplate(byte[] source, ModelScope scope, IntFunction<Place> places) {
        this.scope = scope;
        String text = new String(source, StandardCharsets.ISO_8859_1);
        StringBuilder piece = new StringBuilder();
        int from = 0;
        int line = 1;
        for (int open = text.indexOf("{{"); open >= 0; open = text.indexOf("{{", from)) {
            // In a run of three braces the first is literal text, as in JSON's {{{x}}}.
            while (text.startsWith("{{{", open)) {
                open++;
            }
            line += (int)
                    text.substring(from, open).chars().filter(c -> c == '\n').count();
            if (open > from && text.charAt(open - 1) == '\\') {
                piece.append(text, from, open - 1).append("{{");
                from = open + 2;
                continue;
            }
            int close = text.indexOf("}}", open);
            if (close < 0 || text.substring(open, close).contains("\n")) {
                throw new BadInputException(
                        places.apply(line), "{{ is not closed on its line; write \\{{ for the braces themselves");
            }
            piece.append(text, from, open);
            addPlaceholder(
                    new String(source, open + 2, close - open - 2, StandardCharsets.UTF_8), piece, places.apply(line));
            from = close + 2;
        }
        endPiece(piece.append(text, from, text.length()));
    }

    static InputTemplate of(Spec text, String what, ModelScope scope) {
        return new InputTemplate(text.text(what).getBytes(StandardCharsets.UTF_8), scope, line -> text.place());
    }

    private void addPlaceholder(String placeholder, StringBuilder piece, Place place) {
        String[] parts = placeholder.split(":", 2);
        String name = parts[0].strip();
        NumberFormatSpec format = parts.length == 1
                ? NumberFormatSpec.SHORTEST
                : NumberFormatSpec.parse(parts[1].strip())
                        .orElseThrow(() -> new BadInputException(
                                place,
                                Spelling.quote(parts[1].strip())
                                        + " is not a number format; write one like %12.5e, %8.3f,"
                                        + " E12.5, or 10 for all that fits 10 columns"));
        int variable = scope.variables().indexOf(name);
        Double constant = scope.constants().get(name);
        if (variable >= 0) {
            endPiece(piece);
            placeholders.add(new Placeholder(variable, format));
        } else if (constant == null) {
            throw new BadInputException(place, unknown(name, scope));
        } else if (parts.length == 1 && constant % 1 == 0 && Math.abs(constant) < 1e15) {
            // Write a whole constant without a point, since the program may read it as an integer.
            piece.append(constant.longValue());
        } else {
            try {
                piece.append(format.write(constant));
            } catch (CallFailure e) {
                throw new BadInputException(place, name + " = " + e.getMessage() + "; widen its format");
            }
        }
    }

    static String unknown(String name, ModelScope scope) {
        List<String> known = new ArrayList<>(scope.constants().keySet());
        for (Names.Symbol symbol : scope.variables().symbols()) {
            if (symbol.array() && (name.equals(symbol.name()) || name.startsWith(symbol.name() + "["))) {
                return Spelling.quote(name) + " is no single value; write one of " + symbol.name() + "[1] to "
                        + symbol.name() + "[" + symbol.size() + "]";
            }
            known.add(symbol.name());
        }
        return Spelling.quote(name) + " is neither a variable nor a constant; " + Spelling.suggest(name, known);
    }

    private void endPiece(StringBuilder piece) {
        pieces.add(piece.toString().getBytes(StandardCharsets.ISO_8859_1));
        piece.setLength(0);
    }

    List<Placeholder> placeholders() {
        return placeholders;
    }

    /** The text with a wildcard for each variable, so that a path which holds one matches all its files. */
    String withWildcards() {
        return pieces.stream()
                .map(piece -> new String(piece, StandardCharsets.UTF_8))
                .collect(Collectors.joining("*"));
    }

    byte[] render(double[] x) throws CallFailure {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(pieces.get(0));
        for (int k = 0; k < placeholders.size(); k++) {
            Placeholder placeholder = placeholders.get(k);
            try {
                out.writeBytes(
                        placeholder.format().write(x[placeholder.variable()]).getBytes(StandardCharsets.US_ASCII));
            } catch (CallFailure e) {
                throw new CallFailure(
                        "its input " + scope.variables().get(placeholder.variable()) + " = " + e.getMessage());
            }
            out.writeBytes(pieces.get(k + 1));
        }
        return out.toByteArray();
    }

    /** A digest of the text, the constants filled into it, and the placeholders with their formats. */
    String digest() {
        Digest digest = new Digest();
        pieces.forEach(digest::add);
        placeholders.forEach(placeholder -> digest.add(scope.variables().get(placeholder.variable()))
                .add(placeholder.format().kind() + " " + placeholder.format().width() + " "
                        + placeholder.format().decimals() + " "
                        + placeholder.format().leftAligned()));
        return digest.text();
    }

    /** A variable, by its index, and the format in which it is written. */
    record Placeholder(int variable, NumberFormatSpec format) {}
}

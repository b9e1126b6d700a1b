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

/** Text with placeholders such as {{F[2]}} and {{E:%10.3e}}. All other bytes pass as they are, in any encoding. */
final class Template {
    /** One more than the slots, which lie between them. Constants are already filled in. */
    private final List<byte[]> pieces = new ArrayList<>();

    private final List<Slot> slots = new ArrayList<>();
    private final ModelScope scope;

    /** Takes the place to report for each line, counted from 1. */
    Template(byte[] source, ModelScope scope, IntFunction<Place> places) {
        this.scope = scope;
        String text = new String(source, StandardCharsets.ISO_8859_1);
        StringBuilder piece = new StringBuilder();
        int from = 0;
        int line = 1;
        for (int open = text.indexOf("{{"); open >= 0; open = text.indexOf("{{", from)) {
            // Of three braces, the first is the program's own.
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
            fill(new String(source, open + 2, close - open - 2, StandardCharsets.UTF_8), piece, places.apply(line));
            from = close + 2;
        }
        cut(piece.append(text, from, text.length()));
    }

    static Template of(Spec text, String what, ModelScope scope) {
        return new Template(text.text(what).getBytes(StandardCharsets.UTF_8), scope, line -> text.place());
    }

    private void fill(String placeholder, StringBuilder piece, Place place) {
        String[] parts = placeholder.split(":", 2);
        String name = parts[0].strip();
        Field field = parts.length == 1
                ? Field.SHORTEST
                : Field.parse(parts[1].strip())
                        .orElseThrow(() -> new BadInputException(
                                place,
                                Spelling.quote(parts[1].strip())
                                        + " is not a number format; write one like %12.5e, %8.3f,"
                                        + " E12.5, or 10 for all that fits 10 columns"));
        int variable = scope.variables().indexOf(name);
        Double constant = scope.constants().get(name);
        if (variable >= 0) {
            cut(piece);
            slots.add(new Slot(variable, field));
        } else if (constant == null) {
            throw new BadInputException(place, unknown(name, scope));
        } else if (parts.length == 1 && constant % 1 == 0 && Math.abs(constant) < 1e15) {
            // It may be a count, which a program would not read with a point.
            piece.append(constant.longValue());
        } else {
            try {
                piece.append(field.write(constant));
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

    private void cut(StringBuilder piece) {
        pieces.add(piece.toString().getBytes(StandardCharsets.ISO_8859_1));
        piece.setLength(0);
    }

    List<Slot> slots() {
        return slots;
    }

    byte[] render(double[] x) throws CallFailure {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(pieces.get(0));
        for (int k = 0; k < slots.size(); k++) {
            Slot slot = slots.get(k);
            try {
                out.writeBytes(slot.field().write(x[slot.variable()]).getBytes(StandardCharsets.US_ASCII));
            } catch (CallFailure e) {
                throw new CallFailure("its input " + scope.variables().get(slot.variable()) + " = " + e.getMessage());
            }
            out.writeBytes(pieces.get(k + 1));
        }
        return out.toByteArray();
    }

    /** Changes with the text, the constants in it, and the placeholders. */
    String digest() {
        Digest digest = new Digest();
        pieces.forEach(digest::add);
        slots.forEach(slot -> digest.add(scope.variables().get(slot.variable()))
                .add(slot.field().kind() + " " + slot.field().width() + " "
                        + slot.field().decimals() + " " + slot.field().left()));
        return digest.text();
    }

    /** Where a variable is written. */
    record Slot(int variable, Field field) {}
}

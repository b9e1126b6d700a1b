package io.betapoint.coordinator.journal;

import io.betapoint.api.Spec;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a {@link Spec} as text without its places, and reads it back. The journals' identities are digests of this
 * text, so it must never change.
 */
public final class SpecText {
    private SpecText() {}

    public static Spec parse(String text) {
        return read(text.lines().iterator());
    }

    /** Takes whatever {@link Spec#of} does. */
    public static String of(Object content) {
        StringBuilder text = new StringBuilder();
        write(Spec.of(content), text);
        return text.toString();
    }

    /** One line for each node, before those of its children. */
    private static void write(Spec spec, StringBuilder text) {
        if (spec.isMapping()) {
            Map<String, Spec> entries = spec.mapping("");
            text.append(RecordFields.join(Stream.concat(Stream.of("mapping"), entries.keySet().stream())
                            .toArray(String[]::new)))
                    .append('\n');
            entries.values().forEach(value -> write(value, text));
        } else if (spec.isList()) {
            text.append(RecordFields.join("list", Integer.toString(spec.list("").size())))
                    .append('\n');
            spec.list("").forEach(item -> write(item, text));
        } else {
            text.append(spec.isNull() ? "null" : RecordFields.join("text", spec.text("")))
                    .append('\n');
        }
    }

    private static Spec read(Iterator<String> lines) {
        List<String> fields = RecordFields.split(lines.next());
        return switch (fields.get(0)) {
            case "mapping" -> {
                Map<String, Spec> entries = new LinkedHashMap<>();
                fields.subList(1, fields.size()).forEach(key -> entries.put(key, read(lines)));
                yield Spec.of(entries);
            }
            case "list" ->
                Spec.of(IntStream.range(0, Integer.parseInt(fields.get(1)))
                        .mapToObj(k -> read(lines))
                        .toList());
            case "text" -> Spec.of(fields.get(1));
            default -> Spec.of(null);
        };
    }
}

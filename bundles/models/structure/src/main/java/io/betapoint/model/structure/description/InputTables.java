package io.betapoint.model.structure.description;

import io.betapoint.api.ModelTable;
import io.betapoint.api.Spec;
import io.betapoint.model.structure.element.FrameDefinition;
import io.betapoint.model.structure.element.Member;
import io.betapoint.model.structure.element.MemberGeometry;
import io.betapoint.model.structure.element.NumberLabel;
import io.betapoint.model.structure.field.FieldSummary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the tables in which a report lists a structure's input. */
public final class InputTables {
    /** Keeps a table to about one printed page. */
    private static final int MAX_ROWS = 60;

    private static final List<String> SECTION_KEYS = List.of("E", "A", "I", "W", "EA", "EI");

    private InputTables() {}

    /** Lists the members with their lengths and sections, in which a formula is followed by its value. */
    public static ModelTable members(FrameDefinition frame, double[] values) {
        MemberGeometry geometry = new MemberGeometry(frame);
        geometry.update(values);
        List<List<String>> rows = new ArrayList<>();
        for (int m = 0; m < Math.min(MAX_ROWS, frame.members().size()); m++) {
            Member member = frame.members().get(m);
            List<String> row = new ArrayList<>(List.of(
                    member.name(),
                    member.group(),
                    member.beam() ? "beam" : "bar",
                    frame.nodes().get(member.start()).name() + "–"
                            + frame.nodes().get(member.end()).name(),
                    NumberLabel.of(geometry.length(m))));
            Map<String, Integer> slots = given(member);
            for (String key : SECTION_KEYS) {
                Integer slot = slots.get(key);
                row.add(slot == null ? "" : property(member.section().source(key), values[slot]));
            }
            rows.add(row);
        }
        return new ModelTable(
                "Members",
                Stream.concat(Stream.of("member", "group", "kind", "nodes", "length"), SECTION_KEYS.stream())
                        .toList(),
                rows,
                "Values are taken with each variable at its median, and i is the member's number."
                        + omitted(frame.members().size()),
                Map.of());
    }

    /** The slots of the properties that the user gave, by their keys. */
    private static Map<String, Integer> given(Member member) {
        Map<String, Integer> slots = member.section().byKey();
        if (member.section().rigidities()) {
            slots.remove("E");
        }
        if (!member.beam()) {
            slots.keySet().removeAll(List.of("I", "EI"));
        }
        if (!member.section().hasSectionModulus()) {
            slots.remove("W");
        }
        return slots;
    }

    private static String property(Spec written, double value) {
        return (written.isNumber() || written.isMapping() ? "" : text(written) + " = ") + NumberLabel.of(value);
    }

    /** Lists the plate, the loads and the outputs as they were written. */
    public static List<ModelTable> asWritten(Spec settings) {
        Map<String, Spec> parts = settings.mapping("the structure");
        List<ModelTable> tables = new ArrayList<>();
        Optional.ofNullable(parts.get("plate")).ifPresent(plate -> tables.add(table("Plate", "", Map.of("", plate))));
        Map<String, Spec> loads = new LinkedHashMap<>();
        Optional.ofNullable(parts.get("loads"))
                .ifPresent(list ->
                        list.list("loads").forEach(load -> loads.put(Integer.toString(loads.size() + 1), load)));
        tables.add(table("Loads", "load", loads));
        Optional.ofNullable(parts.get("outputs"))
                .ifPresent(outputs -> tables.add(table("Outputs", "output", outputs.mapping("outputs"))));
        return tables;
    }

    /** Makes a row of each named mapping, and a column of each key that one of them has. */
    private static ModelTable table(String title, String kind, Map<String, Spec> entries) {
        List<Map.Entry<String, Spec>> shown =
                entries.entrySet().stream().limit(MAX_ROWS).toList();
        List<String> keys = shown.stream()
                .flatMap(entry -> entry.getValue().mapping(kind).keySet().stream())
                .distinct()
                .toList();
        List<List<String>> rows = shown.stream()
                .map(entry -> Stream.concat(
                                Stream.of(entry.getKey()),
                                keys.stream()
                                        .map(key -> Optional.ofNullable(entry.getValue()
                                                        .mapping(kind)
                                                        .get(key))
                                                .map(InputTables::text)
                                                .orElse("")))
                        .toList())
                .toList();
        return new ModelTable(
                title,
                Stream.concat(Stream.of(kind), keys.stream()).toList(),
                rows,
                omitted(entries.size()).strip(),
                Map.of());
    }

    private static String text(Spec value) {
        if (value.isList()) {
            return value.list("").stream().map(InputTables::text).collect(Collectors.joining(", ", "[", "]"));
        }
        return value.isNull() || value.isMapping() ? value.toString() : value.text("");
    }

    /** Lists the random fields by the parameters that define them, in place of their standard normal coefficients. */
    public static ModelTable fields(List<FieldSummary> fields) {
        Map<String, String> variables = new LinkedHashMap<>();
        fields.forEach(field -> variables.put(field.coefficients(), "the field " + field.name()));
        return new ModelTable(
                "Random fields",
                List.of("field", "distribution", "mean", "std", "kernel", "correlation length", "expansion"),
                fields.stream()
                        .map(field -> List.of(
                                field.name(),
                                field.distribution(),
                                NumberLabel.of(field.mean()),
                                NumberLabel.of(field.std()),
                                field.kernel(),
                                field.lengths().stream().map(NumberLabel::of).collect(Collectors.joining(", ")),
                                field.expansion()))
                        .toList(),
                "A correlation length is given for each axis. Each term of an expansion is a standard normal variable,"
                        + " in " + String.join(", ", variables.keySet()) + ".",
                variables);
    }

    private static String omitted(int count) {
        return count > MAX_ROWS ? String.format(Locale.ROOT, " These are the first %d of %,d.", MAX_ROWS, count) : "";
    }
}

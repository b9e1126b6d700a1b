package io.betapoint.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a problem carries for its reader, and no figure depends on: labels, and doubts about how it was typed. */
final class Annotations {
    private static final String DESCRIPTION = "description";

    final Map<String, Label> labels = new LinkedHashMap<>();
    final List<Warning> warnings = new ArrayList<>();

    /** Takes the description out of a variable's mapping, where its words could pass for names in a formula. */
    Spec takeDescription(String name, Spec declaration) {
        if (!declaration.isMapping() || !declaration.mapping(name).containsKey(DESCRIPTION)) {
            return declaration;
        }
        Map<String, Spec> entries = new LinkedHashMap<>(declaration.mapping(name));
        Spec description = Objects.requireNonNull(entries.remove(DESCRIPTION));
        if (!description.isNull()) {
            labels.put(name, new Label("", description.text("description of " + name)));
        }
        return Spec.of(entries, declaration.place());
    }

    /** The labels, with the units that stand in the mappings of random and design variables. */
    Map<String, Label> labelsWith(List<Map<String, Spec>> declarations) {
        Map<String, Label> all = new LinkedHashMap<>(labels);
        declarations.forEach(kind -> kind.forEach((name, declaration) -> {
            Spec unit = declaration.isMapping() ? declaration.mapping(name).get("unit") : null;
            if (unit != null) {
                String description = all.getOrDefault(name, Label.NONE).description();
                all.put(name, new Label(unit.text("unit of " + name), description));
            }
        }));
        return Collections.unmodifiableMap(all);
    }

    List<Warning> warningsAfter(List<Warning> first) {
        return Stream.concat(first.stream(), warnings.stream()).toList();
    }

    /** Null while there are none, so that the serial form leaves the key out. */
    @Nullable
    Spec toSpec() {
        if (labels.isEmpty() && warnings.isEmpty()) {
            return null;
        }
        Map<String, List<List<String>>> form = new LinkedHashMap<>();
        form.put(
                "labels",
                labels.entrySet().stream()
                        .map(each -> List.of(
                                each.getKey(),
                                each.getValue().unit(),
                                each.getValue().description()))
                        .toList());
        form.put(
                "warnings",
                warnings.stream()
                        .map(each -> List.of(each.code(), each.message()))
                        .toList());
        return Spec.of(form);
    }

    void read(Spec form) {
        rows(form, "labels").forEach(row -> labels.put(row.get(0), new Label(row.get(1), row.get(2))));
        rows(form, "warnings").forEach(row -> warnings.add(new Warning(row.get(0), row.get(1))));
    }

    private static Stream<List<String>> rows(Spec form, String key) {
        return form.mapping("annotations").getOrDefault(key, Spec.of(List.of())).list(key).stream()
                .map(row -> row.list(key).stream().map(cell -> cell.text(key)).toList());
    }
}

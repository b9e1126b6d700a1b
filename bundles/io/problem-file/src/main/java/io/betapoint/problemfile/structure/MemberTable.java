package io.betapoint.problemfile.structure;

import static io.betapoint.problemfile.table.TableSchema.Kind.LABEL;
import static io.betapoint.problemfile.table.TableSchema.Kind.NUMBER;
import static io.betapoint.problemfile.table.TableSchema.Kind.TEXT;

import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.problemfile.table.ColumnHeading;
import io.betapoint.problemfile.table.InputTable;
import io.betapoint.problemfile.table.TableFile;
import io.betapoint.problemfile.table.TableSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a structure's members, one in each row. */
final class MemberTable {
    private static final TableSchema SCHEMA = new TableSchema("a row of headings such as member, from, to, E, A")
            .add(
                    LABEL,
                    "member",
                    "member, member id, member no, element, element id, bar, beam, id, name, stab, label, no, nr,"
                            + " number")
            .add(
                    TEXT,
                    "from",
                    "start, from node, start node, node 1, node i, node a, n1, joint 1, joint i, i node, first")
            .add(TEXT, "to", "end, to node, end node, node 2, node j, node b, n2, joint 2, joint j, j node, j, second")
            .add(TEXT, "group", "set")
            .add(TEXT, "type", "kind, member type, element type")
            .add(NUMBER, "E", "modulus, Young's modulus, elastic modulus, modulus of elasticity, E modulus")
            .add(NUMBER, "A", "area, section area")
            .add(NUMBER, "I", "inertia, moment of inertia, second moment of area")
            .add(NUMBER, "W", "section modulus, Wel")
            .add(NUMBER, "EA", "")
            .add(NUMBER, "EI", "")
            .notes("section, profile, material, length")
            .require("from")
            .require("to");
    private static final List<String> AXIAL_KEYS = List.of("E", "A", "EA");
    private static final List<String> BENDING_KEYS = List.of("I", "W", "EI");

    private MemberTable() {}

    /** Reads the whole setting {@code members}. Without a column of names, the members are numbered by their rows. */
    static Spec groups(TableFile file) {
        InputTable table = new InputTable(file, SCHEMA);
        Map<String, Map<String, List<Spec>>> groups = new LinkedHashMap<>();
        Map<String, Place> places = new HashMap<>();
        int number = 0;
        for (InputTable.Row row : table.rows()) {
            boolean bends = row.text("I").or(() -> row.text("EI")).isPresent();
            String kind = kind(row).orElse(bends ? "beams" : "bars");
            String group = row.text("group").orElse(kind);
            places.putIfAbsent(group, row.place());
            groups.computeIfAbsent(group, name -> new LinkedHashMap<>())
                    .computeIfAbsent(kind, name -> new ArrayList<>())
                    .add(member(table, row, kind, Optional.of(Integer.toString(++number))));
        }
        Map<String, Spec> members = new LinkedHashMap<>();
        groups.forEach((name, group) -> members.put(name, Spec.of(group, places.getOrDefault(name, table.place()))));
        return Spec.of(members, table.place());
    }

    /** Reads the {@code bars} or the {@code beams} of one group. */
    static Spec group(TableFile file, String kind) {
        InputTable table = new InputTable(file, SCHEMA);
        List<Spec> members = new ArrayList<>();
        for (InputTable.Row row : table.rows()) {
            if (!kind(row).orElse(kind).equals(kind) || row.text("group").isPresent()) {
                throw row.error("this row has a group or a type of its own, but the table is named as the " + kind
                        + " of one group; clear the cell, or name the table as the whole of members");
            }
            members.add(member(table, row, kind, Optional.empty()));
        }
        return Spec.of(members, table.place());
    }

    private static Optional<String> kind(InputTable.Row row) {
        return row.text("type").map(type -> switch (ColumnHeading.normalize(type)) {
            case "bar", "bars", "truss", "rod", "link" -> "bars";
            case "beam", "beams", "frame", "column" -> "beams";
            default -> throw row.error("unknown type " + Spelling.quote(type) + "; choose from bar, beam");
        });
    }

    private static Spec member(InputTable table, InputTable.Row row, String kind, Optional<String> number) {
        row.requireNoUnknownColumns();
        Map<String, Object> member = new LinkedHashMap<>();
        (table.heading("member").isPresent() ? Optional.of(row.requiredText("member")) : number)
                .ifPresent(name -> member.put("member", name));
        member.put("nodes", List.of(row.requiredText("from"), row.requiredText("to")));
        // Ignore the bending properties of a bar. A sheet that looks up its sections fills them in for every member.
        for (List<String> keys : kind.equals("beams") ? List.of(AXIAL_KEYS, BENDING_KEYS) : List.of(AXIAL_KEYS)) {
            keys.forEach(key -> row.number(key).ifPresent(value -> member.put(key, value)));
        }
        return row.located(member);
    }
}

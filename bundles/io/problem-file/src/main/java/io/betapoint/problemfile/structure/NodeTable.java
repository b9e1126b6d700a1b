package io.betapoint.problemfile.structure;

import io.betapoint.api.Spec;
import io.betapoint.problemfile.table.InputTable;
import io.betapoint.problemfile.table.TableFile;
import io.betapoint.problemfile.table.TableSchema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a structure's nodes, one in each row, with an optional column of supports. */
final class NodeTable {
    private static final TableSchema SCHEMA = new TableSchema("a row of headings such as node, x, y")
            .add(
                    TableSchema.Kind.LABEL,
                    "node",
                    "node, node id, node no, node number, joint, id, name, point, knoten, label, no, nr, number")
            .add(TableSchema.Kind.NUMBER, "x", "x coordinate, x coord, coord x")
            .add(TableSchema.Kind.NUMBER, "y", "y coordinate, y coord, coord y")
            .add(TableSchema.Kind.NUMBER, "z", "z coordinate, z coord, coord z")
            .add(TableSchema.Kind.TEXT, "support", "supports, restraint, restraints, fixity")
            .require("node")
            .require("x")
            .require("y");

    private NodeTable() {}

    /** Sets {@code nodes} in a structure's settings, and adds to its {@code supports}. */
    static void read(TableFile file, Map<String, Spec> settings) {
        InputTable table = new InputTable(file, SCHEMA);
        table.unit("x", "y", "z");
        boolean threeDimensional =
                table.rows().stream().anyMatch(row -> row.text("z").isPresent());
        List<String> axes = threeDimensional ? List.of("x", "y", "z") : List.of("x", "y");
        Map<String, Spec> nodes = new LinkedHashMap<>();
        Spec given = settings.getOrDefault("supports", Spec.of(Map.of(), table.place()));
        Map<String, Spec> supports = new LinkedHashMap<>(given.mapping("supports"));
        for (InputTable.Row row : table.rows()) {
            row.requireNoUnknownColumns();
            String name = row.requiredText("node");
            Spec earlier = nodes.put(
                    name,
                    Spec.of(
                            axes.stream()
                                    .map(axis -> Spec.of(row.requiredNumber(axis), row.place(axis)))
                                    .toList(),
                            row.place()));
            if (earlier != null) {
                throw row.error(
                        "node " + name + " is also on line " + earlier.place().line() + "; keep one");
            }
            String support = row.text("support").orElse("free").toLowerCase(Locale.ROOT);
            if (!support.equals("free") && !support.equals("none")) {
                Spec other = supports.put(name, Spec.of(support(support), row.place("support")));
                if (other != null) {
                    throw row.error("node " + name + " also has a support at " + other.place() + "; keep one");
                }
            }
        }
        settings.put("nodes", Spec.of(nodes, table.place()));
        if (!supports.isEmpty()) {
            settings.put("supports", Spec.of(supports, given.place()));
        }
    }

    /** Parses a support: either its type, such as pinned, or the list of its restrained directions. */
    private static Object support(String cell) {
        if (cell.matches("[xyzr\\[\\] ,;+]++")) {
            return Stream.of(cell.split("[\\[\\] ,;+]+|(?<=[xyz])", -1))
                    .filter(axis -> !axis.isEmpty())
                    .toList();
        }
        return switch (cell) {
            case "pin", "hinge", "hinged" -> "pinned";
            case "clamped", "fix" -> "fixed";
            default -> cell;
        };
    }
}

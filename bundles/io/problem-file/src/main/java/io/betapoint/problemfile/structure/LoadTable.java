package io.betapoint.problemfile.structure;

import static io.betapoint.problemfile.table.TableSchema.Kind.NUMBER;
import static io.betapoint.problemfile.table.TableSchema.Kind.TEXT;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.problemfile.table.ColumnHeading;
import io.betapoint.problemfile.table.InputTable;
import io.betapoint.problemfile.table.TableFile;
import io.betapoint.problemfile.table.TableSchema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the loads of a frame or a plate, one in each row. */
final class LoadTable {
    private static final List<String> TARGETS = List.of("node", "member", "element");
    private static final List<String> COMPONENTS =
            List.of("x", "y", "z", "Fx", "Fy", "Fz", "moment", "qx", "qy", "normal", "pressure");
    private static final TableSchema SCHEMA = new TableSchema("a row of headings such as node, x, y")
            .add(TEXT, "node", "nodes, node id, node no, node number, joint, joints, knoten")
            .add(TEXT, "member", "members, member id, member no, beam, beams, stab")
            .add(TEXT, "element", "elements, element id")
            .add(NUMBER, "x", "load x")
            .add(NUMBER, "y", "load y")
            .add(NUMBER, "z", "load z")
            .add(NUMBER, "Fx", "Px, force x")
            .add(NUMBER, "Fy", "Py, force y")
            .add(NUMBER, "Fz", "Pz, force z")
            .add(NUMBER, "moment", "M, Mz")
            .add(NUMBER, "qx", "wx")
            .add(NUMBER, "qy", "wy")
            .add(NUMBER, "normal", "qn")
            .add(NUMBER, "pressure", "")
            .notes("id, name")
            .require(TARGETS.toArray(String[]::new))
            .require(COMPONENTS.toArray(String[]::new));
    private static final Pattern THOUSANDS = Pattern.compile("\\d{1,3}[, ]\\d{3}");

    private LoadTable() {}

    static List<Spec> read(TableFile file) {
        InputTable table = new InputTable(file, SCHEMA);
        table.unit("x", "y", "z");
        table.unit("Fx", "Fy", "Fz");
        table.unit("qx", "qy", "normal");
        List<Spec> loads = new ArrayList<>();
        for (InputTable.Row row : table.rows()) {
            row.requireNoUnknownColumns();
            List<String> targets =
                    TARGETS.stream().filter(key -> row.text(key).isPresent()).toList();
            Map<String, Object> load = new LinkedHashMap<>();
            targets.forEach(key -> load.put(key, selection(row, row.requiredText(key))));
            for (String key : COMPONENTS) {
                // Skip zeros, because a sheet often has them in directions that the structure lacks, such as z in a
                // plane frame.
                row.number(key)
                        .filter(magnitude -> !Spec.of(magnitude).isNumber()
                                || Spec.of(magnitude).number(key) != 0)
                        .ifPresent(magnitude -> add(load, key, magnitude, table, row));
            }
            if (load.size() > targets.size()) {
                if (targets.size() != 1) {
                    throw row.error("a load acts on nodes, on members or on elements; fill in one of these");
                }
                loads.add(row.located(load));
            }
        }
        return loads;
    }

    private static void add(
            Map<String, Object> load, String key, String magnitude, InputTable table, InputTable.Row row) {
        ColumnHeading heading = table.heading(key).orElseThrow();
        if (key.startsWith("F") && load.containsKey("member")) {
            throw row.error(heading + " is a force, but a member takes a load per length; give that under qx or qy");
        }
        if (key.startsWith("q") && load.containsKey("node")) {
            throw row.error(heading + " is a load per length, but a node takes a force; give that under Fx or Fy");
        }
        boolean coordinate = key.length() == 1 && table.heading("F" + key).isPresent();
        if (load.put(key.length() == 2 ? key.substring(1) : key, Spec.of(magnitude, row.place(key))) != null
                || coordinate) {
            throw row.error("two columns give this load along one axis; remove " + heading
                    + ", or start its heading with # to set it aside");
        }
    }

    /** Parses the target of a load: one name, range or group, or a list of them. */
    private static Object selection(InputTable.Row row, String cell) {
        if (THOUSANDS.matcher(cell).matches()) {
            throw row.error(Spelling.quote(cell) + " is ambiguous: it may be one number with a thousands separator, or"
                    + " two; write one without it, or two with a comma and a space");
        }
        String between = cell.matches("[\\d.,; ]++") ? "[,; ]+" : "[,;]";
        List<String> items = Stream.of(cell.replaceAll(" ?\\.\\. ?", "..").split(between, -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
        return items.size() == 1 ? items.get(0) : items;
    }
}

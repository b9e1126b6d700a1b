package io.betapoint.problemfile.variables;

import io.betapoint.api.Spec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the rows that have one name and each a weight into the entry of a mixture. */
final class MixtureRows {
    private MixtureRows() {}

    /** The mixture stands in the place of its first row. Other rows are passed on as they are. */
    static List<Map.Entry<String, Spec>> gather(List<Map.Entry<String, Spec>> rows) {
        Map<String, List<Spec>> weighted = new HashMap<>();
        rows.stream()
                .filter(MixtureRows::hasWeight)
                .forEach(row -> weighted.computeIfAbsent(row.getKey(), name -> new ArrayList<>())
                        .add(row.getValue()));
        // A single row with a weight may be of a plugin's family, which has a parameter of that name.
        weighted.values().removeIf(components -> components.size() < 2);
        List<Map.Entry<String, Spec>> gathered = new ArrayList<>();
        Set<String> done = new HashSet<>();
        for (Map.Entry<String, Spec> row : rows) {
            List<Spec> components = hasWeight(row) ? weighted.get(row.getKey()) : null;
            if (components == null) {
                gathered.add(row);
            } else if (done.add(row.getKey())) {
                gathered.add(Map.entry(row.getKey(), mixture(row.getKey(), components)));
            }
        }
        return gathered;
    }

    private static boolean hasWeight(Map.Entry<String, Spec> row) {
        return row.getValue().isMapping() && row.getValue().mapping("").containsKey("weight");
    }

    private static Spec mixture(String name, List<Spec> rows) {
        Map<String, Object> entry = new LinkedHashMap<>(Map.of("distribution", "mixture"));
        List<Spec> components = new ArrayList<>();
        for (Spec row : rows) {
            Map<String, Spec> own = new LinkedHashMap<>(row.mapping(name));
            for (String key : List.of("unit", "size")) {
                Spec value = own.remove(key);
                if (value != null
                        && !entry.computeIfAbsent(key, first -> value.text(key)).equals(value.text(key))) {
                    throw value.error(
                            "the rows of the mixture " + name + " differ in their " + key + "; give them one");
                }
            }
            components.add(Spec.of(own, row.place()));
        }
        entry.put("components", components);
        return Spec.of(entry, rows.get(0).place());
    }
}

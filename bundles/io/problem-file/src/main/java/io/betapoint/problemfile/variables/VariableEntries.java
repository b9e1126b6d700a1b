package io.betapoint.problemfile.variables;

import io.betapoint.api.Spec;
import io.betapoint.problemfile.table.DataColumn;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Completes the mapping of a variable: it resolves the synonym of a family, and reads the data that a file holds. */
public final class VariableEntries {
    private VariableEntries() {}

    /** Does the same within an array's elements and a mixture's components. */
    public static Spec complete(Spec variable, Path problemFile) {
        Map<String, Spec> given = variable.mapping("a variable");
        Map<String, Spec> changed = new HashMap<>();
        given.forEach((key, value) -> {
            if (key.equals("distribution")) {
                String name = value.text(key);
                DistributionSynonyms.of(name)
                        .filter(family -> !family.equals(name))
                        .ifPresent(family -> changed.put(key, Spec.of(family, value.place())));
            } else if (key.equals("data") && value.isMapping()) {
                changed.put(key, DataColumn.read(value, problemFile));
            } else if (value.isList() && value.list(key).stream().anyMatch(Spec::isMapping)) {
                List<Spec> items = value.list(key).stream()
                        .map(item -> item.isMapping() ? complete(item, problemFile) : item)
                        .toList();
                changed.put(key, Spec.of(items, value.place()));
            }
        });
        if (changed.isEmpty()) {
            return variable;
        }
        Map<String, Spec> entries = new LinkedHashMap<>(given);
        entries.putAll(changed);
        return Spec.of(entries, variable.place());
    }
}

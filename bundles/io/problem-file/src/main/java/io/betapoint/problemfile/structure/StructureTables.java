package io.betapoint.problemfile.structure;

import io.betapoint.api.Spec;
import io.betapoint.problemfile.table.TableFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces the names of tables in a structure's settings by their contents. The problem then holds all of its data, so
 * that neither a journal nor a worker on another machine depends on the files.
 */
public final class StructureTables {
    private StructureTables() {}

    public static boolean isStructure(Spec model) {
        Spec provider = model.mapping("model").get("provider");
        return provider != null && provider.text("provider").equalsIgnoreCase("structure");
    }

    public static Spec expand(Spec model, Path problemFile) {
        if (!isStructure(model)) {
            return model;
        }
        Map<String, Spec> settings = new LinkedHashMap<>(model.mapping("model"));
        Spec nodes = settings.get("nodes");
        if (nodes != null && TableFile.isNamedBy(nodes)) {
            NodeTable.read(TableFile.of(nodes, problemFile), settings);
        }
        settings.computeIfPresent("members", (key, members) -> members(members, problemFile));
        settings.computeIfPresent("loads", (key, loads) -> loads(loads, problemFile));
        return Spec.of(settings, model.place());
    }

    private static Spec members(Spec members, Path problemFile) {
        if (TableFile.isNamedBy(members)) {
            return MemberTable.groups(TableFile.of(members, problemFile));
        }
        Map<String, Spec> groups = new LinkedHashMap<>(members.mapping("members"));
        groups.replaceAll((name, group) -> {
            if (!group.isMapping()) {
                return group;
            }
            Map<String, Spec> keys = new LinkedHashMap<>(group.mapping(name));
            keys.replaceAll((key, pairs) -> (key.equals("bars") || key.equals("beams")) && TableFile.isNamedBy(pairs)
                    ? MemberTable.group(TableFile.of(pairs, problemFile), key)
                    : pairs);
            return Spec.of(keys, group.place());
        });
        return Spec.of(groups, members.place());
    }

    private static Spec loads(Spec given, Path problemFile) {
        List<Spec> loads = new ArrayList<>();
        for (Spec load : TableFile.entries(given, "loads")) {
            loads.addAll(TableFile.isNamedBy(load) ? LoadTable.read(TableFile.of(load, problemFile)) : List.of(load));
        }
        return Spec.of(loads, given.place());
    }
}

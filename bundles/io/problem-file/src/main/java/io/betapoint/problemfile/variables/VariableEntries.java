package io.betapoint.problemfile.variables;

import io.betapoint.api.Label;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.problemfile.table.DataColumn;
import io.betapoint.problemfile.text.SyntaxSlips;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Declares what stands under {@code variables}: constants, with or without a label, and random variables. */
public final class VariableEntries {
    private static final String DISTRIBUTION = "distribution";
    private static final List<String> CONSTANT_KEYS =
            List.of(DISTRIBUTION, "value", "mean", "std", "cov", "unit", "description");

    private final Problem.Builder problem;
    private final Path problemFile;

    public VariableEntries(Problem.Builder problem, Path problemFile) {
        this.problem = problem;
        this.problemFile = problemFile;
    }

    public void declare(String name, Spec entry) {
        if (!entry.isMapping()) {
            if (!entry.isNull() && !entry.isList() && !entry.isNumber()) {
                ShortNotation.refuse(name, entry);
                SyntaxSlips.unseparatedKey(entry.text(name))
                        .filter(advice -> entry.text(name).matches("(?s).*[:=].*"))
                        .ifPresent(advice -> {
                            throw entry.error(name + " is no number, formula or mapping; " + advice);
                        });
            }
            problem.constant(name, entry);
            return;
        }
        Spec standard = KeySpellings.standardize(name, entry, "");
        Map<String, Spec> keys = standard.mapping(name);
        Spec family = keys.get(DISTRIBUTION);
        if (family == null ? keys.containsKey("value") : VariableKeys.meansConstant(family.text(DISTRIBUTION))) {
            declareConstant(name, standard);
        } else {
            problem.variable(name, complete(name, standard));
        }
    }

    private void declareConstant(String name, Spec entry) {
        Map<String, Spec> keys = entry.mapping("the constant " + name, CONSTANT_KEYS);
        for (String key : List.of("std", "cov")) {
            Spec spread = keys.get(key);
            if (spread != null && !spread.isNull() && !spread.text(key).matches("0(\\.0*)? ?%?")) {
                throw spread.error("the constant " + name + " has a " + key + "; remove that, or give it a mean and a"
                        + " distribution such as normal");
            }
        }
        Spec value = keys.getOrDefault("value", keys.get("mean"));
        if (value == null || (keys.containsKey("value") && keys.containsKey("mean"))) {
            throw entry.error("the constant " + name + " needs one value, as in {value: 5, unit: m}");
        }
        problem.constant(name, value);
        Label label = new Label(text(keys, "unit", name), text(keys, "description", name));
        if (!label.equals(Label.NONE)) {
            problem.label(name, label);
        }
    }

    private static String text(Map<String, Spec> keys, String key, String name) {
        Spec value = keys.get(key);
        return value == null || value.isNull() ? "" : value.text(key + " of " + name);
    }

    /** Reads the data that a file holds, also within an array's elements and a mixture's components. */
    private Spec complete(String name, Spec variable) {
        Map<String, Spec> entries = new LinkedHashMap<>(variable.mapping(name));
        String family = text(entries, DISTRIBUTION, name);
        entries.replaceAll((key, value) -> {
            if (key.equals("data") && value.isMapping()) {
                return DataColumn.read(value, problemFile);
            }
            if (value.isList() && value.list(key).stream().anyMatch(Spec::isMapping)) {
                return Spec.of(
                        value.list(key).stream()
                                .map(item -> item.isMapping() ? part(name, item, family) : item)
                                .toList(),
                        value.place());
            }
            return value;
        });
        return Spec.of(entries, variable.place());
    }

    /** An element or a component. Its description is a remark, since nothing shows it. */
    private Spec part(String name, Spec item, String family) {
        Map<String, Spec> entries =
                new LinkedHashMap<>(KeySpellings.standardize(name, item, family).mapping(name));
        entries.remove("description");
        return complete(name, Spec.of(entries, item.place()));
    }
}

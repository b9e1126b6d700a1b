package io.betapoint.problemfile;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.problemfile.table.ColumnHeading;
import io.betapoint.problemfile.text.SyntaxSlips;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says where a key belongs that a problem file does not have at its top level, but that people write there. */
final class TopLevelKeys {
    private static final Map<String, String> ADVICE = Map.of(
            "constants?|parameters|randomvariables|inputs", "constants and random variables both go under variables",
            "g|margin|performancefunction|limitstatefunction", "the key for the margin is limit_state",
            "title|description", "the key for a title is name, and a remark goes after a #",
            "maximi[sz]e", "write minimize, with a minus sign before the formula",
            "targetpf|pftarget", "write target_beta, as in target_beta: -normal_quantile(1e-4)",
            "method|samples|seed|solver", "it goes under analysis, as in analysis: {method: form}",
            "units?", "a unit goes with each variable, as in {value: 5, unit: m}, and nothing is converted");

    private TopLevelKeys() {}

    /** Returns the entries of the file, none of which may have a key outside the given ones. */
    static Map<String, Spec> checked(Spec root, List<String> keys) {
        if (!root.isMapping() && !root.isList() && !root.isNull()) {
            SyntaxSlips.unseparatedKey(root.text("")).ifPresent(advice -> {
                throw root.error("the file has no keys; " + advice);
            });
        }
        Map<String, Spec> entries = root.mapping("a problem file");
        entries.forEach((key, value) -> {
            if (!keys.contains(key)) {
                SyntaxSlips.unindented(entries, key)
                        .or(() -> advice(key, value))
                        .ifPresent(advice -> {
                            throw value.error("unknown key " + Spelling.quote(key) + " in a problem file; " + advice);
                        });
            }
        });
        return root.mapping("a problem file", keys);
    }

    private static Optional<String> advice(String key, Spec value) {
        if (value.isMapping() && value.mapping(key).containsKey("distribution")) {
            return Optional.of("a variable goes under the line variables:, and is indented");
        }
        return ADVICE.entrySet().stream()
                .filter(advice -> ColumnHeading.normalize(key).matches(advice.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}

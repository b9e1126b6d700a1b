package io.betapoint.problemfile.variables;

import io.betapoint.api.Mentions;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds keys that pass for constants, since their indentation puts them under variables or formulas. */
public final class MisplacedKeys {
    private static final Set<String> OF_A_VARIABLE = Set.of(
            "mean",
            "std",
            "cov",
            "location",
            "truncate",
            "characteristic",
            "fractile",
            "maximum_of",
            "minimum_of",
            "size",
            "unit",
            "description",
            "renewed_every");
    private static final Set<String> OF_THE_FILE =
            Set.of("target_beta", "system_target_beta", "correlation", "copula_correlation");

    private MisplacedKeys() {}

    /** Refuses what cannot be right, and returns a warning for each constant that nothing in the file uses. */
    public static List<Warning> check(String section, Spec entries, Spec file) {
        if (entries.isList()) {
            throw entries.error(section + " must be a mapping, but is a list; start each line with a name and a colon,"
                    + " without a dash in front");
        }
        List<Warning> warnings = new ArrayList<>();
        Map.Entry<String, Spec> above = Map.entry("", Spec.of(0));
        for (Map.Entry<String, Spec> entry : entries.mapping(section).entrySet()) {
            String key = entry.getKey();
            if (!entry.getValue().isMapping()) {
                if (above.getValue().isNull() && KeySpellings.isKey(key)) {
                    throw entry.getValue()
                            .error(Spelling.quote(key) + " stands level with " + above.getKey()
                                    + ", which is left empty; indent the lines that belong to " + above.getKey());
                }
                boolean ofVariable = OF_A_VARIABLE.contains(key) && isBlock(above.getValue());
                if ((ofVariable || OF_THE_FILE.contains(key))
                        && !Mentions.in(file).contains(key)) {
                    warnings.add(new Warning(
                            "misplaced-key",
                            key + " on line " + entry.getValue().place().line()
                                    + " is read as a constant that no formula uses; "
                                    + (ofVariable
                                            ? "if it belongs to " + above.getKey() + ", indent it"
                                            : "start it at the left margin")));
                }
            }
            above = entry;
        }
        return warnings;
    }

    /** Whether a mapping has its keys on lines of their own, so that one more could have lost its indentation. */
    private static boolean isBlock(Spec entry) {
        return entry.isMapping()
                && entry.mapping("a variable").values().stream()
                        .allMatch(value -> value.place().line() > entry.place().line());
    }
}

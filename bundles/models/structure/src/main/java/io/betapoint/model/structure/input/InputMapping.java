package io.betapoint.model.structure.input;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a mapping of the input, and refuses keys that are unknown, missing or in conflict. */
final class InputMapping {
    private final Spec spec;
    private final String what;
    private final Map<String, Spec> entries;

    InputMapping(Spec spec, String what, List<String> keys) {
        this.spec = spec;
        this.what = what;
        this.entries = spec.mapping(what, keys);
    }

    boolean has(String key) {
        return entries.containsKey(key);
    }

    Optional<Spec> optional(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    Spec required(String key, String example) {
        return optional(key)
                .orElseThrow(() -> spec.error(what + " has no '" + key + "'; add it, as in " + key + ": " + example));
    }

    /** Returns whichever of these keys is given, and refuses two of them. */
    Optional<String> atMostOne(List<String> keys) {
        List<String> given = keys.stream().filter(this::has).toList();
        if (given.size() > 1) {
            throw spec.error(what + " has both '" + given.get(0) + "' and '" + given.get(1) + "'; keep one");
        }
        return given.stream().findFirst();
    }

    String exactlyOne(List<String> keys) {
        return atMostOne(keys).orElseThrow(() -> spec.error(what + " needs one of " + String.join(", ", keys)));
    }

    /** Returns the value of a key that the caller knows to be present. */
    Spec get(String key) {
        return optional(key).orElseThrow();
    }

    /** Refuses keys that are known, but do not go with the others. */
    void forbid(List<String> keys, String reason) {
        for (String key : keys) {
            if (has(key)) {
                throw get(key).error("'" + key + "' does not belong in " + what + "; " + reason);
            }
        }
    }

    boolean flag(String key) {
        return optional(key).map(value -> value.flag(key)).orElse(false);
    }

    /** Returns the value of a required key, which must be one of these words. */
    String choice(String key, List<String> words) {
        Spec given = required(key, words.get(0));
        if (!words.contains(given.text(key))) {
            throw given.error(
                    "unknown " + key + " " + given + " in " + what + "; " + Spelling.suggest(given.text(key), words));
        }
        return given.text(key);
    }
}

package io.betapoint.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the names that formulas use. It matches words without parsing, so it may find too many but never too few. */
public final class Mentions {
    private static final Pattern NAME = Pattern.compile("(?<![\\p{L}\\p{M}\\p{N}_])[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");

    private Mentions() {}

    /** The words of a formula, or of all formulas in a list or a mapping. */
    public static Set<String> in(Spec spec) {
        Set<String> names = new HashSet<>();
        if (spec.isList() || spec.isMapping()) {
            (spec.isList() ? spec.list("") : spec.mapping("").values()).forEach(part -> names.addAll(in(part)));
        } else if (!spec.isNull()) {
            NAME.matcher(spec.text("")).results().map(MatchResult::group).forEach(names::add);
        }
        return names;
    }

    /** Those definitions, in their order, that a formula uses directly or through later ones. */
    public static Map<String, Spec> needed(Spec spec, Map<String, Spec> definitions) {
        Set<String> names = in(spec);
        List<Map.Entry<String, Spec>> entries = new ArrayList<>(definitions.entrySet());
        Collections.reverse(entries);
        for (Map.Entry<String, Spec> entry : entries) {
            if (names.contains(entry.getKey().replaceFirst("\\[.*", ""))) {
                names.add(entry.getKey());
                names.addAll(in(entry.getValue()));
            }
        }
        Map<String, Spec> needed = new LinkedHashMap<>(definitions);
        needed.keySet().retainAll(names);
        return needed;
    }

    /** Replaces each use of a name in a formula. */
    public static String replace(String formula, String name, String replacement) {
        return NAME.matcher(formula).replaceAll(word -> word.group().equals(name) ? replacement : word.group());
    }
}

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
        collect(spec, new HashSet<>(), names);
        return names;
    }

    /** Each text is searched once, since a correlation matrix repeats its names millions of times. */
    private static void collect(Spec spec, Set<String> searched, Set<String> names) {
        if (spec.isList() || spec.isMapping()) {
            for (Spec part : spec.isList() ? spec.list("") : spec.mapping("").values()) {
                collect(part, searched, names);
            }
        } else if (!spec.isNull() && !searched.contains(spec.text("")) && !spec.isNumber()) {
            searched.add(spec.text(""));
            NAME.matcher(spec.text("")).results().map(MatchResult::group).forEach(names::add);
        }
    }

    /** Those definitions, in their order, that a formula uses directly or through later ones. */
    public static Map<String, Spec> needed(Spec spec, Map<String, Spec> definitions) {
        Set<String> names = definitions.isEmpty() ? new HashSet<>() : in(spec);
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

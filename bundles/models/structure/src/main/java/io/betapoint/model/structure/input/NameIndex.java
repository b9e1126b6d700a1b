package io.betapoint.model.structure.input;

import io.betapoint.api.Limits;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Maps the names of nodes, members or elements to indices, and resolves selections such as {@code [1..4, 7, chords]}.
 */
final class NameIndex {
    static final String ALL = "all";

    /** A longer range is taken for a mistake, since listing its names could exhaust the memory. */
    private static final int MAX_RANGE_LENGTH = 1_000_000;

    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})\\s*\\.\\.\\s*(\\d{1,9})");

    private final String kind;
    private final Map<String, List<Integer>> groups = new LinkedHashMap<>();
    private final Map<String, Integer> indices = new LinkedHashMap<>();

    NameIndex(String kind) {
        this.kind = kind;
    }

    /** Returns the names in a range such as {@code 3..6}, or the name itself if it is not a range. */
    static List<String> expand(String name, Spec place) {
        Matcher range = RANGE.matcher(name);
        if (!range.matches()) {
            return List.of(name);
        }
        int from = Integer.parseInt(range.group(1));
        int to = Integer.parseInt(range.group(2));
        if (to < from) {
            throw place.error("the range " + name + " runs backwards; write " + to + ".." + from);
        }
        if (to - from >= MAX_RANGE_LENGTH) {
            throw place.error("the range " + name + " is " + Limits.past(MAX_RANGE_LENGTH, "names"));
        }
        return IntStream.rangeClosed(from, to).mapToObj(Integer::toString).toList();
    }

    /** Gives a name the next index. */
    void add(String name, Spec place) {
        if (name.equals(ALL)) {
            throw place.error("'all' selects every " + kind + "; choose another name");
        }
        if (indices.putIfAbsent(name, indices.size()) != null) {
            throw place.error(kind + " " + name + " is defined twice; keep one");
        }
    }

    /** Makes a named group of the entries from index {@code from} to the latest. */
    void group(String name, int from) {
        group(name, IntStream.range(from, indices.size()).boxed().toList());
    }

    void group(String name, List<Integer> entries) {
        groups.put(name, entries);
    }

    int index(String name, Spec place) {
        Integer index = indices.get(name);
        if (index == null) {
            List<String> known = new ArrayList<>(groups.keySet());
            known.addAll(indices.keySet());
            // A spelling suggestion is useless for a number, so give the range of the names instead.
            String advice = name.chars().allMatch(Character::isDigit)
                    ? "the " + kind + "s run from " + known.get(groups.size()) + " to " + known.get(known.size() - 1)
                    : Spelling.suggest(name, known);
            throw place.error("there is no " + kind + " " + Spelling.quote(name) + "; " + advice);
        }
        return index;
    }

    List<Integer> select(Spec selection) {
        Set<Integer> selected = new LinkedHashSet<>();
        for (Spec item : selection.isList() ? selection.list(kind + "s") : List.of(selection)) {
            for (int index : resolve(item)) {
                if (!selected.add(index)) {
                    throw item.error(item + " selects a " + kind + " that is already in the list; name each once");
                }
            }
        }
        if (selected.isEmpty()) {
            throw selection.error("the list of " + kind + "s is empty; name at least one, or write all");
        }
        return List.copyOf(selected);
    }

    private List<Integer> resolve(Spec item) {
        String name = item.text("a " + kind);
        if (name.equals(ALL)) {
            return List.copyOf(indices.values());
        }
        List<Integer> group = groups.get(name);
        return group != null
                ? group
                : expand(name, item).stream().map(each -> index(each, item)).toList();
    }
}

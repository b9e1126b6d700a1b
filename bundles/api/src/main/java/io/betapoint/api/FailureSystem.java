package io.betapoint.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A system of limit states: the failure modes, and the cut sets of modes whose joint failure fails the system.
 * Immutable.
 */
public final class FailureSystem {
    private final Map<String, Spec> modes;
    private final List<List<Integer>> cutSets;
    private final boolean declared;

    /**
     * Takes {@code series}, {@code parallel}, or a list of cut sets as the kind of system. Without one, it is in
     * series.
     */
    FailureSystem(Map<String, Spec> modes, @Nullable Spec kind) {
        declared = kind != null;
        this.modes = Collections.unmodifiableMap(new LinkedHashMap<>(modes));
        List<Integer> all = IntStream.range(0, modes.size()).boxed().toList();
        if (kind == null || (!kind.isList() && is(kind, "series"))) {
            cutSets = all.stream().map(List::of).toList();
        } else if (kind.isList()) {
            cutSets = listed(kind, List.copyOf(modes.keySet()));
        } else if (is(kind, "parallel")) {
            cutSets = List.of(all);
        } else {
            throw kind.error(
                    "system must be series, parallel, or a list of cut sets such as [[a, b], [c]], but is " + kind);
        }
    }

    private static boolean is(Spec kind, String word) {
        return !kind.isNull() && !kind.isMapping() && kind.text("system").equalsIgnoreCase(word);
    }

    private static List<List<Integer>> listed(Spec kind, List<String> names) {
        List<List<Integer>> sets = new ArrayList<>();
        for (Spec set : kind.list("system")) {
            if (!set.isList() || set.list("a cut set").isEmpty()) {
                throw set.error(
                        "each cut set must be a list of limit states that fail together, as in system: [[a, b], [c]]");
            }
            sets.add(set.list("a cut set").stream()
                    .map(member -> index(member, names))
                    .distinct()
                    .sorted()
                    .toList());
        }
        for (int k = 0; k < names.size(); k++) {
            int mode = k;
            if (sets.stream().noneMatch(set -> set.contains(mode))) {
                throw kind.error("the limit state '" + names.get(k)
                        + "' is in no cut set; add it to one, or move it to formulas");
            }
        }
        // Keep only the minimal cut sets, since one that contains another adds no way to fail.
        return sets.stream()
                .distinct()
                .filter(set -> sets.stream().noneMatch(other -> other.size() < set.size() && set.containsAll(other)))
                .toList();
    }

    private static int index(Spec member, List<String> names) {
        String name = member.text("a member of a cut set");
        if (!names.contains(name)) {
            throw member.error(
                    Spelling.quote(name) + " is not one of the limit_states; " + Spelling.suggest(name, names));
        }
        return names.indexOf(name);
    }

    /** Whether the problem says how its modes combine, and does not leave them in series by default. */
    public boolean isDeclared() {
        return declared;
    }

    /** Each mode's formula, by its name. */
    public Map<String, Spec> modes() {
        return modes;
    }

    /** The minimal cut sets, as indices of modes. The system fails where all modes of one set do. */
    public List<List<Integer>> cutSets() {
        return cutSets;
    }
}

package io.betapoint.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of a problem's {@linkplain Problem#cases cases}: values for some of its constants, with a name and a weight.
 * Immutable. A case that was written wrongly keeps its place in the list and has a {@link #fault}, so that it costs no
 * other case its result.
 */
public final class Case {
    /** The key under which a reader says why it could not read a row. No constant can have this name. */
    public static final String UNREADABLE = "(unreadable)";

    /** The key of a case's name that serves even where a constant is called {@code name}. */
    public static final String NAME = "case_name";

    /** The key of a case's weight that serves even where a constant is called {@code weight}. */
    public static final String WEIGHT = "case_weight";

    /** As many names as fit on a line of a warning. */
    private static final int MAX_DESCRIBED = 8;

    private final Problem whole;
    private final int number;
    private final Place place;
    private final Map<String, Spec> values = new LinkedHashMap<>();
    private String name = "";
    private double weight = 1;
    private @Nullable BadInputException fault;

    private Case(int number, Spec row, Problem whole) {
        this.whole = whole;
        this.number = number;
        place = row.place();
        if (!row.isMapping()) {
            fault = row.error("a case must be a mapping, as in {name: B1, span: 6}, but is " + row);
            return;
        }
        row.mapping("a case").forEach((key, value) -> {
            try {
                read(key, value, whole.constants().keySet());
            } catch (BadInputException e) {
                fault = fault == null ? e : fault;
            }
        });
    }

    static List<Case> listed(Spec rows, Problem whole) {
        List<Spec> list = rows.list("cases");
        return IntStream.range(0, list.size())
                .mapToObj(k -> new Case(k + 1, list.get(k), whole))
                .toList();
    }

    private void read(String key, Spec value, Set<String> constants) {
        if (constants.contains(key)) {
            values.put(key, value);
            return;
        }
        switch (key) {
            case UNREADABLE -> throw value.error(value.text("the reason"));
            case "name", NAME -> name = value.text(key).strip().replaceAll("\\s+", " ");
            case "weight", WEIGHT -> {
                if (value.fraction(key) < 0) {
                    throw value.error(key + " must be at least 0, but is " + value);
                }
                weight = value.fraction(key);
            }
            default ->
                throw value.error("the problem has no constant " + Spelling.quote(key)
                        + "; a case sets constants that are declared under variables; "
                        + Spelling.suggest(key, constants));
        }
    }

    /** Names some cases for a message, as in {@code cases 2, 'B3' and 40 more}. */
    public static String describe(List<Case> cases) {
        return (cases.size() == 1 ? "case " : "cases ")
                + cases.stream()
                        .limit(MAX_DESCRIBED)
                        .map(each -> each.name.isEmpty() ? each.label() : Spelling.quote(each.name))
                        .collect(Collectors.joining(", "))
                + (cases.size() > MAX_DESCRIBED ? " and " + (cases.size() - MAX_DESCRIBED) + " more" : "");
    }

    /** Its position among the cases, counted from 1. */
    public int number() {
        return number;
    }

    /** Empty if it has none. */
    public String name() {
        return name;
    }

    /** Its name, or else its number. */
    public String label() {
        return name.isEmpty() ? Integer.toString(number) : name;
    }

    public Place place() {
        return place;
    }

    /** The numbers or formulas that it gives to constants. */
    public Map<String, Spec> values() {
        return Collections.unmodifiableMap(values);
    }

    /** Its weight in a calibration, which is 1 unless it gives one. */
    public double weight() {
        return weight;
    }

    /** What is wrong with the way it was written. */
    public Optional<BadInputException> fault() {
        return Optional.ofNullable(fault);
    }

    /** The problem with this case's values, and without cases. It throws the {@link #fault}, if there is one. */
    public Problem problem() {
        if (fault != null) {
            throw fault;
        }
        return whole.withCases(List.of()).define(values);
    }

    /** Such as {@code case 3} or {@code case 'B2'}. */
    @Override
    public String toString() {
        return describe(List.of(this));
    }
}

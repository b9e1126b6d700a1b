package io.betapoint.model.formula;

import io.betapoint.api.Names;
import io.betapoint.api.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the names in a formula mean. A counter hides other names, and a user's name hides {@code pi}. */
final class Scope {
    private final Names inputs;
    private final Map<String, Double> constants;
    private final Map<String, Expr> parts = new LinkedHashMap<>();
    private final List<String> counters = new ArrayList<>();
    private Set<String> announced = Set.of();

    Scope(Names inputs, Map<String, Double> constants) {
        this.inputs = inputs;
        this.constants = constants;
    }

    /** Tells of formulas to come, so that using one too early gets a better message. */
    void announce(Set<String> names) {
        announced = names;
    }

    void define(String part, Expr meaning) {
        parts.put(part, meaning);
    }

    boolean isCounter(String name) {
        return counters.contains(name);
    }

    /** Opens a counter and returns its slot. */
    int enter(String counter) {
        counters.add(counter);
        return counters.size() - 1;
    }

    void leave() {
        counters.remove(counters.size() - 1);
    }

    Optional<Names.Symbol> input(String name) {
        return isCounter(name) ? Optional.empty() : inputs.symbol(name);
    }

    /** The meaning of a name that is not an input. */
    Optional<Expr> value(String name) {
        if (isCounter(name)) {
            return Optional.of(new Expr.Counter(counters.lastIndexOf(name)));
        }
        Double constant = constants.get(name);
        if (constant != null) {
            return Optional.of(new Expr.Literal(constant));
        }
        return Optional.ofNullable(parts.getOrDefault(name, name.equals("pi") ? new Expr.Literal(Math.PI) : null));
    }

    /** The constants {@code name[1]}, {@code name[2]} and so on, which are an array of design variables. */
    List<Double> elements(String name) {
        List<Double> values = new ArrayList<>();
        for (Double next = constants.get(name + "[1]");
                next != null && !isCounter(name);
                next = constants.get(name + "[" + (values.size() + 1) + "]")) {
            values.add(next);
        }
        return values;
    }

    /** Why a name has no meaning, and what would be right. */
    String unknown(String name) {
        if (announced.contains(name)) {
            return "the formula '" + name + "' is used before it is complete; a formula may use only those above it";
        }
        List<String> known = new ArrayList<>(counters);
        inputs.symbols().forEach(symbol -> known.add(symbol.name()));
        known.addAll(constants.keySet());
        known.addAll(parts.keySet());
        known.add("pi");
        String where = inputs.size() == 0 ? " (only constants may be used here, and only those above a constant)" : "";
        return "unknown name " + Spelling.quote(name) + where + "; " + Spelling.suggest(name, known);
    }
}

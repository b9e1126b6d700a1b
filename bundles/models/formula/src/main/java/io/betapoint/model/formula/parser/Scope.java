package io.betapoint.model.formula.parser;

import io.betapoint.api.Names;
import io.betapoint.api.Spelling;
import io.betapoint.model.formula.tree.Expr;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The symbol table of a formula. A loop counter shadows all other names, and a user's name shadows {@code pi}. */
public final class Scope {
    private final Names inputs;
    private final Map<String, Double> constants;
    private final Map<String, Expr> parts = new LinkedHashMap<>();
    private final List<String> counters = new ArrayList<>();
    private Set<String> declaredParts = Set.of();

    public Scope(Names inputs, Map<String, Double> constants) {
        this.inputs = inputs;
        this.constants = constants;
    }

    /** Records the names of all parts in advance, so that a use before the definition gets its own message. */
    public void declareParts(Set<String> names) {
        declaredParts = names;
    }

    public void define(String part, Expr meaning) {
        parts.put(part, meaning);
    }

    boolean isCounter(String name) {
        return counters.contains(name);
    }

    /** Brings a loop counter into scope and returns its slot. */
    public int enterLoop(String counter) {
        counters.add(counter);
        return counters.size() - 1;
    }

    void leaveLoop() {
        counters.remove(counters.size() - 1);
    }

    Optional<Names.Symbol> input(String name) {
        return isCounter(name) ? Optional.empty() : inputs.symbol(name);
    }

    /** The meaning of a name that is not an input. */
    Optional<Expr> value(String name) {
        if (isCounter(name)) {
            return Optional.of(new Expr.Counter(counters.lastIndexOf(name), name));
        }
        Double constant = constants.get(name);
        if (constant != null) {
            return Optional.of(new Expr.Literal(constant));
        }
        return Optional.ofNullable(parts.getOrDefault(name, name.equals("pi") ? new Expr.Literal(Math.PI) : null));
    }

    /** The constants {@code name[1]}, {@code name[2]} and so on, which are a list or an array of design variables. */
    List<Double> elements(String name) {
        List<Double> values = new ArrayList<>();
        for (Double next = constants.get(name + "[1]");
                next != null && !isCounter(name);
                next = constants.get(name + "[" + (values.size() + 1) + "]")) {
            values.add(next);
        }
        return values;
    }

    boolean isDefined(String name) {
        return input(name).isPresent() || value(name).isPresent() || constants.containsKey(name + "[1]");
    }

    /** The error message for an undefined name, with a suggestion. */
    String unknown(String name) {
        if (declaredParts.contains(name)) {
            return "the formula '" + name + "' is used before it is complete; a formula may use only those above it";
        }
        if (name.equals("e") || name.equals("\u03c0")) {
            return "unknown name '" + name + "'; write " + (name.equals("e") ? "exp(x) for e^x, or define e" : "pi");
        }
        if (name.endsWith("\u00b2") || name.endsWith("\u00b3")) {
            return "unknown name " + Spelling.quote(name) + "; write a power with ^";
        }
        if (FunctionResolver.isKnown(name)) {
            return "the function " + name + " needs brackets, as in " + name + "(x)";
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

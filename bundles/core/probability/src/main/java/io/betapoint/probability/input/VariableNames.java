package io.betapoint.probability.input;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;

/** Looks up the random variables that a correlation or a copula names. */
public final class VariableNames {
    private VariableNames() {}

    /** The index of a variable or an array's element. Throws at the given place if there is none of that name. */
    public static int index(String name, Names names, Spec place) {
        int index = names.indexOf(name);
        if (index < 0) {
            String advice = names.symbol(name.replaceFirst("\\[.*", ""))
                    .filter(Names.Symbol::array)
                    .map(array -> "name an element from " + array.name() + "[1] to " + array.name() + "[" + array.size()
                            + "]")
                    .orElseGet(() -> Spelling.suggest(
                            name,
                            names.symbols().stream().map(Names.Symbol::name).toList()));
            throw place.error(Spelling.quote(name) + " is not a random variable; " + advice);
        }
        return index;
    }
}

package io.betapoint.probability.marginal;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.probability.input.Constants;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the mapping of one variable or array, and makes the distribution of each element. */
final class VariableDeclaration {
    private static final String ELEMENTS = "elements";
    /** A parameter beyond 1e15 or below 1e-15 is rare in any engineering unit, and is probably a typing error. */
    private static final int MAX_PLAUSIBLE_EXPONENT = 15;

    private final Names.Symbol symbol;
    private final Spec spec;
    private final FamilyParameters family;
    private final Map<String, Spec> entries;

    VariableDeclaration(Names.Symbol symbol, Spec spec, FamilyParameters family) {
        this.symbol = symbol;
        this.spec = spec;
        this.family = family;
        this.entries = spec.mapping(symbol.name());
    }

    Optional<String> unit() {
        return Optional.ofNullable(entries.get("unit")).map(unit -> unit.text("unit"));
    }

    /** The elements of an array that gives each its own parameters, as a table does. */
    private Stream<VariableDeclaration> elements() {
        spec.mapping(
                symbol.name() + ", whose parameters are in its elements",
                List.of("distribution", "size", "unit", ELEMENTS));
        Spec listed = entries.getOrDefault(ELEMENTS, spec);
        List<Spec> elements = listed.list("elements of " + symbol.name());
        if (!symbol.array() || elements.size() != symbol.size()) {
            throw listed.error(symbol.name() + " lists " + elements.size() + " elements; give it that size");
        }
        return IntStream.range(0, elements.size()).mapToObj(k -> {
            String name = symbol.name() + "[" + (k + 1) + "]";
            elements.get(k).mapping(name).forEach((key, value) -> {
                if (FamilyParameters.COMMON.contains(key) && !key.equals("truncate")) {
                    throw value.error(name + " is an element, and has no " + key + " of its own; remove it");
                }
            });
            return new VariableDeclaration(
                    new Names.Symbol(name, symbol.offset() + k, 1, false), elements.get(k), family);
        });
    }

    /** One marginal for all elements, or one for each if they are listed. */
    Stream<VariableMarginal> marginals() {
        return entries.containsKey(ELEMENTS)
                ? elements().flatMap(VariableDeclaration::marginals)
                : Stream.of(new VariableMarginal(new MarginalDefinition(symbol.name(), spec, family)));
    }

    /** Writes each element's distribution at its index in {@code all}. Equal neighbours share one instance. */
    void fill(Distribution[] all, Constants constants) {
        if (entries.containsKey(ELEMENTS)) {
            elements().forEach(element -> element.fill(all, constants));
            return;
        }
        MarginalDefinition definition = new MarginalDefinition(symbol.name(), spec, family);
        Map<String, double[]> lists = new HashMap<>();
        Map<String, double[]> byElement = new HashMap<>();
        definition.inputs().forEach((name, value) -> {
            String what = name + " of " + symbol.name();
            if (constants.isList(value) && !name.equals("cov")) {
                lists.put(name, constants.list(value, what));
            } else {
                byElement.put(name, values(value, what, constants));
            }
        });
        MarginalFactory factory = new MarginalFactory(definition);
        List<double[]> columns = new ArrayList<>(byElement.values());
        for (int k = 0; k < symbol.size(); k++) {
            int variable = symbol.offset() + k;
            // Only an array's first element is looked up among equal distributions. A key for every element would
            // double the memory of a long array, whose equal elements are usually neighbours anyway.
            if (k == 0 && lists.isEmpty() && definition.components.isEmpty()) {
                List<Object> numbers = new ArrayList<>();
                byElement.forEach((name, column) -> numbers.addAll(List.of(name, column[0])));
                all[variable] = family.shared(numbers, () -> element(factory, lists, byElement, 0));
            } else {
                all[variable] =
                        k > 0 && repeats(columns, k) ? all[variable - 1] : element(factory, lists, byElement, k);
            }
        }
    }

    private Distribution element(
            MarginalFactory factory, Map<String, double[]> lists, Map<String, double[]> byElement, int k) {
        Map<String, double[]> values = new HashMap<>(lists);
        byElement.forEach((name, column) -> values.put(name, new double[] {at(column, k)}));
        try {
            return factory.create(values, name(k));
        } catch (BetapointException e) {
            throw e instanceof BadInputException ? e : explainFailure(e, byElement, k);
        }
    }

    /** Reports a family's failure as bad input if a parameter has an implausible exponent, and otherwise as it is. */
    private BetapointException explainFailure(BetapointException failure, Map<String, double[]> byElement, int k) {
        for (Map.Entry<String, double[]> parameter : byElement.entrySet()) {
            double value = at(parameter.getValue(), k);
            if (value != 0 && Math.abs(Math.log10(Math.abs(value))) > MAX_PLAUSIBLE_EXPONENT) {
                return error(
                        parameter.getKey(),
                        family.info().name() + " cannot be computed with a " + parameter.getKey() + " of " + value
                                + "; check it, or rescale the variable",
                        k);
            }
        }
        return failure;
    }

    private static boolean repeats(List<double[]> columns, int k) {
        for (double[] column : columns) {
            if (at(column, k) != at(column, k - 1)) {
                return false;
            }
        }
        return true;
    }

    /** A column of one entry holds for every element. */
    private static double at(double[] column, int k) {
        return column[column.length == 1 ? 0 : k];
    }

    private double[] values(Spec value, String what, Constants constants) {
        return symbol.array()
                ? constants.numbers(value, what, symbol.size())
                : new double[] {constants.number(value, what)};
    }

    private String name(int k) {
        return symbol.array() ? symbol.name() + "[" + (k + 1) + "]" : symbol.name();
    }

    private BadInputException error(String key, String reason, int k) {
        return entries.getOrDefault(key, spec).error(name(k) + ": " + reason);
    }
}

package io.betapoint.probability.copula;

import io.betapoint.api.Names;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Copula;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.input.ServiceLookup;
import io.betapoint.probability.input.VariableNames;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the mapping of one copula. */
final class CopulaDeclaration {
    /** Mapping a point costs up to the square of this, and its derivatives the cube. */
    private static final int MAX_VARIABLES = 100;

    private static final List<String> COMMON = List.of("family", "variables", "rotate");
    private static final String EXAMPLE = "{family: clayton, variables: [a, b], kendall_tau: 0.5}";

    private CopulaDeclaration() {}

    static CopulaGroup read(
            Spec spec, Names names, Constants constants, ServiceLookup services, Map<Object, TabulatedSurface> tables) {
        Map<String, Spec> entries = spec.isMapping() ? spec.mapping("a copula") : Map.of();
        Spec name = entries.get("family");
        Spec listed = entries.get("variables");
        if (name == null || listed == null) {
            throw spec.error("a copula needs a family and variables, as in " + EXAMPLE);
        }
        ServiceLookup.CopulaFactory family = services.copulaFamily(name);
        List<Integer> variables = variables(listed, names);
        String what = "the " + family.info().name() + " copula of "
                + listed.list("variables").stream()
                        .map(each -> each.text("a name"))
                        .collect(Collectors.joining(", "));
        Map<String, double[]> values = parameters(spec, family.info(), what, constants);
        Copula copula = family.factory()
                .apply(
                        variables.size(),
                        new Parameters(
                                values,
                                (key, reason) -> entries.getOrDefault(key, spec).error(what + ": " + reason)));
        if (copula.isExchangeable()) {
            variables.sort(
                    Comparator.<Integer, String>comparing(i -> names.symbolAt(i).name())
                            .thenComparing(i -> i));
        }
        Spec rotate = entries.get("rotate");
        double degrees = rotate == null ? 0 : constants.number(rotate, "rotate of " + what);
        if (rotate != null && degrees != 0 && degrees != 180) {
            throw rotate.error("rotate of " + what + " must be 0 or 180, but is " + rotate);
        }
        Map<String, DoubleBuffer> given = new HashMap<>();
        values.forEach((key, numbers) -> given.put(key, DoubleBuffer.wrap(numbers)));
        String kind = family.info().name();
        return new CopulaGroup(kind, copula, variables, degrees == 180, List.of(kind, given, degrees), tables);
    }

    /** The name of an array stands for all its elements. */
    private static List<Integer> variables(Spec listed, Names names) {
        Set<Integer> variables = new LinkedHashSet<>();
        for (Spec item : listed.list("the variables of a copula")) {
            String name = item.text("a variable's name");
            Optional<Names.Symbol> symbol = names.symbol(name);
            int first = symbol.map(Names.Symbol::offset).orElseGet(() -> VariableNames.index(name, names, item));
            for (int i = first; i < first + symbol.map(Names.Symbol::size).orElse(1); i++) {
                if (!variables.add(i)) {
                    throw item.error(names.get(i) + " is named twice in one copula; keep one");
                }
            }
        }
        if (variables.size() < 2 || variables.size() > MAX_VARIABLES) {
            throw listed.error("a copula joins 2 to " + MAX_VARIABLES + " variables, but this has " + variables.size());
        }
        return new ArrayList<>(variables);
    }

    private static Map<String, double[]> parameters(Spec spec, ServiceInfo family, String what, Constants constants) {
        Set<String> keys = new LinkedHashSet<>(COMMON);
        for (ParameterSet set : family.parameterSets()) {
            keys.addAll(set.required());
            keys.addAll(set.optional());
        }
        Map<String, Spec> given = new LinkedHashMap<>(spec.mapping(what, keys));
        COMMON.forEach(given::remove);
        if (family.parameterSets().stream().noneMatch(set -> set.accepts(given.keySet()))) {
            throw spec.error(what + " has " + (given.isEmpty() ? "no parameters" : String.join(", ", given.keySet()))
                    + ", but takes "
                    + family.parameterSets().stream().map(String::valueOf).collect(Collectors.joining("; or ")));
        }
        Map<String, double[]> values = new HashMap<>();
        given.forEach((key, value) -> values.put(
                key,
                (value.isList() ? value.list(key) : List.of(value))
                        .stream()
                                .mapToDouble(item -> constants.number(item, key + " of " + what))
                                .toArray()));
        return values;
    }
}

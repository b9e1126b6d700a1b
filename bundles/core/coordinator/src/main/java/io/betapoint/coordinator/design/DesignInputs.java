package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Mentions;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.input.Constants;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The constants that change with the design: the design variables, and then those that are formulas of them. A formula
 * or a model that takes them as inputs is built once for all designs.
 */
final class DesignInputs {
    private final Supplier<BoundServices> services;
    private final List<String> variables;
    private final Map<String, Spec> derived = new LinkedHashMap<>();
    private final Map<String, Double> atStart;
    private final Map<String, Double> fixed;
    private final Names names;
    private final Optional<Model> derivation;

    DesignInputs(Problem problem, List<String> variables, Supplier<BoundServices> services) {
        this.services = services;
        this.variables = variables;
        Names design = names(variables.stream());
        Set<String> changing = variables.stream().map(DesignInputs::symbol).collect(Collectors.toSet());
        problem.constants().forEach((name, formula) -> {
            if (!changing.contains(symbol(name)) && !Collections.disjoint(Mentions.in(formula), changing)) {
                changing.add(name);
                derived.put(name, formula);
            }
        });
        atStart = new Constants(problem.constants(), services.get()).values();
        names = names(Stream.concat(
                variables.stream(), atStart.keySet().stream().filter(name -> derived.containsKey(symbol(name)))));
        fixed = new LinkedHashMap<>(atStart);
        fixed.keySet().removeIf(name -> changing.contains(symbol(name)));
        Map<String, Spec> outputs = new LinkedHashMap<>();
        // Adding zero lets a constant be a condition, which an output may not be.
        derived.keySet().forEach(name -> outputs.put("value of " + name, Spec.of("0 + " + name)));
        derivation = derived.isEmpty() ? Optional.empty() : compile(design, derived, outputs);
    }

    /** Takes scalars, and the elements of arrays in their order. */
    private static Names names(Stream<String> entries) {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        entries.forEach(name -> sizes.merge(symbol(name), name.endsWith("]") ? 1 : 0, Integer::sum));
        Names.Builder builder = Names.builder();
        sizes.forEach((name, size) -> {
            if (size == 0) {
                builder.scalar(name);
            } else {
                builder.array(name, size);
            }
        });
        return builder.build();
    }

    private static String symbol(String name) {
        return name.endsWith("]") ? name.substring(0, name.indexOf('[')) : name;
    }

    Names names() {
        return names;
    }

    /** The constants that are the same at every design. */
    Map<String, Double> fixed() {
        return Collections.unmodifiableMap(fixed);
    }

    /** All of the problem's constants. Throws a {@link BadInputException} if one has no value at this design. */
    Constants constants(double[] design) {
        return constants(design, Map.of());
    }

    /** The same, followed by further constants. */
    Constants constants(double[] design, Map<String, Spec> further) {
        Map<String, Spec> definitions = new LinkedHashMap<>();
        atStart.forEach((name, value) -> {
            Spec formula = derived.get(symbol(name));
            definitions.put(formula == null ? name : symbol(name), formula == null ? Spec.of(value) : formula);
        });
        for (int j = 0; j < design.length; j++) {
            definitions.put(variables.get(j), Spec.of(design[j]));
        }
        definitions.putAll(further);
        return new Constants(definitions, services.get());
    }

    /** The values in the order of {@link #names}. Throws as {@link #constants} does. */
    double[] values(double[] design) {
        double[] values = Arrays.copyOf(design, names.size());
        derivation.ifPresent(model ->
                System.arraycopy(SinglePoints.outputs(model, design), 0, values, design.length, derived.size()));
        if (!derived.isEmpty() && (derivation.isEmpty() || !Vectors.isFinite(values))) {
            Map<String, Double> all = constants(design).values();
            Arrays.setAll(values, k -> Objects.requireNonNull(all.get(names.get(k))));
        }
        return values;
    }

    /** The chain rule from derivatives by these inputs to those by the design variables. NaN where it is not known. */
    double[] toDesign(double[] design, double[] byInputs) {
        double[] direct = Arrays.copyOf(byInputs, design.length);
        double[] byDerived = Arrays.copyOfRange(byInputs, design.length, byInputs.length);
        if (Vectors.norm(byDerived) == 0) {
            return direct;
        }
        return derivation
                .flatMap(model -> model.ability(Differentiable.class))
                .map(exact -> Vectors.plus(direct, 1, exact.gradient(design, byDerived)))
                .orElseGet(() -> Vectors.times(Double.NaN, direct));
    }

    /** The design variables on which any of these constants may depend. An array's name stands for its elements. */
    BitSet variablesBehind(Set<String> constants) {
        Set<String> mentioned = new HashSet<>(constants);
        mentioned.addAll(Mentions.in(Spec.of(Mentions.needed(Spec.of(List.copyOf(constants)), derived))));
        BitSet behind = new BitSet();
        for (int j = 0; j < variables.size(); j++) {
            behind.set(j, mentioned.contains(variables.get(j)) || mentioned.contains(symbol(variables.get(j))));
        }
        return behind;
    }

    /**
     * Compiles formulas whose inputs include these. Empty if the language refuses them, as it does where a design
     * variable is an index or the bound of a sum.
     */
    Optional<Model> compile(Names inputs, Map<String, Spec> parts, Map<String, Spec> outputs) {
        try {
            return Optional.of(
                    services.get().language().call(language -> language.compile(inputs, fixed, parts, outputs)));
        } catch (BadInputException needsConstants) {
            return Optional.empty();
        }
    }
}

package io.betapoint.coordinator.discrete;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Warning;
import io.betapoint.api.distribution.PointMass;
import io.betapoint.probability.transform.DiscreteVariables;
import io.betapoint.probability.transform.Transformation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The joint states of the discrete variables that can be fixed, and the entries of u that stay free when they are. */
public final class StateSpace {
    /** Keeps the name of a state to one line. */
    private static final int MAX_NAMED = 6;

    private final DiscreteVariables discrete;
    private final Transformation transformation;
    private final int[] variables;
    private final int[] free;

    /** Equal lists of values share one table, so that the elements of an array are known to be alike. */
    private final Map<List<PointMass>, StateTable> tables = new HashMap<>();

    /** The table of each variable, or null for one whose parameters use others. */
    private final @Nullable StateTable[] fixed;

    private final Optional<List<StateTable>> allFixed;

    /** Picks the index of one variable's value. */
    interface Choice {
        int index(int position, StateTable table);
    }

    public StateSpace(DiscreteVariables discrete, Transformation transformation) {
        this.discrete = discrete;
        this.transformation = transformation;
        this.variables =
                discrete.separable().stream().mapToInt(Integer::intValue).toArray();
        Set<Integer> held = Set.copyOf(discrete.separable());
        this.free = IntStream.range(0, transformation.dimension())
                .filter(i -> !held.contains(i))
                .toArray();
        this.fixed = new StateTable[variables.length];
        List<StateTable> known = new ArrayList<>();
        for (int k = 0; k < variables.length; k++) {
            if (!discrete.isConditional(variables[k])) {
                fixed[k] = tables.computeIfAbsent(discrete.masses(variables[k], new double[0]), StateTable::new);
                known.add(fixed[k]);
            }
        }
        this.allFixed = known.size() == variables.length ? Optional.of(known) : Optional.empty();
    }

    /** The number of discrete variables. */
    int size() {
        return variables.length;
    }

    int dimension() {
        return variables.length + free.length;
    }

    int variable(int position) {
        return variables[position];
    }

    String name(int position) {
        return transformation.names().get(variables[position]);
    }

    int[] free() {
        return free;
    }

    /** Makes a state by choosing each variable's value in turn. */
    DiscreteState state(Choice choice) {
        double[] x = new double[allFixed.isPresent() ? 0 : dimension()];
        List<StateTable> own = new ArrayList<>();
        int[] indices = new int[variables.length];
        for (int k = 0; k < variables.length; k++) {
            StateTable table = fixed[k] != null ? fixed[k] : conditionalTable(variables[k], x);
            indices[k] = choice.index(k, table);
            if (allFixed.isEmpty()) {
                own.add(table);
                x[variables[k]] = table.value(indices[k]);
            }
        }
        return new DiscreteState(allFixed.orElse(own), indices);
    }

    private StateTable conditionalTable(int variable, double[] x) {
        List<PointMass> masses = discrete.masses(variable, x);
        if (masses.isEmpty()) {
            throw new BadInputException(
                    Place.NONE,
                    transformation
                            .invalidParameters(0)
                            .map(Warning::message)
                            .orElse("the parameters of "
                                    + transformation.names().get(variable)
                                    + " are invalid for some values of the variables that they use"));
        }
        return tables.computeIfAbsent(masses, StateTable::new);
    }

    /** The state in which each variable has its likeliest value, given those before it. */
    DiscreteState usual() {
        return state((position, table) -> table.indexOfRank(0));
    }

    /** The states in which one variable has its next higher or next lower value. */
    Stream<DiscreteState> neighbours(DiscreteState from) {
        return IntStream.range(0, size())
                .boxed()
                .flatMap(moved -> IntStream.of(-1, 1)
                        .map(step -> from.index(moved) + step)
                        .filter(index -> index >= 0 && index < from.table(moved).size())
                        .mapToObj(index -> state((position, table) ->
                                position == moved ? index : Math.min(from.index(position), table.size() - 1))));
    }

    /** The point of standard space that stands for a state, with the free entries at zero. */
    double[] anchor(DiscreteState state) {
        double[] u = new double[dimension()];
        for (int k = 0; k < variables.length; k++) {
            u[variables[k]] = state.table(k).centre(state.index(k));
        }
        return u;
    }

    /** The logarithm of the probability of the state in which a point lies. */
    public double logProbabilityAt(double[] u) {
        return state((position, table) -> table.indexAt(u[variables[position]])).logProbability();
    }

    /** Names a state, as in "hit = 1". Of many variables it names those that are not at their likeliest values. */
    String describe(DiscreteState state) {
        List<String> named = IntStream.range(0, size())
                .filter(k ->
                        size() <= MAX_NAMED || state.index(k) != state.table(k).indexOfRank(0))
                .mapToObj(k -> name(k) + " = "
                        + BigDecimal.valueOf(state.value(k))
                                .stripTrailingZeros()
                                .toPlainString())
                .toList();
        if (named.isEmpty()) {
            return "the likeliest values";
        }
        return named.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                + (named.size() > MAX_NAMED ? " and " + (named.size() - MAX_NAMED) + " more" : "");
    }
}

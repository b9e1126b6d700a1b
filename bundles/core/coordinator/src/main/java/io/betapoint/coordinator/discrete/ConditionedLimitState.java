package io.betapoint.coordinator.discrete;

import io.betapoint.algorithms.limitstate.RestrictedLimitState;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.method.Branches;
import io.betapoint.api.method.Composition;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Thresholds;
import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.Vectors;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * g with the discrete variables held at one state. A mode that the state alone decides, such as the condition of an
 * {@code if}, has no surface to search, so it is taken out of the cut sets.
 *
 * <p>It has two forms. One keeps all entries of u and ignores those of the discrete variables, so that the coordinator
 * sees points of the problem's own space. The other has only the free entries, and is what a method gets.
 */
final class ConditionedLimitState implements LimitState {
    private final LimitState whole;
    private final FixedState state;
    private final boolean reduced;
    private final RestrictedLimitState free;
    private @Nullable Modes modes;

    ConditionedLimitState(LimitState whole, FixedState state, boolean reduced) {
        this.whole = whole;
        this.state = state;
        this.reduced = reduced;
        this.free = new RestrictedLimitState(whole, state.free(), state.anchor(), state.batch());
    }

    private double[] freeEntries(double[] u) {
        return reduced ? u : Vectors.select(u, state.free());
    }

    @Override
    public int dimension() {
        return reduced ? free.dimension() : whole.dimension();
    }

    @Override
    public double[] values(List<double[]> points) {
        return free.values(
                reduced
                        ? points
                        : new AbstractList<>() {
                            @Override
                            public double[] get(int index) {
                                return freeEntries(points.get(index));
                            }

                            @Override
                            public int size() {
                                return points.size();
                            }
                        });
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        if (reduced) {
            return free.gradient(u, variables);
        }
        int[] slots = freeSlots(variables);
        return Vectors.replace(
                new double[variables.length],
                slots,
                whole.gradient(free.expand(freeEntries(u)), select(variables, slots)));
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        if (reduced) {
            return free.hessian(u, variables);
        }
        int[] slots = freeSlots(variables);
        double[][] own = whole.hessian(free.expand(freeEntries(u)), select(variables, slots));
        double[][] all = new double[variables.length][variables.length];
        for (int k = 0; k < slots.length; k++) {
            all[slots[k]] = Vectors.replace(all[slots[k]], slots, own[k]);
        }
        return all;
    }

    private int[] freeSlots(int[] variables) {
        return IntStream.range(0, variables.length)
                .filter(k -> Arrays.binarySearch(state.free(), variables[k]) >= 0)
                .toArray();
    }

    private static int[] select(int[] variables, int[] slots) {
        return Arrays.stream(slots).map(slot -> variables[slot]).toArray();
    }

    @Override
    public Evaluator evaluator(int capacity) {
        Evaluator evaluator = free.evaluator(capacity);
        return reduced
                ? evaluator
                : (u, outputs) -> evaluator.evaluate(
                        Block.over(Arrays.stream(state.free()).mapToObj(u::row).toArray(double[][]::new), u.size()),
                        outputs);
    }

    @Override
    public double precision(double[] u) {
        return free.precision(freeEntries(u));
    }

    @Override
    public double step(double[] u) {
        return free.step(freeEntries(u));
    }

    @Override
    public double[] start() {
        return reduced ? Vectors.select(whole.start(), state.free()) : whole.start();
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (type == FixedState.class) {
            return reduced ? Optional.empty() : Optional.of(type.cast(state));
        }
        if (type == Modes.class) {
            if (modes == null) {
                modes = whole.ability(Modes.class).map(this::conditioned).orElse(null);
            }
            return Optional.ofNullable(modes).map(type::cast);
        }
        if (type == Branches.class) {
            return whole.ability(Branches.class)
                    .map(branches -> type.cast(new StateBranches(
                            new ConditionedLimitState(branches.unsplit(), state, reduced), branches.unsplitChoices())));
        }
        Optional<T> ability = whole.ability(type);
        if (reduced && type == AffineModel.class && ability.isPresent()) {
            throw new BadInputException(
                    Place.NONE,
                    "a method that works on a structure's matrices cannot take discrete variables; use auto");
        }
        // The other abilities take points of the whole space.
        return reduced && (type == Composition.class || type == Thresholds.class) ? Optional.empty() : ability;
    }

    private Modes conditioned(Modes all) {
        List<LimitState> each = IntStream.range(0, all.names().size())
                .<LimitState>mapToObj(k -> new ConditionedLimitState(all.mode(k), state, reduced))
                .toList();
        double[] constants = state.constantModes(whole, all);
        List<List<Integer>> cutSets = all.cutSets().stream()
                .filter(set -> set.stream().noneMatch(mode -> constants[mode] > 0))
                .map(set -> set.stream()
                        .filter(mode -> Double.isNaN(constants[mode]))
                        .toList())
                .distinct()
                .toList();
        // A state that always or never fails is left as it is, since a system needs a cut set with a mode.
        return new StateModes(
                all.names(), cutSets.isEmpty() || cutSets.contains(List.of()) ? all.cutSets() : cutSets, each);
    }

    private record StateBranches(LimitState unsplit, List<String> unsplitChoices) implements Branches {}

    private record StateModes(List<String> names, List<List<Integer>> cutSets, List<LimitState> modes)
            implements Modes {
        @Override
        public LimitState mode(int index) {
            return modes.get(index);
        }
    }
}

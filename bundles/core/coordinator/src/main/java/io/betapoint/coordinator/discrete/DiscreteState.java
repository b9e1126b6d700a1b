package io.betapoint.coordinator.discrete;

import io.betapoint.numerics.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One value for each of the discrete variables of a {@link StateSpace}, by its position there. Immutable. */
final class DiscreteState {
    private final List<StateTable> tables;
    private final int[] indices;
    private final double logProbability;

    DiscreteState(List<StateTable> tables, int[] indices) {
        this.tables = tables;
        this.indices = indices;
        this.logProbability = IntStream.range(0, indices.length)
                .mapToDouble(k -> Math.log(tables.get(k).probability(indices[k])))
                .sum();
    }

    /** The values that a variable could take, given those before it. */
    StateTable table(int position) {
        return tables.get(position);
    }

    int index(int position) {
        return indices[position];
    }

    double value(int position) {
        return table(position).value(indices[position]);
    }

    double meanScore(int position) {
        return table(position).meanScore(indices[position]);
    }

    double logProbability() {
        return logProbability;
    }

    double probability() {
        return Math.exp(logProbability);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DiscreteState state && Arrays.equals(indices, state.indices);
    }

    /** The usual hash of an array would be the same for many states of variables with few values. */
    @Override
    public int hashCode() {
        return Long.hashCode(Arrays.stream(indices).asLongStream().reduce(0, Seeds::derive));
    }
}

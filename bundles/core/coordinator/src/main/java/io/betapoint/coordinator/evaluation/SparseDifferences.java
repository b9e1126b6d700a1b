package io.betapoint.coordinator.evaluation;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Forward differences that test the variables without a slope together, in the same round as the others. */
final class SparseDifferences {
    private final ValueCache cache;
    private final int output;
    private final FiniteDifferences differences;
    private final Sparsity sparsity;

    /** The flat variables of each gradient that was begun. Asking again must lead to the same points. */
    private final Map<List<PointHash>, BitSet> planned = new HashMap<>();

    SparseDifferences(ValueCache cache, int output, FiniteDifferences differences, Sparsity sparsity) {
        this.cache = cache;
        this.output = output;
        this.differences = differences;
        this.sparsity = sparsity;
    }

    double[] gradient(double[] u, int[] variables, double step) {
        BitSet flat = planned.computeIfAbsent(
                List.of(
                        PointHash.of(u),
                        PointHash.of(Arrays.stream(variables).asDoubleStream().toArray())),
                any -> sparsity.flatAmong(variables, u));
        int[] stepped = Arrays.stream(variables).filter(j -> !flat.get(j)).toArray();
        boolean changes = !flat.isEmpty() && changesWith(flat, u, stepped, step);
        double[] slopes = differences.gradient(u, stepped, step);
        sparsity.record(stepped, slopes);
        double[] gradient = Vectors.replace(new double[u.length], stepped, slopes);
        if (changes) {
            int[] rest = flat.stream().toArray();
            double[] found = differences.gradient(u, rest, step);
            sparsity.recordAfterChange(rest, found);
            gradient = Vectors.replace(gradient, rest, found);
        }
        return Vectors.select(gradient, variables);
    }

    /** Sends the test out with the steps of the other variables, which are then in the cache. */
    private boolean changesWith(BitSet flat, double[] u, int[] stepped, double step) {
        double[] moved = u.clone();
        // Each moves by at least a step, so that a rounded output shows what single steps would.
        flat.stream().forEach(j -> moved[j] += 2 * step * Sparsity.weight(j));
        MergedBatch round = new MergedBatch();
        round.add(PointBatch.of(List.of(u, moved)), new int[] {0, 1}, Integer.MAX_VALUE);
        round.add(
                FiniteDifferences.gradientPoints(u, stepped, step),
                IntStream.rangeClosed(1, stepped.length).toArray(),
                Integer.MAX_VALUE);
        double[] values = cache.valuesOrNaN(round, output, "gradient");
        return round.size() < stepped.length + 2 || values[0] != values[1];
    }
}

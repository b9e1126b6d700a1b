package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables on which each mode of a system has had a slope so far. A further gradient steps only those singly. It
 * steps all others in one call, which shows whether any of them has a slope at the new point.
 */
final class ModeSupports {
    private final int dimension;
    private final Map<Integer, BitSet> supports = new HashMap<>();

    ModeSupports(int dimension) {
        this.dimension = dimension;
    }

    ModeSupports copy() {
        ModeSupports copy = new ModeSupports(dimension);
        supports.forEach((output, support) -> copy.supports.put(output, (BitSet) support.clone()));
        return copy;
    }

    /** Leaves out g as a whole, whose variables change with the hidden mode that decides it. */
    void learn(int output, double[] gradient) {
        if (output > 0) {
            BitSet support = supports.computeIfAbsent(output, any -> new BitSet());
            for (int i = 0; i < dimension; i++) {
                if (gradient[i] != 0) {
                    support.set(i);
                }
            }
        }
    }

    /**
     * Each variable of these outputs alone, and then all others together. Empty if an output is not known yet, or if
     * they have more than {@code most} variables, or nearly all.
     */
    List<VariableGroup> groups(int[] outputs, int most) {
        BitSet union = union(outputs);
        if (union.cardinality() > Math.min(most, dimension - 2)) {
            return List.of();
        }
        List<VariableGroup> groups = new ArrayList<>();
        union.stream().mapToObj(VariableGroup::single).forEach(groups::add);
        union.flip(0, dimension);
        groups.add(new VariableGroup(union.stream().toArray()));
        return groups;
    }

    /** The unit vector toward a point, in the variables of these outputs alone. */
    double[] direction(int[] outputs, double[] u) {
        double[] own = new double[dimension];
        union(outputs).stream().forEach(i -> own[i] = u[i]);
        return Vectors.unit(Vectors.norm(own) > 0 ? own : u);
    }

    /** All variables, unless each of the outputs is known. */
    private BitSet union(int[] outputs) {
        BitSet union = new BitSet();
        if (outputs.length > 0 && Arrays.stream(outputs).allMatch(supports::containsKey)) {
            Arrays.stream(outputs).mapToObj(supports::get).forEach(union::or);
        } else {
            union.set(0, dimension);
        }
        return union;
    }
}

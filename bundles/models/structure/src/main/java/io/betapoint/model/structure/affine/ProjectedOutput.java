package io.betapoint.model.structure.affine;

import io.betapoint.api.model.Block;
import io.betapoint.model.structure.element.ElementArray;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.response.Aggregation;
import io.betapoint.model.structure.response.NodalOutput;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Evaluates a nodal output from the amplitudes of a reduced basis, over blocks of samples. With u = sum lambda_i d_i, a
 * component v'u is sum lambda_i (v'd_i), so the products v'd_i are computed once and u is never formed. An instance
 * belongs to one thread.
 */
final class ProjectedOutput {
    // These are the places of the working rows, counted from the end of the amplitudes.
    private static final int COMPONENT = 0;
    private static final int PART = 1;
    private static final int VALUE = 2;
    private static final int EXTREME = 3;
    private static final int WORKING_ROWS = 4;

    private final NodalOutput<?> output;
    private final int firstAmplitude;

    /** Holds the weights of the amplitudes, by functional, by component, and by product of random slots. */
    private final List<List<Map<List<Integer>, double[]>>> weights = new ArrayList<>();

    /** Holds a copy of the amplitudes, and then the working rows. They are made together so that they are aligned. */
    private final double[][] rows;

    private final int terms;

    ProjectedOutput(NodalOutput<?> output, List<double[]> basis, StructureParameters parameters, int capacity) {
        this.output = output;
        firstAmplitude = parameters.variables();
        for (int k = 0; k < output.functionals().size(); k++) {
            double scale = output.scales()[k];
            weights.add(output.functionals().get(k).components().stream()
                    .map(arrays -> project(arrays, scale, basis, parameters))
                    .toList());
        }
        terms = basis.size();
        rows = RowArithmetic.alignedRows(terms + WORKING_ROWS, capacity);
    }

    private static Map<List<Integer>, double[]> project(
            List<ElementArray> arrays, double scale, List<double[]> basis, StructureParameters parameters) {
        Map<List<Integer>, double[]> sums = new LinkedHashMap<>();
        for (ElementArray array : arrays) {
            double constant = scale * array.coefficient().constantPart(parameters);
            double[] own = basis.stream()
                    .mapToDouble(vector -> constant * array.dot(vector))
                    .toArray();
            if (Vectors.norm(own) != 0) {
                sums.merge(array.coefficient().varyingPart(parameters), own, (a, b) -> Vectors.plus(a, 1, b));
            }
        }
        return sums;
    }

    /** Evaluates the output, from the rows of the variables followed by those of the amplitudes. */
    void extreme(double[][] inputs, StructureParameters.Samples samples, double[] target) {
        int size = samples.size();
        load(inputs, size);
        double[] extreme = rows[terms + EXTREME];
        double[] value = rows[terms + VALUE];
        evaluate(0, samples, extreme);
        for (int k = 1; k < weights.size(); k++) {
            evaluate(k, samples, value);
            if (output.aggregation() == Aggregation.MIN) {
                minimum(extreme, value, size);
            } else {
                maximum(extreme, value, size);
            }
        }
        System.arraycopy(extreme, 0, target, 0, size);
    }

    /** Evaluates the output at each of its nodes, as if that were the only one. */
    void atNodes(double[][] inputs, StructureParameters.Samples samples, Block values) {
        load(inputs, samples.size());
        for (int node = 0; node < values.variables(); node++) {
            evaluate(node, samples, values.row(node));
        }
    }

    private void load(double[][] inputs, int size) {
        for (int k = 0; k < terms; k++) {
            System.arraycopy(inputs[firstAmplitude + k], 0, rows[k], 0, size);
        }
    }

    private void evaluate(int functional, StructureParameters.Samples samples, double[] target) {
        int size = samples.size();
        if (output.functionals().get(functional).norm()) {
            double[] component = rows[terms + COMPONENT];
            Arrays.fill(target, 0, size, 0);
            for (Map<List<Integer>, double[]> parts : weights.get(functional)) {
                sum(parts, samples, component);
                RowArithmetic.addProduct(target, 1, component, component, size);
            }
            RowArithmetic.root(target, size);
        } else {
            sum(weights.get(functional).get(0), samples, target);
            if (output.aggregation() == Aggregation.MAX_ABS) {
                absolute(target, size);
            }
        }
    }

    private void sum(Map<List<Integer>, double[]> parts, StructureParameters.Samples samples, double[] target) {
        int size = samples.size();
        Arrays.fill(target, 0, size, 0);
        for (Map.Entry<List<Integer>, double[]> each : parts.entrySet()) {
            if (each.getKey().isEmpty()) {
                RowArithmetic.addWeighted(target, each.getValue(), rows, 0, size);
            } else {
                double[] part = rows[terms + PART];
                Arrays.fill(part, 0, size, 0);
                RowArithmetic.addWeighted(part, each.getValue(), rows, 0, size);
                each.getKey().forEach(slot -> RowArithmetic.multiply(part, samples.row(slot), size));
                RowArithmetic.add(target, 1, part, size);
            }
        }
    }

    // Each loop below has a method of its own, because the JIT compiler would not vectorize it otherwise.

    private static void maximum(double[] target, double[] values, int size) {
        for (int s = 0; s < size; s++) {
            target[s] = Math.max(target[s], values[s]);
        }
    }

    private static void minimum(double[] target, double[] values, int size) {
        for (int s = 0; s < size; s++) {
            target[s] = Math.min(target[s], values[s]);
        }
    }

    private static void absolute(double[] target, int size) {
        for (int s = 0; s < size; s++) {
            target[s] = Math.abs(target[s]);
        }
    }
}

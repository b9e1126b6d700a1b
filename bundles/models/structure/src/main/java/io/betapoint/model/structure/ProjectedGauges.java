package io.betapoint.model.structure;

import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The gauges of an output as functions of the amplitudes of a basis, over blocks of samples, for one thread. */
final class ProjectedGauges {
    private final NodalOutput<?> output;
    private final int firstAmplitude;

    /** By gauge and component: for each product of varying slots, the weight of each amplitude. */
    private final List<List<Map<List<Integer>, double[]>>> weights = new ArrayList<>();

    private final double[] component;
    private final double[] part;
    private final double[] value;

    ProjectedGauges(NodalOutput<?> output, List<double[]> basis, Parameters parameters, int capacity) {
        this.output = output;
        firstAmplitude = parameters.variables();
        for (int k = 0; k < output.gauges.size(); k++) {
            double scale = output.scales[k];
            weights.add(output.gauges.get(k).components().stream()
                    .map(pieces -> project(pieces, scale, basis, parameters))
                    .toList());
        }
        component = new double[capacity];
        part = new double[capacity];
        value = new double[capacity];
    }

    private static Map<List<Integer>, double[]> project(
            List<Piece> pieces, double scale, List<double[]> basis, Parameters parameters) {
        Map<List<Integer>, double[]> sums = new LinkedHashMap<>();
        for (Piece piece : pieces) {
            double constant = scale * piece.factor.constantPart(parameters);
            double[] own = basis.stream()
                    .mapToDouble(vector -> constant * piece.dot(vector))
                    .toArray();
            if (Vectors.norm(own) != 0) {
                sums.merge(piece.factor.varyingPart(parameters), own, (a, b) -> Vectors.plus(a, 1, b));
            }
        }
        return sums;
    }

    /** The output, from rows of the variables and then the amplitudes. */
    void extreme(double[][] inputs, Parameters.Samples samples, double[] target) {
        int size = samples.size();
        read(0, inputs, samples, target);
        for (int k = 1; k < weights.size(); k++) {
            read(k, inputs, samples, value);
            if (output.take == Take.MIN) {
                lower(target, value, size);
            } else {
                raise(target, value, size);
            }
        }
    }

    /** What the output would be if this gauge were its only one. */
    void read(int gauge, double[][] inputs, Parameters.Samples samples, double[] target) {
        int size = samples.size();
        if (output.gauges.get(gauge).length()) {
            Arrays.fill(target, 0, size, 0);
            for (Map<List<Integer>, double[]> parts : weights.get(gauge)) {
                sum(parts, inputs, samples, component);
                RowArithmetic.addProduct(target, 1, component, component, size);
            }
            RowArithmetic.root(target, size);
        } else {
            sum(weights.get(gauge).get(0), inputs, samples, target);
            if (output.take == Take.MAX_ABS) {
                absolute(target, size);
            }
        }
    }

    private void sum(
            Map<List<Integer>, double[]> parts, double[][] inputs, Parameters.Samples samples, double[] target) {
        int size = samples.size();
        Arrays.fill(target, 0, size, 0);
        for (Map.Entry<List<Integer>, double[]> each : parts.entrySet()) {
            if (each.getKey().isEmpty()) {
                RowArithmetic.addWeighted(target, each.getValue(), inputs, firstAmplitude, size);
            } else {
                Arrays.fill(part, 0, size, 0);
                RowArithmetic.addWeighted(part, each.getValue(), inputs, firstAmplitude, size);
                each.getKey().forEach(slot -> RowArithmetic.multiply(part, samples.row(slot), size));
                RowArithmetic.add(target, 1, part, size);
            }
        }
    }

    // Each loop has a method to itself, or the JIT compiler would not vectorize it.

    private static void raise(double[] target, double[] values, int size) {
        for (int s = 0; s < size; s++) {
            target[s] = Math.max(target[s], values[s]);
        }
    }

    private static void lower(double[] target, double[] values, int size) {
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

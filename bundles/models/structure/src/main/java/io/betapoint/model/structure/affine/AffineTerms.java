package io.betapoint.model.structure.affine;

import io.betapoint.api.model.Block;
import io.betapoint.model.structure.element.ElementArray;
import io.betapoint.model.structure.field.RandomField;
import io.betapoint.model.structure.parameter.SlotProduct;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.numerics.RowArithmetic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Groups element arrays into affine terms, one for each distinct product of random slots, such as E A. A normal random
 * field is replaced by its expansion, so that it makes a term for each mode and not one for each element.
 */
final class AffineTerms {
    /** Lists the factors of each term's coefficient. A slot is stored as its index, and variable k as {@code ~k}. */
    private final int[][] factors;

    /** Lists the terms that each element array contributes to. */
    private final int[][] terms;

    /** Holds each element array's weight in each of those terms. */
    private final double[][] weights;

    AffineTerms(List<ElementArray> arrays, StructureParameters parameters) {
        Map<List<Integer>, Integer> indices = new LinkedHashMap<>();
        terms = new int[arrays.size()][];
        weights = new double[arrays.size()][];
        for (int p = 0; p < terms.length; p++) {
            Map<List<Integer>, Double> sum = expand(arrays.get(p).coefficient(), parameters);
            terms[p] = sum.keySet().stream()
                    .mapToInt(product -> indices.computeIfAbsent(product, key -> indices.size()))
                    .toArray();
            weights[p] = sum.values().stream().mapToDouble(weight -> weight).toArray();
        }
        factors = indices.keySet().stream()
                .map(product -> product.stream().mapToInt(factor -> factor).toArray())
                .toArray(int[][]::new);
    }

    /** Writes a product of slots as a sum, in a map from the random factors of each summand to its constant. */
    private static Map<List<Integer>, Double> expand(SlotProduct product, StructureParameters parameters) {
        double constant = product.constantPart(parameters);
        List<Integer> varying = product.varyingPart(parameters);
        List<Integer> fields = varying.stream()
                .filter(slot -> parameters.field(slot).isPresent())
                .toList();
        RandomField.At at = fields.size() == 1 ? parameters.field(fields.get(0)).orElseThrow() : null;
        if (constant == 0) {
            return Map.of();
        }
        if (at == null || !at.field().isLowRank()) {
            return Map.of(varying, constant);
        }
        List<Integer> others =
                varying.stream().filter(slot -> !fields.contains(slot)).toList();
        Map<List<Integer>, Double> sum = new LinkedHashMap<>();
        sum.put(others, constant * at.field().centre(at.site()));
        double[] modes = at.field().modes(at.site());
        for (int k = 0; k < modes.length; k++) {
            List<Integer> withCoefficient = new ArrayList<>(others);
            withCoefficient.add(~(at.field().firstVariable() + k));
            sum.put(withCoefficient, constant * modes[k]);
        }
        return sum;
    }

    int size() {
        return factors.length;
    }

    /** Writes each term's coefficient in a row of the block, starting at row {@code first}. */
    void evaluate(StructureParameters.Samples samples, Block coefficients, int first) {
        for (int term = 0; term < factors.length; term++) {
            double[] row = coefficients.row(first + term);
            Arrays.fill(row, 0, samples.size(), 1);
            for (int factor : factors[term]) {
                RowArithmetic.multiply(
                        row, factor < 0 ? samples.variable(~factor) : samples.row(factor), samples.size());
            }
        }
    }

    /** Returns the weight of each element array in a weighted sum of the terms. */
    double[] byArray(double[] byTerm) {
        double[] sums = new double[terms.length];
        for (int p = 0; p < terms.length; p++) {
            for (int k = 0; k < terms[p].length; k++) {
                sums[p] += weights[p][k] * byTerm[terms[p][k]];
            }
        }
        return sums;
    }

    /** Turns a linear function's value at each element array into its value at each term. */
    double[] byTerm(IntToDoubleFunction ofArray) {
        double[] sums = new double[factors.length];
        for (int p = 0; p < terms.length; p++) {
            double value = ofArray.applyAsDouble(p);
            for (int k = 0; k < terms[p].length; k++) {
                sums[terms[p][k]] += weights[p][k] * value;
            }
        }
        return sums;
    }
}

package io.betapoint.model.structure;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.RowArithmetic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Pieces gathered by the product of varying numbers that multiplies them, such as E*A. A normal field enters by its
 * coefficients, so that it makes a term for each mode and not one for each element.
 */
final class Terms {
    /** The factors of each term: slots, and variables as the complement of their index. */
    private final int[][] factors;

    /** For each piece, the terms that it is in. */
    private final int[][] terms;

    /** For each piece, its weight in each of those. */
    private final double[][] weights;

    Terms(List<Piece> pieces, Parameters parameters) {
        Map<List<Integer>, Integer> indices = new LinkedHashMap<>();
        terms = new int[pieces.size()][];
        weights = new double[pieces.size()][];
        for (int p = 0; p < terms.length; p++) {
            Map<List<Integer>, Double> sum = expand(pieces.get(p).factor, parameters);
            terms[p] = sum.keySet().stream()
                    .mapToInt(product -> indices.computeIfAbsent(product, key -> indices.size()))
                    .toArray();
            weights[p] = sum.values().stream().mapToDouble(weight -> weight).toArray();
        }
        factors = indices.keySet().stream()
                .map(product -> product.stream().mapToInt(factor -> factor).toArray())
                .toArray(int[][]::new);
    }

    private static Map<List<Integer>, Double> expand(Product product, Parameters parameters) {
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

    /** Writes each term's coefficient in a row of the block, from {@code first} on. */
    void evaluate(Parameters.Samples samples, Block coefficients, int first) {
        for (int term = 0; term < factors.length; term++) {
            double[] row = coefficients.row(first + term);
            Arrays.fill(row, 0, samples.size(), 1);
            for (int factor : factors[term]) {
                RowArithmetic.multiply(
                        row, factor < 0 ? samples.variable(~factor) : samples.row(factor), samples.size());
            }
        }
    }

    /** The weight of each piece in a weighted sum of the terms. */
    double[] byPiece(double[] byTerm) {
        double[] sums = new double[terms.length];
        for (int p = 0; p < terms.length; p++) {
            for (int k = 0; k < terms[p].length; k++) {
                sums[p] += weights[p][k] * byTerm[terms[p][k]];
            }
        }
        return sums;
    }

    /** Sums a number of each piece into one of each term. */
    double[] byTerm(IntToDoubleFunction ofPiece) {
        double[] sums = new double[factors.length];
        for (int p = 0; p < terms.length; p++) {
            double value = ofPiece.applyAsDouble(p);
            for (int k = 0; k < terms[p].length; k++) {
                sums[terms[p][k]] += weights[p][k] * value;
            }
        }
        return sums;
    }
}

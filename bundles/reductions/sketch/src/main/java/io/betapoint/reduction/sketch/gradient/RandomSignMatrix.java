package io.betapoint.reduction.sketch.gradient;

import io.betapoint.numerics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix of independent random signs that grows by rows. Eight rows share one byte in each column, so a product with
 * a vector takes one table look-up for every eight entries.
 */
final class RandomSignMatrix {
    private final int columns;
    private final long seed;
    private final List<byte[]> octets = new ArrayList<>();
    private int rows;

    RandomSignMatrix(int columns, long seed) {
        this.columns = columns;
        this.seed = seed;
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    void addRows(int count) {
        rows += count;
        while (Byte.SIZE * octets.size() < rows) {
            long stream = Seeds.derive(seed, octets.size());
            byte[] octet = new byte[columns];
            for (int i = 0; i < columns; i++) {
                octet[i] = (byte) Seeds.derive(stream, i);
            }
            octets.add(octet);
        }
    }

    double[] row(int row) {
        byte[] octet = octets.get(row / Byte.SIZE);
        double[] signs = new double[columns];
        for (int i = 0; i < columns; i++) {
            signs[i] = sign(octet[i], row);
        }
        return signs;
    }

    double[] column(int column) {
        double[] signs = new double[rows];
        Arrays.setAll(signs, row -> sign(octets.get(row / Byte.SIZE)[column], row));
        return signs;
    }

    /** Writes the dot product of each column with the vector into {@code products}. */
    void correlate(double[] vector, double[] products) {
        Arrays.fill(products, 0);
        double[] table = new double[256];
        for (int first = 0; first < rows; first += Byte.SIZE) {
            table[0] = -Arrays.stream(vector, first, Math.min(rows, first + Byte.SIZE))
                    .sum();
            for (int bits = 1; bits < table.length; bits++) {
                int row = first + Integer.numberOfTrailingZeros(bits);
                table[bits] = table[bits & (bits - 1)] + (row < rows ? 2 * vector[row] : 0);
            }
            byte[] octet = octets.get(first / Byte.SIZE);
            for (int i = 0; i < columns; i++) {
                products[i] += table[octet[i] & 0xff];
            }
        }
    }

    private static int sign(int bits, int row) {
        return ((bits >> (row % Byte.SIZE)) & 1) * 2 - 1;
    }
}

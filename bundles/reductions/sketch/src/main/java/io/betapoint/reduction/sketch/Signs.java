package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A random matrix of signs that grows by rows. Eight rows share a byte, so products with it go by table. */
final class Signs {
    private final int columns;
    private final long seed;
    private final List<byte[]> octets = new ArrayList<>();
    private int rows;

    Signs(int columns, long seed) {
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
        while (8 * octets.size() < rows) {
            long stream = Seeds.derive(seed, octets.size());
            byte[] octet = new byte[columns];
            for (int i = 0; i < columns; i++) {
                octet[i] = (byte) Seeds.derive(stream, i);
            }
            octets.add(octet);
        }
    }

    double[] row(int row) {
        byte[] octet = octets.get(row / 8);
        double[] signs = new double[columns];
        for (int i = 0; i < columns; i++) {
            signs[i] = sign(octet[i], row);
        }
        return signs;
    }

    double[] column(int column) {
        double[] signs = new double[rows];
        Arrays.setAll(signs, row -> sign(octets.get(row / 8)[column], row));
        return signs;
    }

    /** Writes each column's product with a vector. */
    void correlate(double[] vector, double[] products) {
        Arrays.fill(products, 0);
        double[] table = new double[256];
        for (int first = 0; first < rows; first += 8) {
            table[0] = -Arrays.stream(vector, first, Math.min(rows, first + 8)).sum();
            for (int bits = 1; bits < table.length; bits++) {
                int row = first + Integer.numberOfTrailingZeros(bits);
                table[bits] = table[bits & (bits - 1)] + (row < rows ? 2 * vector[row] : 0);
            }
            byte[] octet = octets.get(first / 8);
            for (int i = 0; i < columns; i++) {
                products[i] += table[octet[i] & 0xff];
            }
        }
    }

    private static int sign(int bits, int row) {
        return ((bits >> (row % 8)) & 1) * 2 - 1;
    }
}

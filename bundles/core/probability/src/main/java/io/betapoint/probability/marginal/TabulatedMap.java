package io.betapoint.probability.marginal;

import io.betapoint.api.distribution.Distribution;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A distribution's map from u to x as polynomials on short cells, for sampling. A cell is fitted when a sample first
 * falls in it, and is kept only if it agrees with the map, so that the error is at most 1e-9 in u. Any other cell is
 * divided once, and what still disagrees, or lies beyond six standard deviations, takes the map itself. A value depends
 * on u alone, whatever was asked before and on whichever thread.
 */
final class TabulatedMap {
    private static final double REACH = 6;
    private static final double WIDTH = 0.125;
    private static final int PARTS = 16;

    /** Leaves room for the error between the points of the check, and for the slope's change within a cell. */
    private static final double TOLERANCE = 2e-10;

    /** Where an interpolant's error peaks, as fractions of the way from a cell's centre to its ends. */
    private static final double[] CHECKS = {-1, -0.5, 0, 0.5, 1};

    private final Distribution distribution;
    private final double width;

    /** Adding this rounds u to a cell's centre, and leaves the cell's number in the low bits, in one operation. */
    private final double rounder;

    private final long firstCell;

    // Read without a lock. Entries are immutable, and two threads that both fit a cell make the same one.
    private final @Nullable Quintic[] fitted;
    private final @Nullable DoubleUnaryOperator[] refused;

    TabulatedMap(Distribution distribution) {
        this(distribution, 0, REACH, WIDTH);
    }

    private TabulatedMap(Distribution distribution, double middle, double reach, double width) {
        this.distribution = distribution;
        this.width = width;
        this.rounder = 0x1.8p52 * width;
        this.firstCell = Double.doubleToRawLongBits(middle - reach + rounder);
        this.fitted = new Quintic[(int) (2 * reach / width) + 1];
        this.refused = new DoubleUnaryOperator[fitted.length];
    }

    /** Maps the first {@code count} entries of u into x, which may be the same array. */
    void map(double[] u, double[] x, int count) {
        for (int s = mapFitted(u, x, 0, count); s < count; s = mapFitted(u, x, s + 1, count)) {
            x[s] = map(u[s]);
        }
    }

    /** Stops at the first entry that has no polynomial. With no call in it, the loop stays in registers. */
    private int mapFitted(double[] u, double[] x, int from, int count) {
        @Nullable Quintic[] cells = fitted;
        double shift = rounder;
        long first = firstCell;
        for (int s = from; s < count; s++) {
            double rounded = u[s] + shift;
            long cell = Double.doubleToRawLongBits(rounded) - first;
            Quintic polynomial = cell >= 0 && cell < cells.length ? cells[(int) cell] : null;
            if (polynomial == null) {
                return s;
            }
            x[s] = polynomial.at(u[s] - (rounded - shift));
        }
        return count;
    }

    private double map(double u) {
        long number = Double.doubleToRawLongBits(u + rounder) - firstCell;
        if (number < 0 || number >= fitted.length) {
            return distribution.fromStandard(u);
        }
        int cell = (int) number;
        double centre = u + rounder - rounder;
        Quintic polynomial = fitted[cell];
        DoubleUnaryOperator otherwise = refused[cell];
        if (polynomial != null) {
            return polynomial.at(u - centre);
        }
        if (otherwise != null) {
            return otherwise.applyAsDouble(u);
        }
        fit(cell, centre);
        return map(u);
    }

    private void fit(int cell, double centre) {
        DoubleUnaryOperator exact = t -> distribution.fromStandard(centre + t);
        double[] values = Arrays.stream(CHECKS)
                .map(part -> exact.applyAsDouble(part * width / 2))
                .toArray();
        double allowed = TOLERANCE * (values[values.length - 1] - values[0]) / width;
        // Where x has too few digits for that, as next to a bound, only the map keeps it within its support.
        boolean resolved = allowed > 4 * Math.ulp(values[0]) && Double.isFinite(allowed);
        if (resolved) {
            Quintic polynomial = Quintic.through(exact, width / 2);
            if (IntStream.range(0, CHECKS.length)
                    .allMatch(k -> Math.abs(polynomial.at(CHECKS[k] * width / 2) - values[k]) <= allowed)) {
                fitted[cell] = polynomial;
                return;
            }
        }
        refused[cell] = resolved && width == WIDTH
                ? new TabulatedMap(distribution, centre, width / 2, width / PARTS)::map
                : distribution::fromStandard;
    }
}

package io.betapoint.probability.marginal;

import io.betapoint.api.distribution.Distribution;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fast approximation of a distribution's map from u to x for sampling: by a {@link CentralPolynomial} where that
 * serves, and elsewhere by a quintic polynomial on each of many short cells.
 *
 * <p>A cell is fitted when a sample first falls in it. The fit is kept only if it agrees with the map, so that the
 * error is at most 1e-9 in u. A cell that fails is subdivided once. Where that fails too, and beyond six standard
 * deviations, the exact map is used. A value depends on u alone, and not on earlier calls or on the thread.
 */
public final class TabulatedMap {
    /** Only two samples in a billion lie further out, so mapping those exactly costs nothing. */
    private static final double MAX_TABULATED_U = 6;
    /**
     * A power of two, so that rounding to a cell's centre is exact. A quintic's error scales as the sixth power of half
     * the width, 6e-8, times a small factor for a smooth map.
     */
    private static final double CELL_WIDTH = 0.125;
    /**
     * A kink in the map leaves only one part in this many of its cell to the exact map. It is a power of two as well.
     */
    private static final int SUBDIVISIONS = 16;

    /**
     * In u. It is a fifth of the promised error, which leaves room for the error between the checked points and for the
     * change of slope within a cell.
     */
    private static final double FIT_TOLERANCE = 2e-10;

    /** Where the error of a Chebyshev interpolant peaks, as fractions of the way from a cell's centre to its ends. */
    private static final double[] CHECK_POINTS = {-1, -0.5, 0, 0.5, 1};

    private final Distribution distribution;
    private final double width;

    /** Adding this rounds u to a cell's centre, and leaves the cell's number in the low bits, in one operation. */
    private final double rounder;

    private final long firstCell;

    // These are read without a lock. Entries are immutable, and two threads that fit one cell get the same result.
    private final @Nullable Quintic[] fitted;
    private final @Nullable DoubleUnaryOperator[] fallbacks;

    /** Null until the first sample, and for a map that is not smooth enough. */
    private volatile @Nullable CentralPolynomial central;

    private volatile boolean centralTried;

    public TabulatedMap(Distribution distribution) {
        this(distribution, 0, MAX_TABULATED_U, CELL_WIDTH);
    }

    private TabulatedMap(Distribution distribution, double middle, double reach, double width) {
        this.distribution = distribution;
        this.width = width;
        this.rounder = 0x1.8p52 * width;
        this.firstCell = Double.doubleToRawLongBits(middle - reach + rounder);
        this.fitted = new Quintic[(int) (2 * reach / width) + 1];
        this.fallbacks = new DoubleUnaryOperator[fitted.length];
    }

    /** Maps the first {@code count} entries of u into x, which may be the same array. */
    public void map(double[] u, double[] x, int count) {
        if (!centralTried) {
            central = CentralPolynomial.of(distribution::fromStandard).orElse(null);
            centralTried = true;
        }
        CentralPolynomial polynomial = central;
        if (polynomial != null) {
            polynomial.map(u, x, count, this::map);
            return;
        }
        for (int s = mapFitted(u, x, 0, count); s < count; s = mapFitted(u, x, s + 1, count)) {
            x[s] = map(u[s]);
        }
    }

    /**
     * Maps entries until one has no polynomial, and returns its index. Keeping the slow path out of this loop lets the
     * compiler hold its values in registers.
     */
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
        DoubleUnaryOperator otherwise = fallbacks[cell];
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
        double[] values = Arrays.stream(CHECK_POINTS)
                .map(part -> exact.applyAsDouble(part * width / 2))
                .toArray();
        if (values[0] == values[values.length - 1]) {
            // The map never falls, so it is constant over the cell, as between the steps of a discrete variable.
            fitted[cell] = new Quintic(values[0], 0, 0, 0, 0, 0);
            return;
        }
        double allowed = FIT_TOLERANCE * (values[values.length - 1] - values[0]) / width;
        // Next to a bound, x may have too few digits to resolve the tolerance. Only the exact map is then sure to stay
        // within the support.
        boolean resolved = allowed > 4 * Math.ulp(values[0]) && Double.isFinite(allowed);
        if (resolved) {
            Quintic polynomial = Quintic.through(exact, width / 2);
            if (IntStream.range(0, CHECK_POINTS.length)
                    .allMatch(k -> Math.abs(polynomial.at(CHECK_POINTS[k] * width / 2) - values[k]) <= allowed)) {
                fitted[cell] = polynomial;
                return;
            }
        }
        fallbacks[cell] = resolved && width == CELL_WIDTH
                ? new TabulatedMap(distribution, centre, width / 2, width / SUBDIVISIONS)::map
                : distribution::fromStandard;
    }
}

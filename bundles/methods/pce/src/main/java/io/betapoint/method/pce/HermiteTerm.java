package io.betapoint.method.pce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A product of orthonormal Hermite polynomials, each in its own variable. */
final class HermiteTerm {
    /**
     * This bounds the time of a selection, and still holds the full quadratic basis in 20 variables five times over.
     */
    private static final int MAX_CANDIDATES = 1200;
    /**
     * The exponents q of the hyperbolic truncation of Blatman and Sudret (2011), which keeps a term if the q-norm of
     * its degrees is within the degree. They are tried in order, from the full basis to almost no interactions.
     */
    private static final double[] NORMS = {1, 0.85, 0.7, 0.55, 0.4};
    /** The square roots in the recurrence, for more than the highest degree that the option allows. */
    private static final double[] SQUARE_ROOTS =
            IntStream.range(0, 32).mapToDouble(Math::sqrt).toArray();

    /** This keeps a term that lies exactly on the bound from being lost to rounding. */
    private static final double NORM_TOLERANCE = 1e-9;

    private final int[] variables;
    private final int[] degrees;

    private HermiteTerm(int[] all) {
        variables = IntStream.range(0, all.length).filter(i -> all[i] > 0).toArray();
        degrees = Arrays.stream(variables).map(i -> all[i]).toArray();
    }

    /**
     * The terms up to a degree, the constant first. Where they are too many, hyperbolic truncation drops the highest
     * interactions.
     */
    static List<HermiteTerm> candidates(int dimension, int degree) {
        List<HermiteTerm> terms = new ArrayList<>();
        for (double norm : NORMS) {
            terms.clear();
            collect(new int[dimension], 0, Math.pow(degree, norm) + NORM_TOLERANCE, norm, terms);
            if (terms.size() <= MAX_CANDIDATES) {
                break;
            }
        }
        // Sort by degree, so that of two terms that the design cannot tell apart, selection takes the lower.
        terms.sort(Comparator.comparingInt(HermiteTerm::degree));
        return terms;
    }

    private static void collect(
            int[] degrees, int variable, double remainingNorm, double norm, List<HermiteTerm> terms) {
        if (variable == degrees.length) {
            terms.add(new HermiteTerm(degrees));
            return;
        }
        for (int k = 0; Math.pow(k, norm) <= remainingNorm && terms.size() <= MAX_CANDIDATES; k++) {
            degrees[variable] = k;
            collect(degrees, variable + 1, remainingNorm - Math.pow(k, norm), norm, terms);
        }
    }

    /** He_k(u_i) / sqrt(k!) for each variable i and each k up to the degree. */
    static double[][] hermite(double[] u, int degree) {
        double[][] table = new double[u.length][degree + 1];
        for (int i = 0; i < u.length; i++) {
            double[] row = table[i];
            row[0] = 1;
            for (int k = 1; k <= degree; k++) {
                row[k] = (u[i] * row[k - 1] - (k > 1 ? SQUARE_ROOTS[k - 1] * row[k - 2] : 0)) / SQUARE_ROOTS[k];
            }
        }
        return table;
    }

    int degree() {
        return Arrays.stream(degrees).sum();
    }

    /** The value at the point whose {@link #hermite} table this is. */
    double at(double[][] table) {
        double product = 1;
        for (int j = 0; j < variables.length; j++) {
            product *= table[variables[j]][degrees[j]];
        }
        return product;
    }
}

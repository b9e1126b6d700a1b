package io.betapoint.method.pce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A product of orthonormal Hermite polynomials, each in its own variable. */
final class HermiteTerm {
    private static final int MOST_CANDIDATES = 1200;
    private static final double[] NORMS = {1, 0.85, 0.7, 0.55, 0.4};
    private static final double[] ROOTS =
            IntStream.range(0, 32).mapToDouble(Math::sqrt).toArray();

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
            collect(new int[dimension], 0, Math.pow(degree, norm) + 1e-9, norm, terms);
            if (terms.size() <= MOST_CANDIDATES) {
                break;
            }
        }
        // Where the design cannot tell two terms apart, the first and so the lower one is chosen.
        terms.sort(Comparator.comparingInt(HermiteTerm::degree));
        return terms;
    }

    private static void collect(int[] degrees, int variable, double room, double norm, List<HermiteTerm> terms) {
        if (variable == degrees.length) {
            terms.add(new HermiteTerm(degrees));
            return;
        }
        for (int k = 0; Math.pow(k, norm) <= room && terms.size() <= MOST_CANDIDATES; k++) {
            degrees[variable] = k;
            collect(degrees, variable + 1, room - Math.pow(k, norm), norm, terms);
        }
    }

    /** He_k(u_i) / sqrt(k!) for each variable i and each k up to the degree. */
    static double[][] hermite(double[] u, int degree) {
        double[][] table = new double[u.length][degree + 1];
        for (int i = 0; i < u.length; i++) {
            double[] row = table[i];
            row[0] = 1;
            for (int k = 1; k <= degree; k++) {
                row[k] = (u[i] * row[k - 1] - (k > 1 ? ROOTS[k - 1] * row[k - 2] : 0)) / ROOTS[k];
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

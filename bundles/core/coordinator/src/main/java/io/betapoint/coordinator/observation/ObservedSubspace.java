package io.betapoint.coordinator.observation;

import io.betapoint.api.NotANumberException;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the few directions of standard space along which a likelihood varies. */
final class ObservedSubspace {
    /** A covariance in more directions cannot be fitted well from the samples of one tempering step. */
    private static final int MAX_CURVED_DIRECTIONS = 12;

    /** Up to here each variable is tested by redrawing it, which also finds one that acts through steps. */
    private static final int MAX_TESTED_VARIABLES = 60;

    /**
     * A variable that matters at a fifth of all points is missed by this many in 3% of runs, which costs only samples.
     */
    private static final int TEST_POINTS = 16;

    /** A gradient that differs from the known directions by less than about 6 degrees adds nothing to them. */
    private static final double MIN_NEW_PART = 0.1;

    private ObservedSubspace() {}

    static OrthonormalBasis of(Likelihood likelihood, int dimension, RandomStream random) {
        List<double[]> points = Stream.generate(() -> random.normal(dimension))
                .limit(TEST_POINTS)
                .toList();
        OrthonormalBasis basis = new OrthonormalBasis(dimension);
        if (dimension <= MAX_TESTED_VARIABLES) {
            int[] used = IntStream.range(0, dimension)
                    .filter(i -> matters(likelihood, points, i))
                    .toArray();
            if (used.length
                    <= Math.max(MAX_CURVED_DIRECTIONS, likelihood.quantities().size())) {
                Arrays.stream(used).forEach(i -> basis.extend(OrthonormalBasis.axis(dimension, i), 0));
                return basis;
            }
        }
        addGradients(likelihood, new double[dimension], basis, 1e-6);
        for (int k = 0; k < points.size() && basis.size() < MAX_CURVED_DIRECTIONS; k++) {
            addGradients(likelihood, points.get(k), basis, MIN_NEW_PART);
        }
        return basis;
    }

    private static boolean matters(Likelihood likelihood, List<double[]> points, int variable) {
        List<double[]> moved = points.stream()
                .map(u -> Vectors.replace(u, new int[] {variable}, new double[] {-3 * u[variable]}))
                .toList();
        return likelihood.quantities().stream()
                .anyMatch(quantity -> !Arrays.equals(
                        likelihood.approximateValues(quantity, points), likelihood.approximateValues(quantity, moved)));
    }

    private static void addGradients(Likelihood likelihood, double[] u, OrthonormalBasis basis, double minNewPart) {
        for (ObservedQuantity quantity : likelihood.quantities()) {
            try {
                double[] direction = Vectors.unit(likelihood.approximateGradient(quantity, u));
                if (Vectors.isFinite(direction)) {
                    basis.extend(direction, minNewPart);
                }
            } catch (NotANumberException noSlopeHere) {
                // The other points give the directions.
            }
        }
    }
}

package io.betapoint.algorithms.system;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Integrates, over polyhedra, functions of how far a point is beyond each plane of a system.
 *
 * <p>A polyhedron bounds only the few axes Q of its own planes. The other coordinates come from a table of standard
 * normal points z that all polyhedra share, as u = z + Q'(y - Q z). The planes' values at z are computed once, so a
 * point costs in proportion to the number of planes, whatever the number of variables.
 */
final class PolyhedronIntegral {
    /** The points shared among the polyhedra by their probability. The tests hold the result to 0.05% with them. */
    private static final int MAX_POINTS = 1 << 15;

    /** Even an unlikely polyhedron gets these points, so that its mode's share has a digit or two. */
    private static final int MIN_POINTS = 256;

    /** These points estimate each polyhedron's probability, well enough to share out the others. */
    private static final int PILOT_POINTS = 16;

    /** The table is shortened to hold no more numbers than this, which take 32 MB. */
    private static final int MAX_TABLE_ENTRIES = 1 << 22;

    /** Thousands of polyhedra get fewer than MIN_POINTS each, so that an integral takes about a second. */
    private static final double MAX_PLANE_VALUES = 2e8;

    private final double[] betas;
    /** For each coordinate, its entry in every plane's normal. */
    private final double[][] columns;

    private final double[][] points;
    private final double[][] excesses;

    /** The coordinates that the lattice does not give. The seed is fixed, so the integral is a plain function. */
    private final RandomStream random = new RandomStream(0);

    private int pointsUsed;

    PolyhedronIntegral(List<Polyhedron.Constraint> planes) {
        int dimension = planes.get(0).normal().length;
        betas = planes.stream().mapToDouble(Polyhedron.Constraint::beta).toArray();
        columns = IntStream.range(0, dimension)
                .mapToObj(i ->
                        planes.stream().mapToDouble(plane -> plane.normal()[i]).toArray())
                .toArray(double[][]::new);
        points = new double[Math.max(MIN_POINTS, Math.min(MAX_POINTS, MAX_TABLE_ENTRIES / (betas.length + dimension)))]
                [];
        excesses = new double[points.length][];
    }

    /**
     * The sum of the integrals over the polyhedra.
     *
     * @param parts the number of such sums that share the points
     */
    Sum over(List<Polyhedron> regions, int parts, Integrand integrand) {
        List<SequentialConditioning> samplers =
                regions.stream().map(SequentialConditioning::new).toList();
        double[] pilots = samplers.stream().mapToDouble(this::pilot).toArray();
        double total = Arrays.stream(pilots).reduce(Double.NEGATIVE_INFINITY, TruncatedNormal::logSum);
        double minCount =
                Math.max(PILOT_POINTS, Math.min(MIN_POINTS, MAX_PLANE_VALUES / betas.length / parts / pilots.length));
        double logSum = Double.NEGATIVE_INFINITY;
        double logVariance = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < pilots.length; c++) {
            double share = Double.isFinite(total) ? Math.exp(pilots[c] - total) : 1.0 / pilots.length;
            int count = (int) Math.min(points.length, Math.max(minCount, MAX_POINTS * share / parts));
            Sum part = over(samplers.get(c), c, count, integrand);
            logSum = TruncatedNormal.logSum(logSum, part.logValue());
            logVariance = TruncatedNormal.logSum(logVariance, part.logVariance());
        }
        return new Sum(logSum, logVariance);
    }

    private double pilot(SequentialConditioning sampler) {
        double[] y = new double[sampler.axes.size()];
        return IntStream.range(0, PILOT_POINTS)
                .mapToDouble(index -> sampler.draw(index, random, y))
                .reduce(Double.NEGATIVE_INFINITY, TruncatedNormal::logSum);
    }

    private Sum over(SequentialConditioning sampler, int region, int count, Integrand integrand) {
        int rank = sampler.axes.size();
        double[][] alongAxes = new double[rank][betas.length];
        double[][] axes = IntStream.range(0, rank).mapToObj(sampler.axes::axis).toArray(double[][]::new);
        for (int i = 0; i < rank; i++) {
            RowArithmetic.addWeighted(alongAxes[i], axes[i], columns, 0, betas.length);
        }
        // Each polyhedron takes another stretch of the table, so that their errors average out.
        int first = pointsUsed % (points.length - count + 1);
        pointsUsed += count;
        double[] y = new double[rank];
        double[] excess = new double[betas.length];
        double logSum = Double.NEGATIVE_INFINITY;
        double logSquares = Double.NEGATIVE_INFINITY;
        for (int index = first; index < first + count; index++) {
            double logWeight = sampler.draw(index, random, y) - Math.log(count);
            if (Double.isFinite(logWeight)) {
                tabulate(index);
                System.arraycopy(excesses[index], 0, excess, 0, excess.length);
                double[] move = Vectors.plus(y, -1, Vectors.times(axes, points[index]));
                RowArithmetic.addWeighted(excess, move, alongAxes, 0, excess.length);
                double term = logWeight + Math.log(integrand.at(region, excess, logWeight));
                logSum = TruncatedNormal.logSum(logSum, term);
                logSquares = TruncatedNormal.logSum(logSquares, 2 * term);
            }
        }
        return new Sum(logSum, logSquares);
    }

    private void tabulate(int index) {
        if (points[index] == null) {
            double[] z = random.normal(columns.length);
            for (int i = 0; i < Math.min(z.length, SequentialConditioning.LATTICE_COORDINATES); i++) {
                z[i] = StandardNormal.quantile(SequentialConditioning.lattice(index, 2 * i + 1));
            }
            points[index] = z;
            excesses[index] = Vectors.times(-1, betas);
            RowArithmetic.addWeighted(excesses[index], z, columns, 0, betas.length);
        }
    }

    /** A function to integrate. It is not negative. */
    @FunctionalInterface
    interface Integrand {
        /** Its value at a point of the polyhedron with this index, which lies by {@code excess} beyond each plane. */
        double at(int region, double[] excess, double logWeight);
    }

    /** The logarithms of an integral, and of the sum of its squared terms, which bounds its variance. */
    record Sum(double logValue, double logVariance) {
        double relativeError() {
            return Math.exp(logVariance / 2 - logValue);
        }
    }
}

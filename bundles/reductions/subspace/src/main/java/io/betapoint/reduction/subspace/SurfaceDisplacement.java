package io.betapoint.reduction.subspace;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The effect of the dropped directions as a random displacement of the design point along its normal. Many small
 * curvatures, such as those of a sum of lognormal loads, add up to a nearly normal one, which its mean and variance
 * carry.
 *
 * <p>The draws are antithetic, and a Latin hypercube. That gives the mean of a sum of functions of one variable each
 * almost without error.
 */
final class SurfaceDisplacement {
    /** These pairs give the variance to 12%, which moves pf by about 5% for a sum of Gumbel loads at a beta of 4. */
    private static final int PAIRS = 128;

    /** The pairs are drawn as this many hypercubes, whose scatter shows the error of the mean. */
    private static final int HYPERCUBES = 4;

    /**
     * A few pairs first find roughly where the draws straddle the surface, since g is only known to be linear there.
     */
    private static final int PILOT_PAIRS = 4;

    /** Each pilot is a Newton step, so a few reach the surface from some standard deviations away. */
    private static final int MAX_PILOTS = 5;

    /** A longer Newton step, in standard deviations, could leave the range in which g falls along the normal. */
    private static final double MAX_PILOT_STEP = 2;

    /** The draws straddle the surface if their mean is within this many standard deviations of it. */
    private static final double MAX_OFFSET = 0.2;

    /** The step, in standard deviations, for the curvature of g along the normal. It is about as wide as the draws. */
    private static final double NORMAL_STEP = 0.25;

    /** The pairs repeated beside the design point, to see whether the displacement is the same there. */
    private static final int REPEATED_PAIRS = 8;

    private final SurfacePoint point;
    private final OrthonormalBasis basis;
    private final RandomStream random;

    /** Over the draws, g is -slope (t + bend t^2) on average, at a distance t beyond the surface along the normal. */
    private double slope;

    private double bend;
    private double centre;
    private final double[] moves = new double[2 * PAIRS];
    private final double[] hypercubeMeans = new double[HYPERCUBES];
    private final double[] changesBeside = new double[2 * REPEATED_PAIRS];

    SurfaceDisplacement(SurfacePoint point, OrthonormalBasis basis, RandomStream random, Context context) {
        this.point = point;
        this.basis = basis;
        this.random = random;
        double offset = Double.POSITIVE_INFINITY;
        for (int pilot = 0; pilot < MAX_PILOTS && Math.abs(offset) > MAX_OFFSET; pilot++) {
            offset = pilot(context);
        }
        List<double[]> first = hypercube(PAIRS / HYPERCUBES);
        List<Supplier<double[]>> measurements = new ArrayList<>();
        for (int k = 0; k < REPEATED_PAIRS; k++) {
            double[] beside = point.drawBeside(basis, random);
            double[] step = first.get(k);
            measurements.add(() -> movesBeside(beside, step, context));
        }
        for (int h = 0; h < HYPERCUBES; h++) {
            List<double[]> steps = h == 0 ? first : hypercube(PAIRS / HYPERCUBES);
            measurements.add(() -> moves(point.u(), steps));
        }
        List<double[]> measured = context.inLockstep(measurements);
        for (int h = 0; h < HYPERCUBES; h++) {
            double[] own = measured.get(REPEATED_PAIRS + h);
            System.arraycopy(own, 0, moves, h * own.length, own.length);
            hypercubeMeans[h] = mean(own);
        }
        Arrays.setAll(changesBeside, k -> measured.get(k / 2)[k % 2] - moves[k]);
    }

    /** The moves by one pair of steps, from the point of the surface that is next to u. */
    private double[] movesBeside(double[] u, double[] step, Context context) {
        double[] beside = onSurface(u);
        context.prefetch(
                List.of(() -> moves(beside, List.of(step)), () -> point.g().value(beside)));
        double[] there = moves(beside, List.of(step));
        double base = -finite(point.g().value(beside)) / point.slope();
        return new double[] {there[0] - base, there[1] - base};
    }

    /** Measures the slope and bend where the draws lie, and moves the draws toward the surface by what it returns. */
    private double pilot(Context context) {
        List<double[]> steps = hypercube(PILOT_PAIRS);
        List<Double> means = context.inLockstep(DoubleStream.of(centre + NORMAL_STEP, centre, centre - NORMAL_STEP)
                .<Supplier<Double>>mapToObj(distance -> () -> mean(values(back(point.u(), distance), steps)))
                .toList());
        double before = means.get(0);
        double here = means.get(1);
        double beyond = means.get(2);
        slope = (before - beyond) / (2 * NORMAL_STEP);
        if (!(slope > 0)) {
            throw new NotANumberException("g has no slope toward failure once the dropped directions vary");
        }
        bend = -(before - 2 * here + beyond) / (2 * NORMAL_STEP * NORMAL_STEP * slope);
        double offset = Math.max(-MAX_PILOT_STEP, Math.min(MAX_PILOT_STEP, -here / slope));
        centre += offset;
        return offset;
    }

    /** The mean displacement toward failure, in standard deviations. */
    double mean() {
        return centre + mean(moves);
    }

    double variance() {
        return centralMoment(moves, 2);
    }

    /** The relative standard error of pf that the mean and variance bring. */
    double standardError() {
        double beta = Math.max(1, Math.abs(beta()));
        double ofMean = Math.sqrt(centralMoment(hypercubeMeans, 2) / (HYPERCUBES - 1));
        double ofVariance = Math.sqrt(Math.max(0, centralMoment(moves, 4) - Math.pow(variance(), 2)) / PAIRS);
        return Math.hypot(beta * ofMean, beta * beta / 2 * ofVariance / (1 + variance()));
    }

    /** The relative error of pf from what is not carried: the skewness, and the change along the surface. */
    double neglectedEffect() {
        double beta = Math.max(1, Math.abs(beta()));
        double ofSkewness = Math.abs(centralMoment(moves, 3)) * Math.pow(beta / Math.sqrt(1 + variance()), 3) / 6;
        double ofChange = beta * Math.abs(mean(changesBeside)) + beta * beta / 2 * centralMoment(changesBeside, 2);
        return Math.expm1(ofSkewness + ofChange + beta * Math.max(0, Math.abs(mean(moves)) - 2 * MAX_OFFSET));
    }

    private double beta() {
        return (point.tangent().beta() - mean()) / Math.sqrt(1 + variance());
    }

    /** One Newton step along the normal, from a point of the tangent plane toward the surface. */
    private double[] onSurface(double[] u) {
        return back(u, -finite(point.g().value(u)) / point.slope());
    }

    private double[] back(double[] u, double distance) {
        return Vectors.plus(u, -distance, point.alpha());
    }

    /** The displacements, beyond the known part, that each step and its opposite cause at a point of the surface. */
    private double[] moves(double[] u, List<double[]> steps) {
        return Arrays.stream(values(back(u, centre), steps)).map(this::distance).toArray();
    }

    private double[] values(double[] from, List<double[]> steps) {
        List<double[]> probes = steps.stream()
                .flatMap(step -> Stream.of(Vectors.plus(from, 1, step), Vectors.plus(from, -1, step)))
                .toList();
        return Arrays.stream(point.g().values(probes))
                .map(SurfaceDisplacement::finite)
                .toArray();
    }

    /** The distance along the normal at which g has this value. */
    private double distance(double value) {
        double linear = -value / slope;
        return 2 * linear / (1 + Math.sqrt(Math.max(0, 1 + 4 * bend * linear)));
    }

    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new NotANumberException("the limit state has no finite value near the design point");
        }
        return value;
    }

    /** Steps outside the subspace. With their opposites, they give each variable one value from each normal stratum. */
    private List<double[]> hypercube(int pairs) {
        double[] sizes = IntStream.range(0, pairs)
                .mapToDouble(k -> -StandardNormal.quantile((k + 0.5) / (2 * pairs)))
                .toArray();
        // The strata's midpoints have slightly too little variance.
        sizes = Vectors.times(Math.sqrt(pairs), Vectors.unit(sizes));
        double[][] steps = new double[pairs][point.u().length];
        for (int i = 0; i < steps[0].length; i++) {
            for (int k = 0; k < pairs; k++) {
                int other = (int) (random.uniform() * (k + 1));
                steps[k][i] = steps[other][i];
                steps[other][i] = random.uniform() < 0.5 ? sizes[k] : -sizes[k];
            }
        }
        return Arrays.stream(steps).map(basis::remainder).toList();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double centralMoment(double[] values, int order) {
        double mean = mean(values);
        return mean(Arrays.stream(values)
                .map(value -> Math.pow(value - mean, order))
                .toArray());
    }
}

package io.betapoint.method.lines;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.Ray;
import io.betapoint.algorithms.sampling.RayDistribution;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.algorithms.sampling.SequentialSampler;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Interval;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Draws the lines. Each direction serves the cell of standard space that is deepest beyond its own plane, so no region
 * counts twice. Most lines only pursue the nearest crossing. A random part of them is scanned for others, and what the
 * scan adds is weighted up, which keeps the estimate unbiased.
 */
final class LineSampler implements SequentialSampler {
    private static final double AUDITED = 0.125;
    private static final double SCAN_STEP = 1.25;
    private static final double BEFORE = -3;
    private static final double BEYOND = 3.5;
    private static final int LEAST_UNEVEN = 400;

    private final Context context;
    private final BatchEvaluator model;
    private final Side side;
    private final List<Tangent> points;
    private final List<double[]> directions;
    private final double[] shares;
    private final double widening;
    private final RandomStream random;
    private final RandomStream forEvidence;
    private final FailureSamples evidence;
    private final SampleMean scores = new SampleMean();
    /** Whether a scan has shown that one crossing does not tell the whole of a line. */
    private boolean winding;
    /** Whether the lines differ so much that those far from the design point need more than their share. */
    private boolean uneven;

    LineSampler(LimitState g, List<Tangent> points, Context context) {
        this.context = context;
        this.model = new BatchEvaluator(g);
        this.side = points.get(0).beta() < 0 ? Side.SAFETY : Side.FAILURE;
        this.points = points;
        this.directions = points.stream()
                .map(point -> Vectors.times(-side.sign(), Vectors.unit(point.gradient())))
                .toList();
        this.shares = GaussianMixture.sharesOf(points.stream().map(Tangent::u).toList());
        this.widening = GaussianMixture.widening(g.dimension());
        this.random = new RandomStream(context.nextSeed());
        this.forEvidence = new RandomStream(context.nextSeed());
        this.evidence = new FailureSamples(g, context);
    }

    @Override
    public void sample(long count) {
        Ray.inBatches(count, directions.get(0).length, this, context, this::batch);
    }

    private void batch(int size) {
        double audited = winding || scores.count() < 16 ? 1 : AUDITED;
        uneven |= scores.effective() < 0.88 * (double) scores.count();
        List<Line> lines = Stream.generate(this::draw).limit(size).toList();
        List<Ray> rays = lines.stream().map(Line::ray).toList();
        Ray.trace(rays, model);
        double[] pursued = rays.stream().mapToDouble(Ray::mass).toArray();
        List<Line> scanned =
                lines.stream().filter(line -> random.uniform() < audited).toList();
        scanned.forEach(line -> line.ray().scan(line.range(), SCAN_STEP));
        Ray.trace(scanned.stream().map(Line::ray).toList(), model);
        for (int k = 0; k < size; k++) {
            Line line = lines.get(k);
            double added = line.ray().mass() - pursued[k];
            winding |= Math.abs(added) > 0.02 * pursued[k];
            scores.add((pursued[k] + added / audited) / line.share());
            SequentialSampling.show(this, context);
            if (evidence.isWanted()) {
                line.ray().report(evidence, 1 / line.share(), forEvidence);
            }
        }
    }

    private Line draw() {
        int own = random.choice(shares);
        double[] direction = directions.get(own);
        double[] u = Vectors.times(
                uneven && random.uniform() < GaussianMixture.WIDE_SHARE ? widening : 1,
                random.normal(direction.length));
        double[] base = Vectors.plus(u, -Vectors.dot(u, direction), direction);
        double beta = Math.abs(points.get(own).beta());
        double from = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < points.size(); k++) {
            if (k != own) {
                double lead = Vectors.dot(directions.get(k), base)
                        - Math.abs(points.get(k).beta())
                        + beta;
                from = Math.max(from, lead / Math.max(1e-12, 1 - Vectors.dot(directions.get(k), direction)));
            }
        }
        double lower = Math.min(Math.max(from, BEFORE), beta + BEYOND);
        Interval range = new Interval(lower, beta + BEYOND);
        Ray ray = new Ray(base, direction, from, side, RayDistribution.NORMAL);
        ray.pursue(beta, Vectors.norm(points.get(own).gradient()), range);
        // The base point has one dimension less than the space.
        double wide = Math.exp(
                Vectors.dot(base, base) / 2 * (1 - 1 / (widening * widening)) - (base.length - 1) * Math.log(widening));
        return new Line(ray, range, shares[own] * (uneven ? 1 + GaussianMixture.WIDE_SHARE * (wide - 1) : 1));
    }

    @Override
    public Side side() {
        return side;
    }

    @Override
    public SampleMean scores() {
        return scores;
    }

    @Override
    public String units() {
        return "lines";
    }

    @Override
    public double bound() {
        return SequentialSampler.super.bound()
                / Arrays.stream(shares).min().orElseThrow()
                / (1 - GaussianMixture.WIDE_SHARE);
    }

    @Override
    public long least() {
        return uneven ? LEAST_UNEVEN : 0;
    }

    @Override
    public double leastCov() {
        return Ray.LEAST_COV;
    }

    Estimate.Builder into(Estimate.Builder estimate) {
        if (winding) {
            estimate.note("some lines cross the surface more than once, so all were scanned from end to end");
        }
        return evidence.into(estimate, side, scores.mean());
    }

    /** The share is the density that the line was drawn from, over the true one. */
    private record Line(Ray ray, Interval range, double share) {}
}

package io.betapoint.method.lines;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.Ray;
import io.betapoint.algorithms.sampling.RayDistribution;
import io.betapoint.algorithms.sampling.RayRecords;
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
 * Draws the lines. Each direction serves the part of standard space that lies deeper beyond its own tangent plane than
 * beyond any other, so no region counts twice. Most lines seek only the nearest crossing. A random fraction is also
 * scanned for others, and what a scan adds is divided by that fraction, which keeps the estimate unbiased.
 */
final class LineSampler implements SequentialSampler {
    /** A scan costs about eight calls, so scanning one line in eight adds about one call a line. */
    private static final double SCANNED_FRACTION = 0.125;
    /** The step of a scan, in standard deviations. A thinner region is found only if g dips toward it. */
    private static final double SCAN_STEP = 1.25;
    /** A scan starts this far behind the origin. Before that, g is taken to keep its sign. */
    private static final double SCAN_START = -3;
    /** A scan ends this far beyond beta, where less than 0.05% of the line's probability is left. */
    private static final double SCAN_MARGIN = 3.5;
    /** Where the lines differ much, a run takes this many, so that it likely meets a kind that is 1% of them. */
    private static final int MIN_UNEVEN_LINES = 400;

    /** Batches are scanned in full until there are this many lines, so that common second crossings show at once. */
    private static final int FULLY_SCANNED_LINES = 16;

    /** The lines count as uneven below this effective fraction, where one line's cov is above about 0.37. */
    private static final double MIN_EFFECTIVE_FRACTION = 0.88;

    /** A scan has found another crossing if it changes a line by this share, well above the roots' tolerance. */
    private static final double MAX_SCAN_CHANGE = 0.02;

    /** This avoids a division by zero where two design points have the same direction. */
    private static final double MIN_DIRECTION_GAP = 1e-12;

    private final Context context;

    private final Side side;
    private final List<Tangent> points;
    private final List<double[]> directions;
    private final double[] shares;
    private final double widening;
    private final RandomStream random;
    private final RayRecords records;
    private final SampleMean scores = new SampleMean();
    /** Whether a scan has found a second crossing, after which every line is scanned. */
    private boolean multipleCrossings;

    /** Whether a scan has found likely failed calls, after which every line is scanned, so as to weigh them well. */
    private boolean hiddenFailedCalls;
    /**
     * Whether the lines differ so much that some are drawn from a wider density, to reach those far from the design
     * point.
     */
    private boolean uneven;

    LineSampler(LimitState g, List<Tangent> points, Context context) {
        this.context = context;

        this.side = points.get(0).beta() < 0 ? Side.SAFETY : Side.FAILURE;
        this.points = points;
        this.directions = points.stream()
                .map(point -> Vectors.times(-side.sign(), Vectors.unit(point.gradient())))
                .toList();
        this.shares = GaussianMixture.sharesOf(points.stream().map(Tangent::u).toList());
        this.widening = GaussianMixture.widening(g.dimension());
        this.random = new RandomStream(context.nextSeed());
        this.records = new RayRecords(g, new BatchEvaluator(g, context), context);
    }

    @Override
    public void sample(long count) {
        Ray.inBatches(count, directions.get(0).length, this, context, this::batch);
    }

    private void batch(int size) {
        double scannedFraction =
                multipleCrossings || hiddenFailedCalls || scores.count() < FULLY_SCANNED_LINES ? 1 : SCANNED_FRACTION;
        uneven |= scores.effective() < MIN_EFFECTIVE_FRACTION * (double) scores.count();
        List<Line> lines = Stream.generate(this::draw).limit(size).toList();
        List<Ray> rays = lines.stream().map(Line::ray).toList();
        records.trace(rays, scores);
        double[] nearestOnly = rays.stream().mapToDouble(Ray::probability).toArray();
        double[] failedBeforeScan =
                rays.stream().mapToDouble(records::failedCallProbability).toArray();
        List<Line> scanned = lines.stream()
                .filter(line -> random.uniform() < scannedFraction)
                .toList();
        scanned.forEach(line -> line.ray().scan(line.range(), SCAN_STEP));
        records.trace(scanned.stream().map(Line::ray).toList(), scores);
        for (int k = 0; k < size; k++) {
            Line line = lines.get(k);
            double added = line.ray().probability() - nearestOnly[k];
            multipleCrossings |= Math.abs(added) > MAX_SCAN_CHANGE * nearestOnly[k];
            scores.add((nearestOnly[k] + added / scannedFraction) / line.densityRatio());
            SequentialSampling.reportInterim(this, context);
            double failedInScan = records.failedCallProbability(line.ray()) - failedBeforeScan[k];
            hiddenFailedCalls |= failedInScan > MAX_SCAN_CHANGE * nearestOnly[k];
            records.add(line.ray(), 1 / line.densityRatio(), failedBeforeScan[k] + failedInScan / scannedFraction);
        }
        records.stopIfHopeless(scores);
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
                double advantage = Vectors.dot(directions.get(k), base)
                        - Math.abs(points.get(k).beta())
                        + beta;
                from = Math.max(
                        from, advantage / Math.max(MIN_DIRECTION_GAP, 1 - Vectors.dot(directions.get(k), direction)));
            }
        }
        double lower = Math.min(Math.max(from, SCAN_START), beta + SCAN_MARGIN);
        Interval range = new Interval(lower, beta + SCAN_MARGIN);
        Ray ray = new Ray(base, direction, from, side, RayDistribution.NORMAL);
        ray.seekCrossing(beta, Vectors.norm(points.get(own).gradient()), range);
        // The wide density over the standard one is taken in n - 1 dimensions, since the base point lies in a plane.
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
    public double upperBound() {
        return SequentialSampler.super.upperBound()
                / Arrays.stream(shares).min().orElseThrow()
                / (1 - GaussianMixture.WIDE_SHARE);
    }

    @Override
    public long minCount() {
        return uneven ? MIN_UNEVEN_LINES : 0;
    }

    @Override
    public double minCov() {
        return Ray.MIN_COV;
    }

    Estimate.Builder into(Estimate.Builder estimate) {
        if (multipleCrossings) {
            estimate.note("some lines cross the surface more than once, so all were scanned from end to end");
        }
        return records.into(estimate, side, scores);
    }

    /** A line, with the density that it was drawn from over the standard normal one. */
    private record Line(Ray ray, Interval range, double densityRatio) {}
}

package io.betapoint.method.directional;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.ChiDistribution;
import io.betapoint.algorithms.sampling.Ray;
import io.betapoint.algorithms.sampling.RayRecords;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.algorithms.sampling.SequentialSampler;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Interval;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Draws random rays from the origin, and scans each as far out as the remaining probability could affect pf. */
final class DirectionalSampler implements SequentialSampler {
    /** The step of a scan, in standard deviations. A thinner region is found only if g dips toward it. */
    private static final double SCAN_STEP = 1;
    /** While pf is unknown, rays are scanned to the radius with this normal score, beyond which lies 1e-17. */
    private static final double MAX_SCORE = 8.5;
    /** The share of pf that may lie beyond the scan, a tenth of the error that the roots' tolerance leaves. */
    private static final double MAX_TRUNCATED_SHARE = 1e-4;

    /** The estimate shortens the scan once it rests on this many rays, which give its order of magnitude. */
    private static final int MIN_EFFECTIVE_FOR_RANGE = 5;

    private final Context context;

    private final ChiDistribution radius;
    private final double[] origin;
    private final double[] atOrigin;
    private final Side side;
    private final RandomStream random;
    private final RayRecords records;
    private final SampleMean scores = new SampleMean();
    private final SampleMean oppositeScores = new SampleMean();

    DirectionalSampler(LimitState g, Context context) {
        this.context = context;
        BatchEvaluator model = new BatchEvaluator(g, context);
        this.radius = new ChiDistribution(g.dimension());
        this.origin = new double[g.dimension()];
        this.atOrigin = model.values(1, k -> origin)[0];
        this.side = Side.opposite(atOrigin[0]);
        this.random = new RandomStream(context.nextSeed());
        this.records = new RayRecords(g, model, context);
    }

    @Override
    public void sample(long count) {
        Ray.inBatches(count, origin.length, this, context, this::batch);
    }

    private void batch(int size) {
        double reach = scores.effective() < MIN_EFFECTIVE_FOR_RANGE
                ? MAX_SCORE
                : Math.min(MAX_SCORE, -StandardNormal.quantile(MAX_TRUNCATED_SHARE * scores().mean()));
        // Start the scan further out in many variables, where almost no probability lies near the origin.
        double inner = Math.max(SCAN_STEP, radius.position(-reach));
        Interval range = new Interval(inner, Math.max(inner, radius.position(reach)));
        List<Ray> rays = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            Ray ray = new Ray(origin, Vectors.unit(random.normal(origin.length)), 0, side, radius);
            ray.addValue(0, atOrigin);
            ray.scan(range, SCAN_STEP);
            rays.add(ray);
        }
        records.trace(rays, scores);
        for (Ray ray : rays) {
            double probability = ray.probability();
            scores.add(probability);
            oppositeScores.add(1 - probability);
            SequentialSampling.reportInterim(this, context);
            records.add(ray, 1, records.failedCallProbability(ray));
        }
        records.stopIfHopeless(scores);
    }

    /**
     * Whether to report the origin's own side. In many variables the origin is atypical, and its side may be the rarer.
     */
    private boolean isFlipped() {
        return side == Side.SAFETY && scores.mean() > 0.5;
    }

    @Override
    public Side side() {
        return isFlipped() ? Side.FAILURE : side;
    }

    @Override
    public SampleMean scores() {
        return isFlipped() ? oppositeScores : scores;
    }

    @Override
    public String units() {
        return "directions";
    }

    @Override
    public double minCov() {
        return Ray.MIN_COV;
    }

    Estimate.Builder into(Estimate.Builder estimate) {
        return records.into(estimate, side, scores);
    }
}

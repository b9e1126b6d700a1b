package io.betapoint.method.directional;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.ChiDistribution;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.Ray;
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

/** Draws the rays, each scanned as far out as any probability is left that could matter. */
final class DirectionalSampler implements SequentialSampler {
    private static final double STEP = 1;
    /** The normal score of the radius that is scanned to while nothing has been found. */
    private static final double FURTHEST = 8.5;
    /** The share of the estimate that may lie beyond the scan. */
    private static final double BEYOND = 1e-4;

    private final Context context;
    private final BatchEvaluator model;
    private final ChiDistribution radius;
    private final double[] origin;
    private final double[] atOrigin;
    private final Side side;
    private final RandomStream random;
    private final RandomStream forEvidence;
    private final FailureSamples evidence;
    private final SampleMean scores = new SampleMean();
    private final SampleMean opposite = new SampleMean();

    DirectionalSampler(LimitState g, Context context) {
        this.context = context;
        this.model = new BatchEvaluator(g);
        this.radius = new ChiDistribution(g.dimension());
        this.origin = new double[g.dimension()];
        this.atOrigin = model.values(1, k -> origin)[0];
        this.side = Side.opposite(atOrigin[0]);
        this.random = new RandomStream(context.nextSeed());
        this.forEvidence = new RandomStream(context.nextSeed());
        this.evidence = new FailureSamples(g, context);
    }

    @Override
    public void sample(long count) {
        Ray.inBatches(count, origin.length, this, context, this::batch);
    }

    private void batch(int size) {
        double reach = scores.effective() < 5
                ? FURTHEST
                : Math.min(FURTHEST, -StandardNormal.quantile(BEYOND * scores().mean()));
        // In many variables almost no probability lies near the origin.
        double inner = Math.max(STEP, radius.position(-reach));
        Interval range = new Interval(inner, Math.max(inner, radius.position(reach)));
        List<Ray> rays = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            Ray ray = new Ray(origin, Vectors.unit(random.normal(origin.length)), 0, side, radius);
            ray.know(0, atOrigin);
            ray.scan(range, STEP);
            rays.add(ray);
        }
        Ray.trace(rays, model);
        for (Ray ray : rays) {
            double mass = ray.mass();
            scores.add(mass);
            opposite.add(1 - mass);
            SequentialSampling.show(this, context);
            if (evidence.isWanted()) {
                ray.report(evidence, 1, forEvidence);
            }
        }
    }

    /** In many variables the origin is no typical point, and its own side may be the rare one. */
    private boolean isFlipped() {
        return side == Side.SAFETY && scores.mean() > 0.5;
    }

    @Override
    public Side side() {
        return isFlipped() ? Side.FAILURE : side;
    }

    @Override
    public SampleMean scores() {
        return isFlipped() ? opposite : scores;
    }

    @Override
    public String units() {
        return "directions";
    }

    @Override
    public double leastCov() {
        return Ray.LEAST_COV;
    }

    Estimate.Builder into(Estimate.Builder estimate) {
        return evidence.into(estimate, side, scores.mean());
    }
}

package io.betapoint.method.guided;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.algorithms.sampling.SampledProbability;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * The estimate: the guide's integral, plus Horvitz and Thompson's estimate of its error from real calls that the guide
 * has not learned from. The variance is the larger of the one seen and the one that the guide expects.
 */
final class Check {
    /** Real samples, times the target cov: enough that an error of twice that cov shows in several. */
    private static final double LEAST = 4.5;

    private static final int CHUNK = Pool.SIZE / 8;
    /** The share of the target cov that is left to the guide's own integral. */
    private static final double INTEGRAL = 0.35;

    /** The cov of one of its samples beyond which that integral is given up. */
    private static final double WORST_INTEGRAL = 20;

    /** Points without a value may hold this share of pf, since they lie where the inputs are hardly possible. */
    private static final double UNDEFINED = 0.01;

    private static final double ROUGH = 0.25;

    private final Learning learning;
    private final Context context;
    private final RandomStream random;
    private final RandomStream forEvidence;
    private final FailureSamples evidence;
    private final Side side;
    private final double target;
    private final double expectedUnitCov;
    private final SampleMean integral = new SampleMean();
    private final List<Runnable> lessons = new ArrayList<>();
    private Pool pool;
    /** Sums over the real samples, each to be divided by their count or its square. */
    private long count;

    private double correction;
    private double seen;
    private double expected;
    private double undefined;

    Check(LimitState g, Learning learning, Pool pool, Context context) {
        this.learning = learning;
        this.pool = pool;
        this.context = context;
        this.random = new RandomStream(context.nextSeed());
        this.forEvidence = new RandomStream(context.nextSeed());
        this.evidence = new FailureSamples(g, context);
        this.side = pool.side;
        this.target = context.analysis().cov();
        this.expectedUnitCov = pool.unitCov();
    }

    /** One sample's cov beyond which the guide is so much worse than it expected that more learning pays. */
    double surprising() {
        return Math.max(1.7 * expectedUnitCov, target * Math.sqrt(4.0 * least()));
    }

    /** Empty as soon as one sample's cov is seen to be above {@code worst}. */
    Optional<Estimate.Builder> run(double worst) {
        OptionalLong fixed = context.analysis().samples();
        try {
            integrate(Pool.SIZE);
            sample(fixed.orElse(Math.max(least(), (long) (0.5 * Math.pow(expectedUnitCov / target, 2)))));
            while (fixed.isEmpty() && !(correctionCov() <= target * Math.sqrt(1 - INTEGRAL * INTEGRAL))) {
                double unitCov = correctionCov() * Math.sqrt((double) count);
                if (!(unitCov <= worst)) {
                    return Optional.empty();
                }
                double needed = 1.2 * Math.pow(unitCov / target, 2) - (double) count;
                sample((long) Math.max(0.2 * (double) count, Math.min((double) count, needed)));
            }
            while (probability() > 0 && integral.error() > INTEGRAL * target * side.pf(probability())) {
                if ((double) integral.count() > Math.pow(WORST_INTEGRAL / (INTEGRAL * target), 2)) {
                    return Optional.empty();
                }
                integrate(Pool.SIZE);
            }
            return probability() > 0 ? Optional.of(conclude()) : Optional.empty();
        } catch (StoppedException stop) {
            return Optional.of((count > 1 && probability() > 0 ? conclude() : Estimate.builder(Status.INCONCLUSIVE))
                    .inconclusive(stop.warning()));
        }
    }

    /** Hands the worst misses, and some others, to the guide. */
    void teach() {
        lessons.forEach(Runnable::run);
    }

    private long least() {
        return (long) Math.max(60, LEAST / target);
    }

    private void integrate(int more) {
        Guide guide = learning.guide();
        for (int k = 0; k < more; k++) {
            double[] z = pool.density.draw(random);
            double weight = Math.exp(pool.density.logWeight(z));
            integral.add(weight * side.pf(guide.chance(z)));
            if (evidence.isWanted()) {
                evidence.add(side, () -> learning.point(z, forEvidence), guide.imitate(z, forEvidence), weight);
            }
        }
        context.progress("integrating", integral.count(), integral.count() + more);
    }

    private void sample(long more) {
        for (long left = more; left > 0; ) {
            int size = (int) Math.max(1, Math.min(Math.min(left, CHUNK), context.remainingCalls()));
            pool = learning.another(pool);
            chunk(pool, size);
            left -= size;

            context.progress("checking", count, count + left);
        }
    }

    private void chunk(Pool candidates, int size) {
        double[] inclusion = candidates.inclusion(size);
        int[] chosen = Pool.choose(inclusion, random);
        double[][] values = learning.evaluate(
                Arrays.stream(chosen).mapToObj(candidates.points::get).toList());
        double[] terms = new double[chosen.length];
        for (int j = 0; j < chosen.length; j++) {
            double weight = size * candidates.weights[chosen[j]] / inclusion[chosen[j]];
            if (Double.isNaN(values[j][0])) {
                undefined += weight;
            } else {
                terms[j] = weight * ((side.holds(values[j][0]) ? 1 : 0) - candidates.chance(chosen[j]));
            }
        }
        double spread = size
                * Vectors.norm(IntStream.range(0, Pool.SIZE)
                        .mapToDouble(k -> candidates.weights[k] * Math.sqrt(candidates.risks[k] / inclusion[k]))
                        .toArray());
        for (int j = 1; j <= terms.length; j++) {
            int known = j;
            double share = (double) j / terms.length;
            context.interim(
                    "samples of the real model",
                    count + Math.round(share * size),
                    () -> soFar(Arrays.copyOf(terms, known), share * size, Math.sqrt(share) * spread));
        }
        correction += Arrays.stream(terms).sum();
        seen = Math.hypot(seen, Vectors.norm(terms));
        expected = Math.hypot(expected, spread);
        count += size;
        int[] telling = Vectors.largest(terms, 25);
        lessons.add(0, () -> {
            if (learning.hasRoom()) {
                learning.learn(
                        candidates,
                        Arrays.stream(telling).map(j -> chosen[j]).toArray(),
                        Arrays.stream(telling).mapToObj(j -> values[j]).toArray(double[][]::new));
            }
        });
    }

    private double probability() {
        return integral.mean() + correction / (double) count;
    }

    private double correctionError() {
        return Math.max(seen, expected) / (double) count;
    }

    private double correctionCov() {
        return probability() > 0 || side == Side.SAFETY
                ? correctionError() / side.pf(Math.min(0.9, probability()))
                : Double.POSITIVE_INFINITY;
    }

    /** With the first samples of a chunk, which are as random as all of it. */
    private Estimate soFar(double[] terms, double more, double spread) {
        double all = (double) count + more;
        double probability =
                integral.mean() + (correction + Arrays.stream(terms).sum()) / all;
        double error = Math.max(Math.hypot(seen, Vectors.norm(terms)), Math.hypot(expected, spread)) / all;
        return probability > 0
                ? new SampledProbability(side, probability, Math.hypot(error, integral.error()), all)
                        .estimate()
                        .build()
                : Estimate.inconclusive(new Warning("no-failure-seen", "there is no figure yet"));
    }

    private Estimate.Builder conclude() {
        double lacking = undefined / (double) count;
        if (lacking > UNDEFINED * probability()) {
            throw learning.model().undefined().orElseThrow();
        }
        double error = Math.hypot(Math.hypot(correctionError(), integral.error()), lacking);
        Estimate.Builder estimate = new SampledProbability(side, probability(), error, (double) count)
                .estimate()
                .note(String.format(
                        Locale.ROOT,
                        "Kriging on %,d points gave %s, and %,d samples of the real model corrected that by %+.1f%%",
                        learning.guide().size(),
                        side.figure(Math.min(1, integral.mean())),
                        count,
                        Math.rint(1000 * (side.pf(probability()) / side.pf(integral.mean()) - 1)) / 10 + 0.0));
        if (context.analysis().samples().isPresent() && error > ROUGH * probability()) {
            estimate.warning(new Warning(
                    "few-failures", "the samples are too few for a close figure, and the interval too is rough"));
        }
        if (learning.model().undefined().isPresent()) {
            estimate.note("the model had no value at some far points, too unlikely to move pf by 1%");
        }
        return evidence.into(estimate, side, probability());
    }
}

package io.betapoint.method.guided;

import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.algorithms.region.RegionSearch;
import io.betapoint.api.method.Context;
import io.betapoint.numerics.Vectors;
import java.util.Comparator;
import java.util.List;

/**
 * Trains the surrogate in batches, for as long as that is cheaper than a longer check would be. The last batch is a
 * pilot of the check: it tests the surrogate exactly as that will be used.
 *
 * <p>The sizes here were chosen on the public benchmark problems and on generated problems with several modes.
 */
final class TrainingSchedule {
    /** A check of this many calls is not worth shortening, since it takes about as many in any case. */
    private static final int CHEAP_CHECK = 160;

    /** A batch must cut the expected check to this share, and by its own size, to count as progress. */
    private static final double MIN_PROGRESS = 0.85;

    /** After two batches without progress, training goes on only if the check costs this many times the training. */
    private static final double STALLED_COST_RATIO = 5;

    private static final int MAX_STALLS = 5;

    /** A batch has this many calls more than the widest branch has inputs, or a quarter of the samples so far. */
    private static final int MIN_BATCH = 10;

    /** This bounds the time of fitting where many branches each take their own points. */
    private static final int MAX_SAMPLES = 1500;

    /** A pilot this large puts about six calls in a tenth of the region, and so meets an error of that size. */
    private static final int PILOT = 40;

    /** A pilot sends the surrogate back to learn if it calls for this many times the expected check. */
    private static final double MAX_PILOT_EXCESS = 3;

    private static final int MAX_PILOTS = 5;

    /** A further tangent plane costs a gradient and about this many calls to find its place. */
    private static final int PLANE_OVERHEAD = 30;

    /** A further plane is tried only where the check would cost this many times as much as the plane. */
    private static final double PLANE_PAYOFF = 8;

    /** After this many further planes in a row have not helped, the error is put down to roughness. */
    private static final int MAX_IDLE_PLANES = 3;

    /** A further plane is placed by one of this many latest samples. */
    private static final int RECENT_SAMPLES = 60;

    /** A sample that the surrogate too has misplaced is preferred by this factor. */
    private static final double WRONG_SIDE_PREFERENCE = 10;

    private final AdaptiveSurrogate model;
    private final RegionSearch search;
    private final Context context;
    private final double target;
    /** The least size of the check that was expected since the surrogate was last built or refuted. */
    private double least = Double.POSITIVE_INFINITY;

    private double leastBeforePlane = Double.POSITIVE_INFINITY;
    private int stalls;
    private int idlePlanes;

    TrainingSchedule(AdaptiveSurrogate model, RegionSearch search, Context context) {
        this.model = model;
        this.search = search;
        this.context = context;
        this.target = context.analysis().cov();
    }

    /** Returns the cov of pf to expect from one model call of the check. Half of the budget is left for that. */
    double train() {
        long reserve = context.remainingCalls() / 2;
        least = Double.POSITIVE_INFINITY;
        int pilots = 0;
        while (true) {
            CandidatePool pool = model.fit();
            double needed = callsFor(pool.unitCov());
            int size = batchSize();
            stalls = needed < Math.min(least - size, MIN_PROGRESS * least) ? 0 : stalls + 1;
            least = Math.min(least, needed);
            if (context.remainingCalls() - Math.max(size, PILOT) < reserve) {
                return pool.unitCov();
            }
            int round = context.analysis().batch();
            boolean cheap = needed
                    < Math.max(
                            CHEAP_CHECK + Math.min(round / 2, CHEAP_CHECK),
                            model.samples().size());
            if (cheap && round >= PILOT) {
                // A pilot would cost a round of its own, and the check's first round tests the surrogate as well.
                return pool.unitCov();
            }
            if (!cheap && wantsPlane(pool, needed) && addPlane()) {
                rebuild();
                continue;
            }
            boolean pilot = cheap || isExhausted(needed);
            CheckBatch batch = model.call(pool, pilot ? filled(Math.max(PILOT, size)) : size);
            boolean newRegion = model.accountForSurprises(batch.samples());
            if (pilot && !newRegion) {
                double seen = seenUnitCov(pool, batch);
                if (callsFor(seen) < MAX_PILOT_EXCESS * Math.max(needed, CHEAP_CHECK) || ++pilots > MAX_PILOTS) {
                    model.keep(batch.samples());
                    return Math.max(pool.unitCov(), Math.min(seen, 2 * pool.unitCov()));
                }
                least = Double.POSITIVE_INFINITY;
            }
            model.learn(batch.samples());
            if (newRegion) {
                rebuild();
            }
            context.progress(
                    "learning", model.samples().size(), (long) model.samples().size() + size);
        }
    }

    private void rebuild() {
        least = Double.POSITIVE_INFINITY;
        model.rebuild();
    }

    private double callsFor(double unitCov) {
        return Math.pow(unitCov / target, 2);
    }

    private int batchSize() {
        int widest = model.surrogate().branches().stream()
                .mapToInt(BranchSurrogate::samplesForProgress)
                .max()
                .orElseThrow();
        return filled(Math.max(MIN_BATCH + widest, model.samples().size() / 4));
    }

    private int filled(int size) {
        return (int) Math.min(CandidatePool.MAX_CHOSEN, RoundSize.filled(size, context));
    }

    private boolean isExhausted(double needed) {
        int samples = model.samples().size();
        return (stalls >= 2 && needed < STALLED_COST_RATIO * samples)
                || stalls >= MAX_STALLS
                || samples >= MAX_SAMPLES
                || model.surrogate().branches().stream().anyMatch(branch -> branch.size() >= BranchKriging.MAX_POINTS);
    }

    /** The cov of pf for one call, as a batch shows it. Infinite if the batch takes away all of the surrogate's pf. */
    private double seenUnitCov(CandidatePool pool, CheckBatch batch) {
        double probability = pool.probability() + Math.min(0, batch.correction());
        return probability > 0
                ? Vectors.norm(batch.terms()) * Math.sqrt(batch.terms().length) / pool.pf(probability)
                : Double.POSITIVE_INFINITY;
    }

    /** Only a further plane can mend an error that lies in the directions that the surrogate leaves out. */
    private boolean wantsPlane(CandidatePool pool, double needed) {
        boolean pays = needed > PLANE_PAYOFF * (PLANE_OVERHEAD + search.origin().u().length);
        if (!pays || stalls == 0 || (stalls == 1 && !pool.isErrorMostlyNoise())) {
            return false;
        }
        idlePlanes = least < MIN_PROGRESS * leastBeforePlane ? Math.min(idlePlanes, 1) : idlePlanes + 1;
        leastBeforePlane = Math.min(least, leastBeforePlane);
        return idlePlanes < MAX_IDLE_PLANES;
    }

    /** Linearizes the surface beside the likely sample that the planes put furthest on the wrong side. */
    private boolean addPlane() {
        List<ModelSample> samples = model.samples();
        return samples.subList(Math.max(0, samples.size() - RECENT_SAMPLES), samples.size()).stream()
                .max(Comparator.comparingDouble(this::misplacement))
                .filter(sample -> misplacement(sample) > 0)
                .map(sample -> search.refine(sample.call()))
                .orElse(false);
    }

    private double misplacement(ModelSample sample) {
        boolean wrongSide = sample.occurs(model.side()) != (sample.forecast().mean() < 0);
        return (wrongSide ? WRONG_SIDE_PREFERENCE : 1)
                * Math.sqrt(sample.candidate().weight())
                * search.misplacement(sample.call());
    }
}

package io.betapoint.coordinator.lifetime;

import io.betapoint.coordinator.evaluation.ParallelTasks;
import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.instant.PointEvaluator;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import java.util.ArrayList;
import java.util.List;

/** Draws lives on all threads, and checks chosen ones on the real model in shared rounds of calls. */
final class LifeSampler {
    /** A formula is evaluated at this many instants of a life beside those with the least margins so far. */
    private static final int FORMULA_RUNNERS_UP = 48;

    /** A costly model is seldom called at more than two or three instants of a life, which these leave room for. */
    private static final int MODEL_RUNNERS_UP = 12;

    /** At this many instants a life, sampling a formula takes about a minute. */
    private static final int MAX_FORMULA_RUNNERS_UP = 5000;

    /** The loads of one batch take about this many values, which is half a second's work. */
    private static final double MAX_BATCH_WORK = 3e7;

    /** A batch holds at most this many numbers, which take 80 MB. */
    private static final double MAX_BATCH_NUMBERS = 1e7;

    /** An instant takes about this many numbers of memory beside its loads. */
    private static final int NUMBERS_PER_INSTANT = 12;

    /** A smaller batch would give too rough a cov to stop on. */
    private static final int MIN_BATCH = 200;

    /** A task draws this many lives, so that taking it costs little. */
    private static final int TASK_LIVES = 32;

    private final LifeModel model;
    private final GaussianMap map;
    private final PointEvaluator evaluator;
    private final long seed;
    private long drawn;
    private int runnersUp;

    LifeSampler(LifeModel model, GaussianMap map) {
        this.model = model;
        this.map = map;
        evaluator = new PointEvaluator(model.g(), model.failedCalls());
        seed = Seeds.derive(model.analysis().seed(), -3);
        runnersUp = model.isFormula() ? FORMULA_RUNNERS_UP : MODEL_RUNNERS_UP;
    }

    /** Lets checks look at more instants. False if they see every segment already, or as many as they ever will. */
    boolean widen(int segments) {
        int before = runnersUp;
        runnersUp = Math.min(8 * runnersUp, model.isFormula() ? MAX_FORMULA_RUNNERS_UP : FORMULA_RUNNERS_UP);
        return before < Math.min(segments, runnersUp);
    }

    boolean isWidened() {
        return runnersUp > (model.isFormula() ? FORMULA_RUNNERS_UP : MODEL_RUNNERS_UP);
    }

    /** The wanted number of lives, or as many as the time and the memory of one batch allow. */
    int batchSize(PlaneSurrogate surrogate, int wanted) {
        int instants =
                model.isFormula() ? Math.min(runnersUp, surrogate.timeline().size()) : 0;
        double numbers = model.space().dimension()
                + instants * (NUMBERS_PER_INSTANT + model.space().loads().size());
        return (int) Math.min(
                wanted, Math.max(MIN_BATCH, Math.min(MAX_BATCH_WORK / surrogate.work(), MAX_BATCH_NUMBERS / numbers)));
    }

    /** Each life has a seed of its own, so the lives are the same on any number of threads. */
    List<SampledLife> draw(LifeDensity density, int count, boolean adapting, boolean withInstants) {
        SampledLife[] lives = new SampledLife[count];
        long first = drawn;
        drawn += count;
        ParallelTasks.run(
                model.analysis().threads(), (count + TASK_LIVES - 1) / TASK_LIVES, Object::new, (none, task) -> {
                    model.budget().checkCancelled();
                    for (int s = (int) task * TASK_LIVES; s < Math.min(count, (task + 1) * TASK_LIVES); s++) {
                        long own = Seeds.derive(seed, first + s);
                        lives[s] = density.draw(
                                own, adapting, margins -> withInstants ? instants(margins, own) : List.of());
                    }
                });
        return List.of(lives);
    }

    private List<CriticalInstant> instants(LifeMargins margins, long ofLife) {
        List<CriticalInstant> instants = margins.criticalInstants(runnersUp);
        instants.addAll(margins.auditInstants(new RandomStream(Seeds.derive(ofLife, 6))));
        return instants;
    }

    /** The same life with its instants, for which it is drawn again unless it has them. */
    SampledLife withInstants(LifeDensity density, SampledLife life) {
        return life.instants().isEmpty()
                ? density.draw(life.seed(), false, margins -> instants(margins, life.seed()))
                : life;
    }

    /** The lives' lasting variables as points u. */
    List<double[]> points(List<SampledLife> lives) {
        return lives.stream().map(life -> map.apply(life.lasting())).toList();
    }

    /** Completes the checks. Each round takes the next instants of all lives, so that a cluster runs them together. */
    void run(List<LifeCheck> checks, PlaneErrors errors) {
        // The points of this many lives of a formula stay in the cache of the processor.
        int together = model.isFormula() ? Math.max(1, 1000 / model.space().dimension()) : checks.size();
        for (int from = 0; from < checks.size(); from += together) {
            List<LifeCheck> open = checks.subList(from, Math.min(checks.size(), from + together));
            while (!open.isEmpty()) {
                open = advance(open, errors);
            }
        }
    }

    private List<LifeCheck> advance(List<LifeCheck> checks, PlaneErrors errors) {
        List<LifeCheck> open = new ArrayList<>();
        List<int[]> wanted = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        for (LifeCheck check : checks) {
            int[] indices = check.next(errors, model.isFormula());
            if (indices.length > 0) {
                open.add(check);
                wanted.add(indices);
                double[] lasting = map.apply(check.life().lasting());
                for (int index : indices) {
                    CriticalInstant instant = check.instant(index);
                    points.add(model.space()
                            .fix(
                                    instant.point(lasting, model.space()),
                                    model.timeOfCall(instant.time()),
                                    instant.acting()));
                }
            }
        }
        double[] values = evaluator.values(points);
        int next = 0;
        for (int k = 0; k < open.size(); k++) {
            for (int index : wanted.get(k)) {
                open.get(k).record(index, values[next++]);
            }
        }
        return open;
    }
}

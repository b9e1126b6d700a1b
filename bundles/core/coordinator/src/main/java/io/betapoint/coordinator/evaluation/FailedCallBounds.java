package io.betapoint.coordinator.evaluation;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Interval;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.FailureProbability;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Bounds pf when some model calls fail, for {@code --on-error bound}.
 *
 * <p>The method first runs with g at minus infinity wherever a call fails, which gives the upper bound. If any call did
 * fail, it runs again with plus infinity for the lower bound. The second run calls the model only at points that the
 * first did not visit.
 */
final class FailedCallBounds {
    /**
     * Bounds the memory at some tens of megabytes. A model that is called more often than this is cheap enough to call
     * again.
     */
    private static final int MAX_STORED_POINTS = 1 << 18;

    /** Bounds the memory at 128 MB where each point has hundreds of modes. */
    private static final int MAX_STORED_VALUES = 1 << 24;

    /**
     * The normal quantile of a two-sided 95% interval, which converts the widened interval to a coefficient of
     * variation.
     */
    private static final double Z_95 = 1.96;

    private final CallBudget budget;
    private final FailedCalls failed;
    private final Map<PointHash, double[]> firstRun = new ConcurrentHashMap<>();
    private volatile boolean overflowed;
    private volatile boolean inSecondRun;

    FailedCallBounds(CallBudget budget, FailedCalls failed) {
        this.budget = budget;
        this.failed = failed;
    }

    /**
     * Runs the method once or twice, and combines the estimates.
     *
     * @param run must build a new g(u) each time
     */
    Estimate bound(Supplier<Estimate> run) {
        Estimate upper = attempt(run);
        if (failed.count() == 0) {
            return upper;
        }
        if (overflowed) {
            firstRun.clear();
        }
        inSecondRun = true;
        budget.credit(firstRun.size());
        Estimate lower = attempt(run);
        budget.endCredit();
        return combine(lower, upper);
    }

    private Estimate attempt(Supplier<Estimate> run) {
        try {
            return run.get();
        } catch (BetapointException e) {
            // A method may throw on the infinite value of a failed call, which makes this run inconclusive. Any other
            // error, such as a full disk, ends the analysis.
            if (failed.count() == 0
                    || !(e instanceof ModelFailedException || e.getCause() instanceof RuntimeException)) {
                throw e;
            }
            return Estimate.inconclusive(new Warning(
                    "needs-values",
                    "the method cannot go on without a value that failed (" + e.getMessage()
                            + "); use one that samples"));
        }
    }

    private Estimate combine(Estimate lower, Estimate upper) {
        Estimate shown = Double.isNaN(upper.pf()) && !Double.isNaN(lower.pf()) ? lower : upper;
        Estimate.Builder both = shown.toBuilder();
        String ways = "; pf is " + formatPf(upper) + " with them counted as failures, and " + formatPf(lower)
                + " with them counted as safe";
        if (upper.interval().isEmpty() && lower.interval().isEmpty()) {
            ways += ", but only sampling can tell how much probability they stand for";
        } else {
            // A run without an interval gives no bound, so its side extends to 0 or 1.
            Interval low = lower.interval().orElse(new Interval(0, 0));
            Interval high = upper.interval().orElse(new Interval(1, 1));
            Interval wide = new Interval(Math.min(low.lower(), high.lower()), Math.max(low.upper(), high.upper()));
            both.sampled(wide, Math.max(shown.cov(), (wide.upper() - wide.lower()) / (2 * Z_95 * shown.pf())));
            if (shown.status() == Status.VERIFIED && !high.contains(lower.pf())) {
                both.status(Status.APPROXIMATE);
            }
        }
        if (Double.isNaN(upper.pf()) || Double.isNaN(lower.pf())) {
            both.status(Status.INCONCLUSIVE);
            Set<String> given =
                    shown.warnings().stream().map(Warning::code).collect(Collectors.toCollection(HashSet::new));
            for (Warning reason : (Double.isNaN(lower.pf()) ? lower : upper).warnings()) {
                if (given.add(reason.code())) {
                    both.warning(reason);
                }
            }
        }
        return both.warning(new Warning("failed-calls", failed.summary() + ways + failed.example()))
                .figure(FailedCalls.COUNT, (double) failed.count())
                .build();
    }

    private static String formatPf(Estimate estimate) {
        return Double.isNaN(estimate.pf())
                ? "unknown"
                : FailureProbability.ofPf(estimate.pf()).toString();
    }

    /** Evaluates a block on a model that gives NaN for a failed call, and replaces each NaN by this run's infinity. */
    void evaluate(Block u, Block outputs, Evaluator model) {
        if (inSecondRun && !firstRun.isEmpty()) {
            replay(u, outputs, model);
        } else {
            model.evaluate(u, outputs);
            for (int s = 0; s < u.size() && !inSecondRun && !overflowed; s++) {
                firstRun.put(PointHash.of(u.point(s)), outputs.point(s));
                if (firstRun.size() > Math.min(MAX_STORED_POINTS, MAX_STORED_VALUES / outputs.variables())) {
                    overflowed = true;
                }
            }
        }
        for (int row = 0; row < outputs.variables(); row++) {
            double[] values = outputs.row(row);
            for (int s = 0; s < u.size(); s++) {
                if (Double.isNaN(values[s])) {
                    values[s] = inSecondRun ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
                }
            }
        }
    }

    private void replay(Block u, Block outputs, Evaluator model) {
        List<Integer> unknown = new ArrayList<>();
        for (int s = 0; s < u.size(); s++) {
            double[] known = firstRun.get(PointHash.of(u.point(s)));
            // The split and the unsplit limit state have different numbers of outputs.
            if (known == null || known.length != outputs.variables()) {
                unknown.add(s);
            } else {
                outputs.setPoint(s, known);
            }
        }
        budget.credit((long) unknown.size() - u.size());
        if (!unknown.isEmpty()) {
            Block rest = Block.of(u.variables(), unknown.size());
            Block values = Block.of(outputs.variables(), unknown.size());
            IntStream.range(0, rest.size()).forEach(k -> rest.setPoint(k, u.point(unknown.get(k))));
            model.evaluate(rest, values);
            IntStream.range(0, rest.size()).forEach(k -> outputs.setPoint(unknown.get(k), values.point(k)));
        }
    }
}

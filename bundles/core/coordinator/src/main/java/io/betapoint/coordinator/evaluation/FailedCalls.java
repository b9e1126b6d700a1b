package io.betapoint.coordinator.evaluation;

import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.api.Analysis;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Status;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Applies {@code --on-error} to the model calls of one analysis that fail or give NaN, and reports them in its result.
 * Any thread may use it.
 */
public final class FailedCalls {
    /** The figure of an estimate that gives the number of failed calls. */
    static final String COUNT = "failed_calls";

    /**
     * A model that fails at this many calls and at no other gives a value is taken to be broken. A structure that
     * collapses at half of all points does so once in 65,000 runs.
     */
    private static final int MAX_FAILURES_WITHOUT_VALUE = 16;

    private final boolean bound;
    private final boolean fail;
    private final CallBudget budget;
    private final AtomicInteger tolerating = new AtomicInteger();
    private Optional<FailedCallBounds> bounds = Optional.empty();
    private volatile boolean sawValue;
    private long count;
    private String example = "";
    private long exampleRank = Long.MAX_VALUE;

    public FailedCalls(Analysis analysis, CallBudget budget) {
        this.bound = analysis.boundedErrors();
        this.fail = analysis.errorsAreFailures();
        this.budget = budget;
    }

    /** Whether g is infinite at a failed call, where it would otherwise throw. */
    public boolean areCounted() {
        return bound || fail;
    }

    /** Whether a failed call ends the analysis, so that no further call of its block should be started. */
    public boolean areFatal() {
        return !areCounted() && tolerating.get() == 0;
    }

    /** As {@link Context#toleratingFailedCalls}. */
    public <T> T tolerating(Supplier<T> work) {
        tolerating.incrementAndGet();
        try {
            return work.get();
        } finally {
            tolerating.decrementAndGet();
        }
    }

    /**
     * Runs a method, and adds the failed calls to its estimate.
     *
     * @param run must build a new g(u) each time, since {@code --on-error bound} runs it again after a failed call
     */
    public Estimate account(Supplier<Estimate> run) {
        if (bound) {
            bounds = Optional.of(new FailedCallBounds(budget, this));
            return bounds.get().bound(run);
        }
        Estimate estimate = run.get();
        if (count() == 0) {
            return estimate;
        }
        if (estimate.status() != Status.INCONCLUSIVE) {
            requireValue(1);
        }
        Estimate.Builder reported = estimate.toBuilder().figure(COUNT, (double) count());
        if (!fail) {
            return reported.note(summary() + ", and the method went on without them" + example())
                    .build();
        }
        Double share = estimate.figures().get(FailedCallShare.FIGURE);
        String part = share == null
                ? "; this method cannot tell their share of pf"
                : String.format(Locale.ROOT, "; they make up about %.0f%% of pf", 100 * share);
        return reported.note(summary() + ", and count as failures of the structure" + part + example())
                .build();
    }

    synchronized long count() {
        return count;
    }

    String summary() {
        return String.format(Locale.ROOT, "%,d of %,d calls failed", count(), budget.calls());
    }

    synchronized String example() {
        return ". One of them: " + example;
    }

    /**
     * Counts a failed call. The example for the result is the one with the least hash, so that it does not depend on
     * the order of the threads.
     */
    synchronized void report(double[] x, Supplier<String> message) {
        count++;
        long rank = PointHash.of(x).low();
        if (rank <= exampleRank) {
            exampleRank = rank;
            example = message.get();
        }
    }

    /** Records that a call gave a value. */
    void reportValue() {
        sawValue = true;
    }

    /** Evaluates a block on a model that gives NaN for a failed call, and puts in what such a call counts as. */
    void evaluate(Block u, Block outputs, Evaluator model) {
        if (bounds.isPresent()) {
            bounds.get().evaluate(u, outputs, model);
            return;
        }
        model.evaluate(u, outputs);
        for (int s = 0; fail && s < u.size(); s++) {
            if (Double.isNaN(outputs.row(0)[s])) {
                // The structure has failed as a whole, so every mode of a system has.
                for (int row = 0; row < outputs.variables(); row++) {
                    outputs.row(row)[s] = Double.NEGATIVE_INFINITY;
                }
            }
        }
        if (fail) {
            requireValue(MAX_FAILURES_WITHOUT_VALUE);
        }
    }

    /** Refuses to take a model that never runs for a structure that always fails. */
    private void requireValue(int failures) {
        if (!sawValue && count() >= failures) {
            throw new ModelFailedException("no call of the model has given a value" + example(), null);
        }
    }
}

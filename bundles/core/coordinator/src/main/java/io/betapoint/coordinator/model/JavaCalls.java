package io.betapoint.coordinator.model;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import io.betapoint.api.Point;
import io.betapoint.api.Points;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.model.Block;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.FailedCalls;
import io.betapoint.coordinator.evaluation.PointHash;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the Java code of a limit state or a model. It holds the code's lock, stops between calls, and reports an
 * exception with the point at which it was thrown. The model that uses it offers it as an ability.
 */
public final class JavaCalls {
    /** A block that has lasted this long reports its own progress, since its method cannot until it is over. */
    private static final long SLOW_BLOCK_NANOS = 500_000_000;

    private final String subject;
    private final Optional<Lock> lock;
    private final boolean batch;

    /** The failed calls that have left NaN in a block, until {@link #takeFailures} collects them. */
    private final Map<PointHash, Deque<ModelFailedException>> failures = new HashMap<>();

    private volatile boolean hasFailures;
    private Optional<CallBudget> budget = Optional.empty();
    private BooleanSupplier cancelled = () -> false;
    private BooleanSupplier failuresAreFatal = () -> true;

    /** Takes as {@code subject} what a message calls the code, such as "the model". */
    JavaCalls(String subject, Optional<Lock> lock, boolean batch) {
        this.subject = subject;
        this.lock = lock;
        this.batch = batch;
    }

    /** Whether the code must get all the points of a block in one call. */
    public boolean isBatch() {
        return batch;
    }

    /** Lets a batch see that the analysis has been cancelled. */
    public void watch(CallBudget analysis) {
        cancelled = analysis::isCancelled;
    }

    /** Sets the rules for blocks that the budget has been charged for. Without them, any exception ends its block. */
    public void obey(CallBudget charged, FailedCalls failedCalls) {
        budget = Optional.of(charged);
        failuresAreFatal = failedCalls::areFatal;
    }

    /** Runs code that writes the outputs of the point which it is given. Returns the failures by their slots. */
    Map<Integer, ModelFailedException> each(NamedBlock points, Block outputs, ObjIntConsumer<Point> code) {
        NamedBlock.Cursor cursor = points.point(0);
        long start = System.nanoTime();
        boolean slow = false;
        Map<Integer, ModelFailedException> failed = new HashMap<>();
        lock.ifPresent(Lock::lock);
        try {
            for (int s = 0; s < points.size(); s++) {
                // Reading the clock at every point would cost a fast model as much as the call itself.
                slow = slow || (Integer.bitCount(s) == 1 && System.nanoTime() - start > SLOW_BLOCK_NANOS);
                beforeCall(s, points.size(), slow);
                cursor.moveTo(s);
                try {
                    code.accept(cursor, s);
                } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
                    BetapointException failure = failure(subject, cursor::describe, e);
                    if (!(failure instanceof ModelFailedException ofPoint) || failuresAreFatal.getAsBoolean()) {
                        throw failure;
                    }
                    failed.put(s, ofPoint);
                }
            }
        } finally {
            lock.ifPresent(Lock::unlock);
        }
        return cleared(outputs, failed);
    }

    private void beforeCall(int made, int charged, boolean slow) {
        if (budget.isPresent()) {
            try {
                if (slow) {
                    budget.get().progress("model calls", made, charged);
                }
                budget.get().checkCancelled();
            } catch (StoppedException stop) {
                budget.get().settle(0, charged - made);
                throw stop;
            }
        }
    }

    /** Runs code that returns a row for each output, with one entry a point. Returns as {@link #each} does. */
    Map<Integer, ModelFailedException> all(NamedBlock points, Block outputs, Function<Points, double[][]> code) {
        Supplier<String> where = () -> points.size() == 1
                ? points.point(0).describe()
                : points.size() + " points, of which the first is "
                        + points.point(0).describe();
        points.cancelWhen(cancelled);
        double[][] rows;
        try {
            rows = table(subject, call(subject, where, () -> code.apply(points)), outputs.variables(), points.size());
        } catch (StoppedException stop) {
            budget.ifPresent(charged -> charged.settle(0, points.size()));
            throw stop;
        }
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, outputs.row(row), 0, points.size());
        }
        Map<Integer, ModelFailedException> failed = new HashMap<>();
        points.failures()
                .forEach((slot, cause) -> failed.put(
                        slot,
                        new ModelFailedException(
                                subject + " failed at " + points.point(slot).describe() + ": "
                                        + Objects.requireNonNullElse(cause.getMessage(), cause.toString()),
                                cause)));
        return cleared(outputs, failed);
    }

    <T> @Nullable T call(String what, Supplier<String> where, Supplier<@Nullable T> code) {
        lock.ifPresent(Lock::lock);
        try {
            return code.get();
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            throw failure(what, where, e);
        } finally {
            lock.ifPresent(Lock::unlock);
        }
    }

    private static BetapointException failure(String what, Supplier<String> where, Throwable thrown) {
        return thrown instanceof BetapointException own
                ? own
                : new ModelFailedException(what + " threw " + thrown + " at " + where.get(), thrown);
    }

    private static Map<Integer, ModelFailedException> cleared(
            Block outputs, Map<Integer, ModelFailedException> failed) {
        for (int slot : failed.keySet()) {
            IntStream.range(0, outputs.variables()).forEach(row -> outputs.row(row)[slot] = Double.NaN);
        }
        return failed;
    }

    /** Keeps a block's failures by their points, since an evaluator cannot return them and its block may be a slice. */
    void keepFailures(Block x, Map<Integer, ModelFailedException> failed) {
        failed.forEach((slot, failure) -> keep(PointHash.of(x.point(slot)), failure));
    }

    private synchronized void keep(PointHash point, ModelFailedException failure) {
        failures.computeIfAbsent(point, any -> new ArrayDeque<>()).add(failure);
        hasFailures = true;
    }

    /** The failed calls of a block that has just been evaluated, by their slots. */
    public Map<Integer, ModelFailedException> takeFailures(Block x) {
        Map<Integer, ModelFailedException> taken = new HashMap<>();
        for (int s = 0; hasFailures && s < x.size(); s++) {
            int slot = s;
            take(PointHash.of(x.point(s))).ifPresent(failure -> taken.put(slot, failure));
        }
        return taken;
    }

    private synchronized Optional<ModelFailedException> take(PointHash point) {
        Deque<ModelFailedException> atPoint = failures.get(point);
        if (atPoint == null) {
            return Optional.empty();
        }
        if (atPoint.size() == 1) {
            failures.remove(point);
            hasFailures = !failures.isEmpty();
        }
        return Optional.of(atPoint.remove());
    }

    /** A wrong count would recur at every point, so it is bad input and not a failed call that an analysis may skip. */
    static double[] numbers(String what, double @Nullable [] numbers, int count) {
        if (numbers == null || numbers.length != count) {
            throw new BadInputException(
                    Place.NONE,
                    what + " must return " + count + " numbers, but returned "
                            + (numbers == null ? "null" : numbers.length));
        }
        return numbers;
    }

    static double[][] table(String what, double @Nullable [][] rows, int outputs, int columns) {
        if (rows == null || rows.length != outputs) {
            throw new BadInputException(
                    Place.NONE,
                    what + " must return a row for each of " + outputs + " outputs, but returned "
                            + (rows == null ? "null" : rows.length + " rows"));
        }
        for (double[] row : rows) {
            numbers(outputs == 1 ? what : "each row of " + what, row, columns);
        }
        return rows;
    }
}

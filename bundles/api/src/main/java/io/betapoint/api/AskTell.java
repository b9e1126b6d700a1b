package io.betapoint.api;

import io.betapoint.api.method.StoppedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An analysis whose model the host runs itself. The host asks for calls, runs them where it likes, and tells their
 * outputs in any order and from any thread. The analysis goes on, on a thread of its own, once all have been told.
 *
 * @param <R> what the analysis gives
 */
public final class AskTell<R> implements AutoCloseable {
    /** How often a wait for the host looks whether the analysis has been cancelled, as by stopping Betapoint. */
    private static final long POLL_MILLIS = 50;

    private final Names outputs;
    private final Monitor monitor;
    private final Thread thread;
    private final List<Call> unasked = new ArrayList<>();
    private int untold;
    private long nextId;
    private volatile boolean cancelled;
    private boolean finished;
    private @Nullable R result;
    private @Nullable Throwable failure;

    private AskTell(Problem problem, Names outputs, Monitor monitor, BiFunction<Problem, Monitor, R> analysis) {
        this.outputs = outputs;
        this.monitor = monitor;
        Problem modelled =
                problem.withModel(JavaModel.ofBatch(outputs, this::await).notThreadSafe());
        this.thread = new Thread(() -> run(() -> analysis.apply(modelled, new Cancellable())), "betapoint-ask-tell");
        // A host that forgets to close this must still be able to exit.
        thread.setDaemon(true);
    }

    /**
     * Starts any analysis, such as a sweep, in this form.
     *
     * @param problem its formulas use the outputs by name
     * @param analysis it must analyse the problem that it is given, under the monitor that it is given
     */
    public static <R> AskTell<R> start(
            Problem problem, Names outputs, Monitor monitor, BiFunction<Problem, Monitor, R> analysis) {
        AskTell<R> started = new AskTell<>(problem, outputs, monitor, analysis);
        started.thread.start();
        return started;
    }

    /**
     * Waits for calls that have not been asked for yet. Empty once the analysis has ended. The next ones come only
     * after all earlier ones have been told, so a host with one thread must tell before it asks again.
     */
    public synchronized List<Call> ask() throws InterruptedException {
        while (unasked.isEmpty() && !finished) {
            wait();
        }
        return poll();
    }

    /** The calls that have not been asked for yet, without waiting. */
    public synchronized List<Call> poll() {
        List<Call> calls = List.copyOf(unasked);
        unasked.clear();
        return calls;
    }

    public synchronized boolean isDone() {
        return finished;
    }

    /**
     * The result, or the exception with which the analysis has ended.
     *
     * @throws IllegalStateException if it has not ended
     */
    public synchronized R result() {
        if (!finished) {
            throw new IllegalStateException("the analysis has not ended; ask until no call comes, or close it");
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return Objects.requireNonNull(result);
    }

    /** Cancels the analysis if it is still running, and waits for it. {@link #result} then has the estimate so far. */
    @Override
    public void close() {
        synchronized (this) {
            cancelled = true;
            notifyAll();
        }
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Supplier<R> analysis) {
        R found = null;
        Throwable thrown = null;
        try {
            found = analysis.get();
        } catch (RuntimeException | Error e) {
            thrown = e;
        }
        synchronized (this) {
            result = found;
            failure = thrown;
            finished = true;
            notifyAll();
        }
    }

    private synchronized double[][] await(Points points) {
        Names names = points.names();
        double[][] inputs = points.rows();
        int variables = points.point(0).values().length;
        List<Call> calls = IntStream.range(0, points.size())
                .mapToObj(slot -> new Call(
                        this,
                        nextId++,
                        names,
                        variables,
                        Arrays.stream(inputs).mapToDouble(row -> row[slot]).toArray()))
                .toList();
        unasked.addAll(calls);
        untold = calls.size();
        notifyAll();
        try {
            while (untold > 0) {
                if (cancelled || points.cancelled()) {
                    unasked.clear();
                    throw StoppedException.cancelled();
                }
                wait(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw StoppedException.cancelled();
        }
        double[][] rows = new double[outputs.size()][calls.size()];
        for (int slot = 0; slot < calls.size(); slot++) {
            Call call = calls.get(slot);
            if (call.cause != null) {
                points.fail(slot, call.cause);
            }
            for (int row = 0; row < call.told.length; row++) {
                rows[row][slot] = call.told[row];
            }
        }
        return rows;
    }

    private synchronized void tell(Call call, double[] values, @Nullable Throwable cause) {
        if (call.answered) {
            throw new IllegalStateException("call " + call.id + " has been told already");
        }
        call.answered = true;
        call.told = values;
        call.cause = cause;
        if (--untold == 0) {
            notifyAll();
        }
    }

    /** One run of the model. It stays valid, and what it is told after the analysis has ended is ignored. */
    public static final class Call implements Point {
        private final AskTell<?> owner;
        private final long id;
        private final Names names;
        private final int variables;
        private final double[] inputs;
        private boolean answered;
        private double[] told = new double[0];
        private @Nullable Throwable cause;

        private Call(AskTell<?> owner, long id, Names names, int variables, double[] inputs) {
            this.owner = owner;
            this.id = id;
            this.names = names;
            this.variables = variables;
            this.inputs = inputs;
        }

        /** Counts the calls of one analysis from 0. */
        public long id() {
            return id;
        }

        /** The variables, design variables and constants by name, with arrays written out. */
        public Map<String, Double> inputs() {
            return names.map(inputs);
        }

        @Override
        public double get(String name) {
            int index = names.indexOf(name);
            if (index < 0) {
                throw new BadInputException(
                        Place.NONE,
                        "the model asks for " + Spelling.quote(name) + "; "
                                + Spelling.suggest(name, inputs().keySet()));
            }
            return inputs[index];
        }

        @Override
        public double get(String array, int index) {
            return get(array + "[" + index + "]");
        }

        @Override
        public double[] values() {
            return Arrays.copyOf(inputs, variables);
        }

        @Override
        public Names names() {
            return names;
        }

        /** Gives the outputs in their order, with arrays written out. */
        public void tell(double... values) {
            if (values.length != owner.outputs.size()) {
                throw new IllegalArgumentException(
                        "the model has " + owner.outputs.size() + " outputs, but " + values.length + " were told");
            }
            owner.tell(this, values.clone(), null);
        }

        /** Says that the run has failed. The analysis's {@code on_error} decides what follows. */
        public void fail(Throwable reason) {
            owner.tell(this, new double[0], Objects.requireNonNull(reason));
        }
    }

    private final class Cancellable implements Monitor {
        @Override
        public void progress(String stage, long done, long total) {
            monitor.progress(stage, done, total);
        }

        @Override
        public void notice(String message) {
            monitor.notice(message);
        }

        @Override
        public boolean cancelled() {
            return cancelled || monitor.cancelled();
        }
    }
}

package io.betapoint.coordinator.evaluation;

import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.model.JavaCalls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Splits each block of a slow model among the idle threads, so that finite differences, Markov chains and line searches
 * run in parallel as independent samples do. Timing decides only which thread evaluates a point, and never changes a
 * value.
 */
public final class ParallelModel implements Model {
    /** The least work for which a thread is started. Starting one takes of the order of a tenth of this. */
    private static final double MIN_SHARE_NANOS = 1e6;

    /**
     * An allowance for class loading, deducted from the first call so that a fast model is not taken for a slow one.
     */
    private static final long WARM_UP_NANOS = 50_000_000;

    private final Model model;
    private final Semaphore threads;
    private final AtomicLong lastCaller = new AtomicLong();
    private volatile double nanosPerPoint = -1;

    public ParallelModel(Model model, int threads) {
        this.model = model;
        this.threads = new Semaphore(threads);
    }

    /** A formula is too fast to gain from threads, and a Java batch function must get all its points in one call. */
    public static Model whereUseful(Model model, Problem problem, int threads) {
        boolean batch =
                model.ability(JavaCalls.class).filter(JavaCalls::isBatch).isPresent();
        return ModelCaller.isFormula(problem) || batch || threads == 1 ? model : new ParallelModel(model, threads);
    }

    @Override
    public Names outputs() {
        return model.outputs();
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return new ParallelEvaluator(capacity);
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return model.ability(type);
    }

    @Override
    public Optional<String> explain(double[] x) {
        return model.explain(x);
    }

    @Override
    public void close() {
        model.close();
    }

    private void timed(Evaluator evaluator, Block inputs, Block outputs) {
        long start = System.nanoTime() + (nanosPerPoint < 0 ? WARM_UP_NANOS : 0);
        evaluator.evaluate(inputs, outputs);
        nanosPerPoint = (double) Math.max(0, System.nanoTime() - start) / Math.max(1, inputs.size());
    }

    private final class ParallelEvaluator implements Evaluator {
        private final int capacity;
        private final List<Evaluator> evaluators = new ArrayList<>();

        ParallelEvaluator(int capacity) {
            this.capacity = capacity;
            evaluators.add(model.evaluator(capacity));
        }

        @Override
        public void evaluate(Block inputs, Block outputs) {
            long caller = Thread.currentThread().getId();
            // Split only if the previous block came from this thread too. Otherwise several threads are sampling, and
            // one that seems idle is drawing its next block.
            boolean alone = lastCaller.getAndSet(caller) == caller;
            double wanted = alone ? Math.min(inputs.size(), inputs.size() * nanosPerPoint / MIN_SHARE_NANOS) : 1;
            threads.acquireUninterruptibly();
            int shares = 1;
            try {
                while (shares + 1 <= wanted && threads.tryAcquire()) {
                    shares++;
                }
                if (shares == 1) {
                    timed(evaluators.get(0), inputs, outputs);
                } else {
                    share(inputs, outputs, shares);
                }
            } finally {
                threads.release(shares);
            }
        }

        private void share(Block inputs, Block outputs, int shares) {
            while (evaluators.size() < shares) {
                evaluators.add(model.evaluator(capacity));
            }
            Throwable[] failures = new Throwable[shares];
            ScopedThreads.run("model", shares, share -> {
                int from = (int) ((long) inputs.size() * share / shares);
                int to = (int) (inputs.size() * (share + 1L) / shares);
                try {
                    // Copy the outputs as well, so that a point that the model skips keeps its NaN.
                    Block values = slice(outputs, from, to);
                    timed(evaluators.get(share), slice(inputs, from, to), values);
                    for (int row = 0; row < outputs.variables(); row++) {
                        System.arraycopy(values.row(row), 0, outputs.row(row), from, to - from);
                    }
                } catch (RuntimeException | Error e) {
                    failures[share] = e;
                }
            });
            // Rethrow in order, so that the reported point is the one at which a single thread would have failed.
            Arrays.stream(failures).forEach(ScopedThreads::rethrow);
        }

        private static Block slice(Block block, int from, int to) {
            double[][] rows = new double[block.variables()][];
            Arrays.setAll(rows, row -> Arrays.copyOfRange(block.row(row), from, to));
            return Block.over(rows, to - from);
        }
    }
}

package io.betapoint.coordinator.design;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.ScopedThreads;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs several estimates so that their calls share rounds. Each runs on a thread of its own until it wants a call.
 * Calls are made only while all of them wait, by the thread that owns the study, so nothing depends on how fast each
 * computes.
 */
final class EstimateRounds {
    private final ModelCalls calls;
    private final CallBudget budget;
    private final List<Run> runs = new ArrayList<>();
    private final Semaphore computing;
    private final Semaphore paused = new Semaphore(0);

    /** @param threads how many estimates may compute at once */
    EstimateRounds(ModelCalls calls, CallBudget budget, int threads) {
        this.calls = calls;
        this.budget = budget;
        computing = new Semaphore(threads);
    }

    /**
     * Adds an estimate.
     *
     * @param own its budget, from which its exact gradients are counted
     * @param prepare is given the way to wait for calls, and returns the work
     */
    void add(CallBudget own, Function<Consumer<WantedCalls>, Supplier<Estimate>> prepare) {
        runs.add(new Run(own, prepare));
    }

    /** The estimates in order. If some throw, the first of those to do so ends the others. */
    List<Estimate> run() {
        List<Thread> threads = new ArrayList<>();
        Throwable failure = null;
        for (Run run : runs) {
            threads.add(new Thread(run::compute, "betapoint-estimate-" + threads.size()));
            threads.get(threads.size() - 1).start();
        }
        for (int resumed = runs.size(); ; ) {
            paused.acquireUninterruptibly(resumed);
            countGradients();
            for (Run run : runs) {
                failure = failure == null ? run.failure : failure;
            }
            List<Run> waiting = runs.stream().filter(run -> !run.finished).toList();
            if (waiting.isEmpty()) {
                break;
            }
            try {
                if (failure == null) {
                    makeRound(waiting);
                }
            } catch (StoppedException stop) {
                waiting.forEach(run -> run.stop = stop);
            } catch (RuntimeException | Error e) {
                failure = e;
            }
            if (failure != null) {
                waiting.forEach(
                        run -> run.stop = new StoppedException(new Warning("cancelled", "another estimate failed")));
            }
            List<Run> ready = waiting.stream().filter(Run::isReady).toList();
            ready.forEach(run -> run.resume.release());
            resumed = ready.size();
        }
        threads.forEach(ScopedThreads::await);
        ScopedThreads.rethrow(failure);
        return runs.stream().map(run -> Objects.requireNonNull(run.estimate)).toList();
    }

    private void countGradients() {
        long total = 0;
        long most = 0;
        for (Run run : runs) {
            long taken = run.own.gradientCalls() - run.countedGradients;
            run.countedGradients += taken;
            total += taken;
            most = Math.max(most, taken);
        }
        budget.recordGradients(total, most);
    }

    /**
     * Serves the smallest requests first, since they are the steps of searches that need many rounds. Larger ones fill
     * the free slots, and wait with their rest for a later round.
     */
    private void makeRound(List<Run> waiting) {
        List<Run> smallestFirst = waiting.stream()
                .sorted(Comparator.comparingInt(run -> run.wanted.calls.size()))
                .toList();
        int batch = budget.batch();
        int least = smallestFirst.get(0).wanted.calls.size();
        long slots = batch == 1 ? Long.MAX_VALUE : (long) batch * ((least + batch - 1) / batch);
        WantedCalls round = new WantedCalls();
        Set<CallRequest> affordable = new HashSet<>();
        for (Run run : smallestFirst) {
            List<CallRequest> further = run.wanted.calls.stream()
                    .filter(call -> !affordable.contains(call))
                    .toList();
            if (ModelCalls.counted(further) > budget.remaining() - affordable.size()) {
                // Only the first is sure not to fit. Any other is looked at again after the calls before it.
                if (affordable.isEmpty()) {
                    run.stop = budget.exhausted(further.size());
                }
                continue;
            }
            affordable.addAll(further);
            further.stream().limit(slots - round.calls.size()).forEach(round.calls::add);
        }
        round.fatal = waiting.size() == 1 && waiting.get(0).wanted.fatal;
        calls.forgetOldest();
        calls.make(round);
    }

    /** One estimate. The semaphores order every access to its fields. */
    private final class Run {
        final CallBudget own;
        final Supplier<Estimate> work;
        final Semaphore resume = new Semaphore(0);
        WantedCalls wanted = new WantedCalls();
        long countedGradients;
        boolean finished;

        @Nullable
        StoppedException stop;

        @Nullable
        Estimate estimate;

        @Nullable
        Throwable failure;

        Run(CallBudget own, Function<Consumer<WantedCalls>, Supplier<Estimate>> prepare) {
            this.own = own;
            work = prepare.apply(this::await);
        }

        void compute() {
            computing.acquireUninterruptibly();
            try {
                estimate = work.get();
            } catch (RuntimeException | Error e) {
                failure = e;
            } finally {
                finished = true;
                computing.release();
                paused.release();
            }
        }

        /** It is synchronized because a method may hand its evaluators to threads of its own. */
        private synchronized void await(WantedCalls asked) {
            wanted = asked;
            computing.release();
            paused.release();
            resume.acquireUninterruptibly();
            computing.acquireUninterruptibly();
            StoppedException reason = stop;
            stop = null;
            if (reason != null) {
                throw reason;
            }
        }

        /** Drops the calls that have been made from those wanted, and says whether the estimate can go on. */
        boolean isReady() {
            boolean failed = wanted.fatal
                    && wanted.calls.stream()
                            .flatMap(call -> calls.outcome(call).stream())
                            .anyMatch(outcome -> outcome.reply().failure().isPresent());
            wanted.calls.removeIf(call -> calls.outcome(call).isPresent());
            return stop != null || failed || wanted.calls.isEmpty();
        }
    }
}

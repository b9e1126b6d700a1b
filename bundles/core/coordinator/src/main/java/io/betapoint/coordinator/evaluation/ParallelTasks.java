package io.betapoint.coordinator.evaluation;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads, each with a state of its own. Of several failures it reports that of the
 * lowest task, which is the one that a single thread would have met.
 */
public final class ParallelTasks {
    private final AtomicLong nextTask = new AtomicLong();
    private long failedTask = Long.MAX_VALUE;
    private volatile @Nullable Throwable failure;

    private ParallelTasks() {}

    /** Returns the state of each thread, with the calling thread's first. */
    public static <S> List<S> run(int threads, long count, Supplier<S> newState, ObjLongConsumer<S> task) {
        ParallelTasks tasks = new ParallelTasks();
        AtomicReferenceArray<S> states = new AtomicReferenceArray<>((int) Math.max(1, Math.min(threads, count)));
        ScopedThreads.run("tasks", states.length(), thread -> {
            long number = count;
            try {
                S state = newState.get();
                states.set(thread, state);
                while (tasks.failure == null && (number = tasks.nextTask.getAndIncrement()) < count) {
                    task.accept(state, number);
                }
            } catch (RuntimeException | Error e) {
                tasks.fail(number, e);
            }
        });
        ScopedThreads.rethrow(tasks.failure);
        return IntStream.range(0, states.length()).mapToObj(states::get).toList();
    }

    private synchronized void fail(long number, Throwable cause) {
        if (number < failedTask) {
            failedTask = number;
            failure = cause;
        }
    }
}

package io.betapoint.coordinator.design;

import io.betapoint.api.BetapointException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs tasks so that their model calls go out together. Each runs until it wants a call that has not been made, is
 * abandoned there, and is begun again after the calls of all have been made.
 */
final class Lockstep {
    private final ModelCalls calls;
    private boolean gathering;

    Lockstep(ModelCalls calls) {
        this.calls = calls;
    }

    /** Whether a task is running. */
    boolean isGathering() {
        return gathering;
    }

    /** Makes the calls at once, or abandons the running task. */
    void await(WantedCalls wanted) {
        if (gathering) {
            throw new TaskPutOff(wanted);
        }
        calls.forgetOldest();
        calls.make(wanted);
    }

    /** Within a task, it passes the calls of all these on as that task's. */
    <T> List<T> run(List<Supplier<T>> tasks) {
        boolean nested = gathering;
        if (!nested) {
            calls.forgetOldest();
        }
        List<T> results = new ArrayList<>(Collections.nCopies(tasks.size(), null));
        BitSet finished = new BitSet();
        while (true) {
            WantedCalls wanted = new WantedCalls();
            for (int k = finished.nextClearBit(0); k < tasks.size(); k = finished.nextClearBit(k + 1)) {
                gathering = true;
                try {
                    results.set(k, tasks.get(k).get());
                    finished.set(k);
                } catch (TaskPutOff task) {
                    wanted.add(task.wanted);
                } finally {
                    gathering = nested;
                }
            }
            if (finished.cardinality() == tasks.size()) {
                return Collections.unmodifiableList(results);
            }
            if (nested) {
                throw new TaskPutOff(wanted);
            }
            calls.make(wanted);
        }
    }

    /** It is one of our own exceptions, so that it passes through a service without being reported as its fault. */
    private static final class TaskPutOff extends BetapointException {
        final transient WantedCalls wanted;

        TaskPutOff(WantedCalls wanted) {
            super("a task of the study was put off until its model calls are made");
            this.wanted = wanted;
        }

        /** A stack trace would cost more than most tasks do. */
        @Override
        public synchronized Throwable fillInStackTrace() {
            return this;
        }
    }
}

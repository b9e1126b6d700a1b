package io.betapoint.coordinator.journal;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The calls that one analysis, sweep or design study has written to its journal. It opens the journal for each model
 * that it builds, and must not take its own calls there for those of an earlier run.
 */
public final class MadeCalls implements AutoCloseable {
    private final Set<Call> calls = ConcurrentHashMap.newKeySet();

    void add(String model, CallRecord call) {
        calls.add(new Call(model, call.key()));
    }

    boolean contains(String model, CallRecord call) {
        return calls.contains(new Call(model, call.key()));
    }

    @Override
    public void close() {
        calls.clear();
    }

    private record Call(String model, CallRecord.Key key) {}
}

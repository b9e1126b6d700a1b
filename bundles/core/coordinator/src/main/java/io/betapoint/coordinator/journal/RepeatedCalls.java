package io.betapoint.coordinator.journal;

import io.betapoint.api.model.Dependencies;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The states of the dependencies that are {@linkplain Dependencies#CALL calls} of a model. Finding one costs a model
 * call, so a sweep or a design study shares them among all the models that it builds.
 */
public final class RepeatedCalls implements AutoCloseable {
    /** Each worker of a cluster offers calls of its own, and every call that is kept costs one in a later run. */
    private static final int MAX_CALLS = 2;

    private final Map<String, String> states = new HashMap<>();

    synchronized String state(String name, UnaryOperator<String> repeat) {
        return states.computeIfAbsent(name, repeat);
    }

    /** Takes the state that a new reply reports, and returns whether its call is one of those that are kept. */
    synchronized boolean keep(String name, String state) {
        if (states.size() < MAX_CALLS) {
            states.putIfAbsent(name, state);
        }
        return state.equals(states.get(name));
    }

    @Override
    public synchronized void close() {
        states.clear();
    }
}

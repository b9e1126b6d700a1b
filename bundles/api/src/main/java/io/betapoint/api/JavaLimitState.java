package io.betapoint.api;

import java.util.function.ToDoubleFunction;

/** A limit state in Java code. Immutable. */
public final class JavaLimitState {
    private final ToDoubleFunction<Point> function;

    private JavaLimitState(ToDoubleFunction<Point> function) {
        this.function = function;
    }

    public static JavaLimitState of(ToDoubleFunction<Point> function) {
        return new JavaLimitState(function);
    }

    public ToDoubleFunction<Point> function() {
        return function;
    }
}

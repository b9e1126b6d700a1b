package io.betapoint.api;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A limit state in Java code: a function of one point or of many, and perhaps its gradient. Immutable. */
public final class JavaLimitState {
    private final @Nullable ToDoubleFunction<Point> function;
    private final @Nullable Function<Points, double[]> batch;
    private final @Nullable Function<Point, double[]> gradient;
    private final @Nullable Function<Point, double[]> designGradient;
    private final @Nullable Lock lock;

    private JavaLimitState(
            @Nullable ToDoubleFunction<Point> function,
            @Nullable Function<Points, double[]> batch,
            @Nullable Function<Point, double[]> gradient,
            @Nullable Function<Point, double[]> designGradient,
            @Nullable Lock lock) {
        this.function = function;
        this.batch = batch;
        this.gradient = gradient;
        this.designGradient = designGradient;
        this.lock = lock;
    }

    public static JavaLimitState of(ToDoubleFunction<Point> function) {
        return new JavaLimitState(Objects.requireNonNull(function), null, null, null, null);
    }

    /** A function that takes all the points that are wanted at once, and returns one value for each. */
    public static JavaLimitState ofBatch(Function<Points, double[]> batch) {
        return new JavaLimitState(null, Objects.requireNonNull(batch), null, null, null);
    }

    /** Adds the exact derivatives by the physical variables, in the order of {@link Point#values}. */
    public JavaLimitState withGradient(Function<Point, double[]> derivatives) {
        return new JavaLimitState(function, batch, Objects.requireNonNull(derivatives), designGradient, lock);
    }

    /**
     * Adds the exact derivatives by the design variables, in the order of their declaration and with arrays written
     * out. They are taken with the random variables' values held, so a variable that only moves a distribution has 0.
     * What a design variable does through a constant that the code reads belongs to them.
     */
    public JavaLimitState withDesignGradient(Function<Point, double[]> derivatives) {
        return new JavaLimitState(function, batch, gradient, Objects.requireNonNull(derivatives), lock);
    }

    /**
     * Marks the code as not thread-safe. Each analysis then calls it from one thread only, and analyses that share the
     * returned object take turns.
     */
    public JavaLimitState notThreadSafe() {
        return new JavaLimitState(function, batch, gradient, designGradient, lock == null ? new ReentrantLock() : lock);
    }

    /** Empty where there is a {@link #batch}. */
    public Optional<ToDoubleFunction<Point>> function() {
        return Optional.ofNullable(function);
    }

    public Optional<Function<Points, double[]>> batch() {
        return Optional.ofNullable(batch);
    }

    public Optional<Function<Point, double[]>> gradient() {
        return Optional.ofNullable(gradient);
    }

    public Optional<Function<Point, double[]>> designGradient() {
        return Optional.ofNullable(designGradient);
    }

    /** The lock to hold while calling code that is not thread-safe. Empty if the code is thread-safe. */
    public Optional<Lock> lock() {
        return Optional.ofNullable(lock);
    }
}

package io.betapoint.api.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The settings of an optimization. Immutable. */
public final class Plan {
    /**
     * Each cycle is a whole deterministic optimization, so a strategy that has not settled after this many is unlikely
     * to.
     */
    private static final int DEFAULT_MAX_CYCLES = 30;

    private final @Nullable String strategy;
    private final @Nullable String optimizer;
    private final int cycles;
    private final boolean verification;
    private final Consumer<Optimum.Step> listener;

    private Plan(
            @Nullable String strategy,
            @Nullable String optimizer,
            int cycles,
            boolean verification,
            Consumer<Optimum.Step> listener) {
        this.strategy = strategy;
        this.optimizer = optimizer;
        this.cycles = cycles;
        this.verification = verification;
        this.listener = listener;
    }

    public static Plan defaults() {
        return new Plan(null, null, DEFAULT_MAX_CYCLES, false, step -> {});
    }

    public Plan withStrategy(String name) {
        return new Plan(name, optimizer, cycles, verification, listener);
    }

    public Plan withOptimizer(String name) {
        return new Plan(strategy, name, cycles, verification, listener);
    }

    public Plan withMaxCycles(int count) {
        if (count < 1) {
            throw new BadInputException(Place.NONE, "max_cycles must be at least 1, but is " + count);
        }
        return new Plan(strategy, optimizer, count, verification, listener);
    }

    /** Whether to check the final design with the method {@code auto}. */
    public Plan withVerification(boolean wanted) {
        return new Plan(strategy, optimizer, cycles, wanted, listener);
    }

    /** Calls the listener after each iteration, on the thread that optimizes. */
    public Plan withListener(Consumer<Optimum.Step> steps) {
        return new Plan(strategy, optimizer, cycles, verification, steps);
    }

    public Optional<String> strategy() {
        return Optional.ofNullable(strategy);
    }

    public Optional<String> optimizer() {
        return Optional.ofNullable(optimizer);
    }

    public int maxCycles() {
        return cycles;
    }

    public boolean verification() {
        return verification;
    }

    public Consumer<Optimum.Step> listener() {
        return listener;
    }
}

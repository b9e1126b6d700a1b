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

    /** Each start is a whole optimization, so a larger number is probably a mistake. */
    private static final int MAX_STARTS = 1000;

    private final @Nullable String strategy;
    private final @Nullable String optimizer;
    private final int cycles;
    private final int starts;
    private final boolean verification;
    private final Consumer<Optimum.Step> listener;

    private Plan(
            @Nullable String strategy,
            @Nullable String optimizer,
            int cycles,
            int starts,
            boolean verification,
            Consumer<Optimum.Step> listener) {
        this.strategy = strategy;
        this.optimizer = optimizer;
        this.cycles = cycles;
        this.starts = starts;
        this.verification = verification;
        this.listener = listener;
    }

    public static Plan defaults() {
        return new Plan(null, null, DEFAULT_MAX_CYCLES, 1, false, step -> {});
    }

    public Plan withStrategy(String name) {
        return new Plan(name, optimizer, cycles, starts, verification, listener);
    }

    public Plan withOptimizer(String name) {
        return new Plan(strategy, name, cycles, starts, verification, listener);
    }

    public Plan withMaxCycles(int count) {
        if (count < 1) {
            throw new BadInputException(Place.NONE, "max_cycles must be at least 1, but is " + count);
        }
        return new Plan(strategy, optimizer, count, starts, verification, listener);
    }

    /**
     * Optimizes from this many designs, the problem's own start and others spread over the bounds, and keeps the best.
     */
    public Plan withStarts(int count) {
        if (count < 1 || count > MAX_STARTS) {
            throw new BadInputException(Place.NONE, "starts must be from 1 to " + MAX_STARTS + ", but is " + count);
        }
        return new Plan(strategy, optimizer, cycles, count, verification, listener);
    }

    /** Whether to check the final design with the method {@code auto}. */
    public Plan withVerification(boolean wanted) {
        return new Plan(strategy, optimizer, cycles, starts, wanted, listener);
    }

    /** Calls the listener after each iteration, on the thread that optimizes. */
    public Plan withListener(Consumer<Optimum.Step> steps) {
        return new Plan(strategy, optimizer, cycles, starts, verification, steps);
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

    public int starts() {
        return starts;
    }

    public boolean verification() {
        return verification;
    }

    public Consumer<Optimum.Step> listener() {
        return listener;
    }
}

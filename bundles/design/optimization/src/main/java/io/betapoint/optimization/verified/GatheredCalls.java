package io.betapoint.optimization.verified;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.design.DesignTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects tasks that call the model, runs them in shared rounds, and keeps the result or the failure of each. */
final class GatheredCalls {
    private final DesignTask owner;
    private final List<Supplier<Runnable>> tasks = new ArrayList<>();

    GatheredCalls(DesignTask owner) {
        this.owner = owner;
    }

    /** Adds a task, which must change nothing outside itself. Its outcome is ready after {@link #run}. */
    <T> Outcome<T> add(Supplier<T> task) {
        Outcome<T> outcome = new Outcome<>();
        tasks.add(() -> {
            try {
                T result = task.get();
                return () -> outcome.result = result;
            } catch (ModelFailedException | BadInputException noValue) {
                if (!isTolerated(noValue, owner.analysis())) {
                    throw noValue;
                }
                return () -> outcome.failure = noValue;
            }
        });
        return outcome;
    }

    /** A run that has crashed ends the optimization, unless the user has said what such a call means. */
    static boolean isTolerated(BetapointException noValue, Analysis analysis) {
        return noValue instanceof NotANumberException
                || noValue instanceof BadInputException
                || analysis.boundedErrors()
                || analysis.errorsAreFailures();
    }

    void run() {
        owner.study().inLockstep(tasks).forEach(Runnable::run);
        tasks.clear();
    }

    /** What a task gave. */
    static final class Outcome<T> {
        private @Nullable T result;
        private @Nullable BetapointException failure;

        /** Throws what the task threw. */
        T get() {
            if (failure != null) {
                throw failure;
            }
            return Objects.requireNonNull(result);
        }

        /** Empty where the model had no value. */
        Optional<T> ifDefined() {
            return Optional.ofNullable(result);
        }
    }
}

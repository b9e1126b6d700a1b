package io.betapoint.api.method;

import io.betapoint.api.ModelFailedException;
import io.betapoint.api.model.Evaluator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * g(u): a function of independent standard normal variables, where failure is a value at or below zero.
 *
 * <p>It counts calls, enforces the budget, and caches values and derivatives, so asking twice costs nothing. Any call
 * may throw {@link StoppedException} or {@link ModelFailedException}, and none returns NaN. Only the thread that runs
 * the method may use it, but its evaluators may be used on other threads.
 */
@ConsumerType
public interface LimitState {
    int dimension();

    /** The values at several points. Asking for them together lets the model take them together. */
    double[] values(List<double[]> points);

    default double value(double[] u) {
        return values(List.of(u))[0];
    }

    /** The derivatives by the chosen variables, in their order: exact if the model has them, else by differences. */
    double[] gradient(double[] u, int[] variables);

    default double[] gradient(double[] u) {
        return gradient(u, IntStream.range(0, dimension()).toArray());
    }

    /** The symmetric matrix of second derivatives by the chosen variables. */
    double[][] hessian(double[] u, int[] variables);

    default double[][] hessian(double[] u) {
        return hessian(u, IntStream.range(0, dimension()).toArray());
    }

    /**
     * A new evaluator with g as its first output. A system writes its {@link Modes} after it, if the block has the
     * rows. It counts calls, and remembers none.
     */
    Evaluator evaluator(int capacity);

    /**
     * How far the value at u may be off, in g's own units, as when a program prints six digits. Zero for a model that
     * is exact. Otherwise it costs a call, unless the value at u is known.
     */
    default double precision(double[] u) {
        return 0;
    }

    /** The step, in standard deviations, that suits a difference of values at u. It grows with {@link #precision}. */
    default double step(double[] u) {
        return 0x1p-11;
    }

    /** The best known starting point for a design-point search. It is the origin by default. */
    default double[] start() {
        return new double[dimension()];
    }

    /** An extra ability of this limit state or of the model behind it. */
    default <T> Optional<T> ability(Class<T> type) {
        return Optional.empty();
    }
}

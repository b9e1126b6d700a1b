package io.betapoint.api.method;

import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/** What an analysis offers to one of its services. */
@ProviderType
public interface Context {
    /** The settings in force, such as the seed and the number of samples. */
    Analysis analysis();

    /** The checked value of an option that this service declares, or its default. Empty if it has neither. */
    Optional<Spec> option(Option option);

    /** The value of a numeric option that has a default. */
    default double number(Option option) {
        return option(option).orElseThrow().number(option.name());
    }

    /** Finds design points with the solver that the user chose. */
    Search search(LimitState g);

    /** The same with the solver of this name. Empty if that is not installed. */
    Optional<Search> search(LimitState g, String solver);

    /**
     * Runs another method within this analysis and its budget, which is how one method is composed of others.
     *
     * @param route the method, and whatever else is to differ from this analysis; options that no service declares are
     *     ignored
     * @return empty if a service that it names is not installed
     */
    Optional<Estimate> estimate(LimitState g, Analysis route);

    /** Whether a method of this name is installed. */
    boolean isInstalled(String method);

    /** The installed methods that declare themselves samplers of the real model, cheapest first. */
    List<SamplerDeclaration> samplers();

    /** The model calls that the budget still allows. */
    long remainingCalls();

    /**
     * Draws and evaluates {@code count} points, block by block, on as many threads as the user allows.
     *
     * @throws StoppedException if the budget runs out or the user cancels; the sampler has been given the blocks up to
     *     then
     */
    <T> void sample(LimitState g, long count, Sampler<T> sampler);

    /**
     * Counts the failures among independent standard normal samples, under the rules of {@link #sample}. It is faster,
     * and an executor may draw and count on other machines.
     */
    void count(LimitState g, long count, FailureCounter counter);

    /**
     * Runs a method's own tasks, numbered from 0 to {@code count - 1}, on as many threads as the user allows. The
     * calling thread is one of them. Each thread makes one state, such as buffers and partial sums, and then takes
     * tasks in ascending order. Which thread takes which task is not fixed, so the caller must combine the states in a
     * way that does not depend on it.
     *
     * <p>No task is running when this returns or throws. Once a task has thrown, no other is begun, and the exception
     * of the lowest such task is rethrown. Of this context, tasks may use {@link #progress} only.
     *
     * @param newState called once on each thread, before its first task
     * @param task given its thread's state and the task's number
     * @return the states, with the calling thread's first; there is always at least one
     * @throws StoppedException if the user has cancelled
     */
    <S> List<S> inParallel(long count, Supplier<S> newState, ObjLongConsumer<S> task);

    /**
     * Fills a round with calls that will probably be wanted next. Each request asks a limit state for values or
     * derivatives, and is abandoned at its first points that are not cached. The first request's points are then
     * evaluated, together with as many of the others' as leave the number of {@linkplain Analysis#batch rounds} the
     * same. A point without a value throws only when it is asked for again. With a batch of 1 this does nothing.
     *
     * @param requests the likeliest first; they must change nothing, and let every exception pass
     */
    void prefetch(List<Runnable> requests);

    /**
     * Runs independent tasks, such as searches, so that their calls share rounds. A task is abandoned at its first
     * points that are not cached, and is begun again, with the same seeds, once those of all tasks are evaluated. With
     * a batch of 1 each task runs once, in order.
     *
     * @param tasks they must change nothing outside themselves, and catch no exception that they do not know
     * @return their results, in order
     */
    <T> List<T> inLockstep(List<Supplier<T>> tasks);

    /**
     * Runs work that can do without a failed call. Within it, an {@linkplain LimitState#evaluator evaluator} finishes
     * its block, writes NaN for such a call, and then throws {@link NotANumberException}. Outside it, a failed call of
     * an evaluator ends the analysis at once, so that no more runs are spent.
     */
    <T> T toleratingFailedCalls(Supplier<T> work);

    /** A seed that this analysis has not used yet. The sequence depends on the user's seed alone. */
    long nextSeed();

    /**
     * Reports the progress of a stage, and checks for cancellation. It is cheap enough to call for each block.
     *
     * @throws StoppedException if the user has cancelled, so work that calls no model should call this regularly
     */
    void progress(String stage, long done, long total);

    /**
     * Offers the estimate so far, for a plot of convergence. Cheap enough to call for each block: the supplier is asked
     * only now and then, before this returns, and only for a {@linkplain Analysis#trace trace}. It must change nothing.
     *
     * @param units the plural of what is counted, such as {@code samples}
     */
    void interim(String units, long count, Supplier<Estimate> soFar);
}

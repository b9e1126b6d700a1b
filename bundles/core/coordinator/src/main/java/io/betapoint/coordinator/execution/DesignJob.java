package io.betapoint.coordinator.execution;

import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.Job;
import io.betapoint.coordinator.journal.RecordFields;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One job for the calls of a problem at many designs, so that an executor runs them together. Each request names its
 * design. Every design keeps a model and a dispatcher of its own, so a program and a journal see just what they would
 * in an analysis at that design.
 */
public final class DesignJob implements Job, AutoCloseable {
    private static final String AT_DESIGN = "design\t";

    private final CallDispatcher first;
    private final Function<double[], CallDispatcher> dispatchers;
    private volatile List<CallDispatcher> watched = List.of();
    private Executor.@Nullable Session session;

    /**
     * Makes a job without opening the executor.
     *
     * @param first that of the problem at its start, which the job describes to a worker
     * @param dispatchers gives that of a design, on any thread
     */
    public DesignJob(CallDispatcher first, Function<double[], CallDispatcher> dispatchers) {
        this.first = first;
        this.dispatchers = dispatchers;
    }

    /** A dispatcher's request, with the design at which it is made. */
    public static String request(double[] design, String request) {
        return AT_DESIGN + RecordFields.ofNumbers(design) + "\t" + request;
    }

    public static boolean isRequest(String request) {
        return request.startsWith(AT_DESIGN);
    }

    public static double[] design(String request) {
        return RecordFields.numbers(request.split("\t", 3)[1]);
    }

    /** The request without its design. */
    public static String atDesign(String request) {
        return request.split("\t", 3)[2];
    }

    /** Gets the requests answered. It starts no more of them once a call of one of these dispatchers has failed. */
    public void run(List<String> requests, List<CallDispatcher> stopping) {
        watched = stopping;
        first.executor().call(service -> {
            if (session == null) {
                session = service.open(this);
            }
            session.run(requests);
            return requests;
        });
    }

    @Override
    public void runHere(String request) {
        dispatchers.apply(design(request)).runHere(atDesign(request));
    }

    @Override
    public void accept(String request, String reply) {
        dispatchers.apply(design(request)).accept(atDesign(request), reply);
    }

    @Override
    public boolean isCurrent(String request, String reply) {
        return dispatchers.apply(design(request)).isCurrent(atDesign(request), reply);
    }

    @Override
    public boolean hasFailed() {
        return watched.stream().anyMatch(CallDispatcher::hasFailed);
    }

    /** It differs from that of an analysis of the same problem, whose requests name no design. */
    @Override
    public String description() {
        return JobDescription.ofDesigns(first.description());
    }

    @Override
    public Optional<Spec> option(Option option) {
        return first.option(option);
    }

    @Override
    public Path path(Option option, String suffix) {
        return first.path(option, suffix);
    }

    @Override
    public int threads() {
        return first.threads();
    }

    @Override
    public int batch() {
        return first.batch();
    }

    @Override
    public void checkCancelled() {
        first.checkCancelled();
    }

    @Override
    public void notice(String message) {
        first.notice(message);
    }

    @Override
    public <T extends AutoCloseable> T shared(Class<T> type, Object key, Supplier<T> create) {
        return first.shared(type, key, create);
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
        }
    }
}

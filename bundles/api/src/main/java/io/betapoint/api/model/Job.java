package io.betapoint.api.model;

import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.method.StoppedException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/** What an analysis offers to its {@link Executor}. Any thread may use it. */
@ProviderType
public interface Job {
    /** The checked value of an option that the executor declares, or its default. */
    Optional<Spec> option(Option option);

    /** An option's value as a path; without one, a path beside the problem's file that ends in {@code suffix}. */
    Path path(Option option, String suffix);

    /** How many calls to run at once on this machine. */
    int threads();

    /** How many calls the user has said can run at once, or 1. */
    int batch();

    /** The problem as text, for a {@link Worker}. Jobs with equal descriptions can use each other's replies. */
    String description();

    /** Answers a request on the calling thread. */
    void runHere(String request);

    /** Takes a worker's reply, also to a request of an earlier job with this description. */
    void accept(String request, String reply);

    /** Whether a reply to an earlier job still holds. A file that its call read may have been edited since. */
    boolean isCurrent(String request, String reply);

    /** Whether a call has failed in a way that ends the analysis. */
    boolean hasFailed();

    /** Throws {@link StoppedException} if the user has cancelled. */
    void checkCancelled();

    /** Tells the user at once of something that keeps the analysis waiting. */
    void notice(String message);

    /**
     * A resource that outlasts the session, such as a pool of workers. A sweep, a design study and the sensitivities to
     * constants have one job after another. These share the resource of a type and key, which is closed after the last.
     */
    <T extends AutoCloseable> T shared(Class<T> type, Object key, Supplier<T> create);
}

package io.betapoint.api.model;

import io.betapoint.api.Service;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that decides where model calls run. It need not understand them: a request is one line of text, and a reply
 * is text.
 */
@ConsumerType
public interface Executor extends Service {
    /** Starts work for one analysis. */
    Session open(Job job);

    /**
     * Whether it hands requests to a {@link Worker} in another process. One that does not is used for a
     * {@link Program} only, since other models are fastest on the analysis's own threads.
     */
    default boolean isRemote() {
        return true;
    }

    /** The executor's state for one analysis. One thread at a time uses it. */
    @ConsumerType
    interface Session extends AutoCloseable {
        /**
         * Gets the requests answered, in any order. They are all different. Once the job {@link Job#hasFailed has
         * failed}, it starts no more, and returns when the running ones have ended.
         */
        void run(List<String> requests);

        @Override
        default void close() {}
    }
}

package io.betapoint.api.model;

import io.betapoint.api.Service;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that decides where model calls run. To it, a request is just a line, and a reply just text. */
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

    /** An executor's part in one analysis. One thread at a time uses it. */
    @ConsumerType
    interface Session extends AutoCloseable {
        /**
         * Has distinct requests answered, in any order. Once the job {@link Job#hasFailed has failed}, it starts no
         * more of them, and returns when those under way have ended.
         */
        void run(List<String> requests);

        @Override
        default void close() {}
    }
}

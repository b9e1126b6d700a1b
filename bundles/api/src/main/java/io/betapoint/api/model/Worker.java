package io.betapoint.api.model;

import io.betapoint.api.Monitor;
import io.betapoint.api.method.StoppedException;
import java.util.Iterator;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** A service that answers a {@link Job}'s requests in another process than the analysis's own. */
@ProviderType
public interface Worker {
    /**
     * Answers the requests one by one, and passes each reply on before it takes the next request.
     *
     * @throws StoppedException if the monitor cancels
     */
    void serve(String description, Iterator<String> requests, Consumer<String> replies, Monitor monitor);
}

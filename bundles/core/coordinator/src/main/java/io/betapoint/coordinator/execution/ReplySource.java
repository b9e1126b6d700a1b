package io.betapoint.coordinator.execution;

import io.betapoint.api.model.Reply;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a {@link JournaledModel} gets its calls: a journal with an executor, or the calls that a design study shares.
 */
public interface ReplySource {
    /** The reply at each point. One is missing only if an earlier failure stopped the executor. */
    List<Optional<Reply>> fetch(List<double[]> points, boolean gradients, CallAccount account);

    /** The file in which finished calls are kept. */
    Optional<Path> journalPath();

    /** What the model threw at a point whose call failed, if that is still known. */
    default @Nullable Throwable cause(double[] x) {
        return null;
    }

    /** Receives the number of points that came from the journal, and the number that got no reply. */
    interface CallAccount {
        CallAccount NONE = (reused, unanswered) -> {};

        void settle(int reused, int unanswered);
    }
}

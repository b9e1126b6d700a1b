package io.betapoint.api.method;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The ability of a {@link LimitState} to keep what searches have learned of it, so that one service can go on where
 * another ended.
 *
 * <p>Every limit state that a {@link Method} or a {@link Solver} is given has this ability. One that a service passes
 * on unchanged, through {@link Context#estimate} or {@link Context#search}, keeps its cache. Any other starts with an
 * empty cache.
 */
@ProviderType
public interface DesignPointCache {
    /** The design points known so far, or the reason that there is none. Empty before any search is stored. */
    Optional<Search> search();

    /** Whether the stored search looked for every design point, and not only for the one nearest its start. */
    boolean isGlobal();

    /** Stores the outcome of a search that ended at its first design point. */
    void storeLocal(Search search);

    /** Stores the outcome of a search that looked for every design point. */
    void storeGlobal(Search search);

    /**
     * The points at which {@link LimitState#values} was asked, in that order. Asking again costs no model call. The
     * list may be empty where the points have many variables, since they would fill the memory.
     */
    List<double[]> evaluatedPoints();
}

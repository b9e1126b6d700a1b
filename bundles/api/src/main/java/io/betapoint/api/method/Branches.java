package io.betapoint.api.method;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The ability of a {@link LimitState} whose visible formula has a {@code min}, {@code max}, {@code abs} or {@code if}.
 * Its {@link Modes} are then those into which the formula was split, where it could be. Unlike the modes that a user
 * names, some of them may never fail, and some are conditions that hold nearly everywhere.
 */
@ProviderType
public interface Branches {
    /**
     * The same g as the user wrote it, with only the modes that the user named. It shares the cache of values. Its
     * evaluators compute no other modes, and {@link Context#count} can run on a cluster's workers only with it.
     */
    LimitState unsplit();

    /**
     * The text and place of each choice that was too large to split, and so may hide a failure region inside a mode.
     */
    List<String> unsplitChoices();
}

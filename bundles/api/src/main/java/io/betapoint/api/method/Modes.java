package io.betapoint.api.method;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The ability of a {@link LimitState} that is a system of failure modes. One model call serves them all. A
 * {@link Reduction} that keeps the modes apart implements it for its smaller g.
 */
@ConsumerType
public interface Modes {
    List<String> names();

    /** The minimal cut sets, as indices of modes. The system fails where all modes of one set do. */
    List<List<Integer>> cutSets();

    /**
     * One mode. It shares the system's cache of values, so a point that either has evaluated costs the other no call.
     */
    LimitState mode(int index);
}

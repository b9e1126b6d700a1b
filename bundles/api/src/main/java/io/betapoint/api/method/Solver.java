package io.betapoint.api.method;

import io.betapoint.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that finds the points of g(u) = 0 nearest the origin. */
@ConsumerType
public interface Solver extends Service {
    /** Searches from {@link LimitState#start}. A point that did not converge is never returned as found. */
    Search search(LimitState g, Context context);
}

package io.betapoint.api.method;

import io.betapoint.api.Service;
import java.util.function.Function;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that runs any method on a smaller g(u), and maps its estimate back. */
@ConsumerType
public interface Reduction extends Service {
    /** Estimates pf of g, with points and indices in g's space, by applying {@code method} to a smaller g. */
    Estimate estimate(LimitState g, Function<LimitState, Estimate> method, Context context);
}

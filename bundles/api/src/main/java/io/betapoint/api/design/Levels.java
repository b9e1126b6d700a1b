package io.betapoint.api.design;

import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The outcome of inverse FORM: for each limit state, the level of g that has the given beta. Immutable. */
@ProviderType
public interface Levels {
    Status status();

    double beta();

    /** The levels by limit state. One whose search did not converge is missing, and a warning says so. */
    Map<String, Level> levels();

    long calls();

    long gradientCalls();

    List<Warning> warnings();

    List<ServiceInfo> services();

    /** The most probable point of one limit state. */
    @ProviderType
    interface Level {
        /** g at the point. */
        double value();

        /** The coordinates in standard space, by variable. */
        Map<String, Double> u();

        /** The physical values, by variable. */
        Map<String, Double> x();
    }
}

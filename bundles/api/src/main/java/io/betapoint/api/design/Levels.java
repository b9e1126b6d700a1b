package io.betapoint.api.design;

import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The outcome of inverse FORM. Immutable. */
@ProviderType
public interface Levels {
    Status status();

    double beta();

    /** By limit state. One whose search did not converge is missing, and a warning says so. */
    Map<String, Level> levels();

    long calls();

    long gradientCalls();

    List<Warning> warnings();

    List<ServiceInfo> services();

    /** The value of g at the most probable point, which is given in standard and in physical space. */
    record Level(double value, Map<String, Double> u, Map<String, Double> x) {}
}

package io.betapoint.api;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The base of all pluggable services. A service is registered under one subinterface, with the property {@link #NAME}.
 * Of several with one name, the highest ranking wins. One object serves concurrent analyses, so it must keep no state
 * of an analysis.
 */
@ConsumerType
public interface Service {
    /** The service property that holds the name by which users choose the service. */
    String NAME = "betapoint.name";

    /** The service property that, set to {@code true}, offers a service as the default of its kind. */
    String DEFAULT = "betapoint.default";

    /**
     * The Configuration Admin PID whose properties {@code method} and {@code solver} name the defaults, over any that a
     * service offers.
     */
    String CONFIGURATION = "io.betapoint";

    /** One line for {@code list}. */
    String summary();

    /** The options that {@code --set} may give it. */
    default List<Option> options() {
        return List.of();
    }
}

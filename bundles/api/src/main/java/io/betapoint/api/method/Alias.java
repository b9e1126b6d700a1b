package io.betapoint.api.method;

import io.betapoint.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that names a combination of a method and a reduction. Users choose it as they would a method. */
@ConsumerType
public interface Alias extends Service {
    String method();

    String reduction();
}

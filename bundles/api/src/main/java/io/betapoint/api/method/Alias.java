package io.betapoint.api.method;

import io.betapoint.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that gives a method under a reduction a name of its own. It shares the methods' names. */
@ConsumerType
public interface Alias extends Service {
    String method();

    String reduction();
}

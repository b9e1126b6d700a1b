package io.betapoint.commands;

import io.betapoint.api.BetapointException;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * Gets a service for the duration of one action. It replaces a static reference for services that only some commands
 * need, so that the other commands work without their bundles.
 */
record OnDemandServices(BundleContext bundle) {
    <S, T> T with(Class<S> type, Function<S, T> action) {
        ServiceReference<S> reference = bundle.getServiceReference(type);
        S service = reference == null ? null : bundle.getService(reference);
        if (service == null) {
            throw new BetapointException("no running bundle offers the service " + type.getName());
        }
        try {
            return action.apply(service);
        } finally {
            bundle.ungetService(reference);
        }
    }
}

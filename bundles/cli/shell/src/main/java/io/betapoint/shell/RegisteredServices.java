package io.betapoint.shell;

import io.betapoint.api.command.Commands;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Visits the services that are registered at this moment, and releases each one afterwards. */
final class RegisteredServices {
    private RegisteredServices() {}

    static void forEach(BundleContext bundle, String filter, BiConsumer<ServiceReference<?>, Object> action) {
        try {
            for (ServiceReference<?> reference : Objects.requireNonNullElse(
                    bundle.getServiceReferences((String) null, filter), new ServiceReference<?>[0])) {
                Object service = bundle.getService(reference);
                if (service != null) {
                    try {
                        action.accept(reference, service);
                    } finally {
                        bundle.ungetService(reference);
                    }
                }
            }
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static void forCommands(BundleContext bundle, Consumer<Commands> action) {
        forEach(
                bundle,
                "(objectClass=" + Commands.class.getName() + ")",
                (reference, service) -> action.accept((Commands) service));
    }
}

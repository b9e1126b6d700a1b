package io.betapoint.coordinator.registry;

import java.util.Objects;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/**
 * Finds out why a component could not be activated. Declarative Services report that only to their log and through
 * their runtime service.
 */
final class ActivationFailure {
    private static final String CAUSE = "Caused by: ";

    private ActivationFailure() {}

    static Optional<String> failure(BundleContext context, ServiceReference<?> service) {
        ServiceReference<ServiceComponentRuntime> reference =
                context.getServiceReference(ServiceComponentRuntime.class);
        Bundle bundle = service.getBundle();
        if (reference == null
                || bundle == null
                || !(service.getProperty(ComponentConstants.COMPONENT_NAME) instanceof String name)) {
            return Optional.empty();
        }
        ServiceComponentRuntime runtime = context.getService(reference);
        try {
            ComponentDescriptionDTO component =
                    runtime == null ? null : runtime.getComponentDescriptionDTO(bundle, name);
            if (runtime == null || component == null) {
                return Optional.empty();
            }
            return runtime.getComponentConfigurationDTOs(component).stream()
                    .map(configuration -> configuration.failure)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .map(ActivationFailure::rootCause);
        } finally {
            context.ungetService(reference);
        }
    }

    private static String rootCause(String stackTrace) {
        int last = stackTrace.lastIndexOf(CAUSE);
        return stackTrace
                .substring(last < 0 ? 0 : last + CAUSE.length())
                .lines()
                .findFirst()
                .orElse("");
    }
}

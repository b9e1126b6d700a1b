package io.betapoint.optimization;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Looks up a strategy or an optimizer, by name and ranking. */
final class DesignServiceLookup {
    private final BundleContext context;

    DesignServiceLookup(BundleContext context) {
        this.context = context;
    }

    /** The service of this name, or else the first of those offered as the default that suits the optimization. */
    <S extends Service> BoundService<S> get(Class<S> type, Optional<String> name, Predicate<S> suits) {
        String kind = type.getSimpleName().toLowerCase(Locale.ROOT);
        List<ServiceReference<S>> all;
        try {
            all = context.getServiceReferences(type, "(" + Service.NAME + "=*)").stream()
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (InvalidSyntaxException | IllegalStateException e) {
            throw new BetapointException("Betapoint has been stopped", e);
        }
        String standard = all.stream()
                .filter(each -> Boolean.parseBoolean(String.valueOf(each.getProperty(Service.DEFAULT))))
                .sorted(Comparator.comparing(each -> !test(each, suits)))
                .map(DesignServiceLookup::name)
                .findFirst()
                .orElse("default");
        String wanted = name.orElse(standard);
        ServiceReference<S> reference = all.stream()
                .filter(each -> name(each).equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        Place.NONE,
                        "no " + kind + " " + Spelling.quote(wanted) + " is installed; "
                                + Spelling.suggest(
                                        wanted,
                                        all.stream()
                                                .map(DesignServiceLookup::name)
                                                .distinct()
                                                .sorted()
                                                .toList())));
        Bundle owner = reference.getBundle();
        S service = context.getService(reference);
        if (owner == null || service == null) {
            throw new BetapointException("the " + kind + " '" + wanted + "' went away, or could not start");
        }
        boolean host = owner.getBundleId() == 0;
        ServiceInfo info = ServiceInfo.of(
                kind,
                name(reference),
                service.summary(),
                wanted.equalsIgnoreCase(standard),
                service.options(),
                List.of(),
                host ? "host" : String.valueOf(owner.getSymbolicName()),
                host ? "" : owner.getVersion().toString());
        return new BoundService<>(service, info, () -> release(reference));
    }

    private <S> boolean test(ServiceReference<S> reference, Predicate<S> suits) {
        S service = context.getService(reference);
        try {
            return service != null && suits.test(service);
        } finally {
            release(reference);
        }
    }

    private void release(ServiceReference<?> reference) {
        try {
            context.ungetService(reference);
        } catch (IllegalStateException stopped) {
            // This bundle has stopped, and the framework has released all that it held.
        }
    }

    private static String name(ServiceReference<?> reference) {
        return String.valueOf(reference.getProperty(Service.NAME));
    }

    /**
     * A service that is held for one cycle. Calls go through it, so that a fault is reported under the service's name.
     */
    record BoundService<S>(S service, ServiceInfo info, Runnable release) {
        <T> T call(Function<S, T> action) {
            try {
                return Objects.requireNonNull(action.apply(service), "it returned null");
            } catch (BetapointException e) {
                throw e;
            } catch (RuntimeException | LinkageError | AssertionError e) {
                throw new BetapointException(
                        "the " + info.kind() + " '" + info.name() + "' of " + info.bundle() + " failed: " + e, e);
            }
        }
    }
}

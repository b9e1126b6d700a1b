package io.betapoint.coordinator.registry;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.model.Model;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A service that one analysis holds. All calls to it go through here, so that an exception in it is reported with the
 * service's name and bundle.
 */
public record ServiceHandle<S>(S service, ServiceInfo info) {
    /**
     * Calls the service. A model or a distribution that it returns is wrapped, so that exceptions in those are reported
     * in the same way.
     */
    @SuppressWarnings("unchecked") // Services return models and distributions by their interfaces only.
    public <T> T call(Function<S, T> action) {
        T result = attempt(() -> action.apply(service));
        if (result instanceof Distribution distribution) {
            return (T) new GuardedDistribution(distribution, this);
        }
        return result instanceof Model model ? (T) new GuardedModel(model, this) : result;
    }

    public <T> ServiceHandle<T> as(Class<T> type) {
        if (!type.isInstance(service)) {
            throw fault("it is not a " + type.getSimpleName(), null);
        }
        return new ServiceHandle<>(type.cast(service), info);
    }

    <T> T attempt(Supplier<T> action) {
        T result;
        try {
            result = action.get();
        } catch (BetapointException e) {
            throw e;
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            throw fault(e);
        }
        if (result == null) {
            throw fault("it returned null", null);
        }
        return result;
    }

    BetapointException fault(Throwable thrown) {
        String hint = thrown instanceof NoClassDefFoundError
                ? "; its bundle was replaced or removed meanwhile, or lacks that class"
                : "";
        return fault(thrown + hint, thrown);
    }

    BetapointException fault(String reason, @Nullable Throwable cause) {
        return new BetapointException(title(info) + " failed: " + reason, cause);
    }

    static String title(ServiceInfo service) {
        String origin = service.version().isEmpty()
                ? "the " + service.bundle()
                : "bundle " + service.bundle() + " " + service.version();
        return "the " + service.kind() + " '" + service.name() + "'"
                + (service.bundle().isEmpty() ? "" : " of " + origin);
    }
}

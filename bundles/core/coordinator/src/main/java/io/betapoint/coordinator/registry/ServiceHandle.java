package io.betapoint.coordinator.registry;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.model.Model;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A service held for one analysis. Calls go through here, so that a fault in it is reported under its name. */
public record ServiceHandle<S>(S service, ServiceInfo info) {
    /** Calls the service. A model or a distribution that it returns is its code too, and stays under its name. */
    @SuppressWarnings("unchecked") // services return those two by their interfaces alone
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

package io.betapoint.coordinator.registry;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ServiceInfo;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A service held for one analysis. Calls go through here, so that a fault in it is reported under its name. */
public record Bound<S>(S service, ServiceInfo info) {
    public <T> T call(Function<S, T> action) {
        try {
            return Objects.requireNonNull(action.apply(service), "it returned null");
        } catch (BetapointException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw fault(e.toString(), e);
        }
    }

    public <T> Bound<T> as(Class<T> type) {
        if (!type.isInstance(service)) {
            throw fault("it is not a " + type.getSimpleName(), null);
        }
        return new Bound<>(type.cast(service), info);
    }

    private BetapointException fault(String reason, @Nullable Throwable cause) {
        return new BetapointException(
                "the " + info.kind() + " '" + info.name() + "' of bundle " + info.bundle() + " " + info.version()
                        + " failed: " + reason,
                cause);
    }
}

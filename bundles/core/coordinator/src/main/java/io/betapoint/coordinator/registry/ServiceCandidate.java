package io.betapoint.coordinator.registry;

import io.betapoint.api.Option;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/**
 * A snapshot of a registered service. Its properties and bundle may change at any time, so they are read once, before
 * the service is obtained. If that succeeds, the version read here is the one that runs.
 */
record ServiceCandidate(
        ServiceKind kind,
        ServiceReference<? extends Service> reference,
        String name,
        boolean offersDefault,
        int ranking,
        long id,
        String bundle,
        String version) {
    /** The framework's own order: the highest ranking, and then the oldest. */
    static final Comparator<ServiceCandidate> BEST_FIRST =
            Comparator.comparingInt(ServiceCandidate::ranking).reversed().thenComparingLong(ServiceCandidate::id);

    /** Empty for a service without a name. */
    static Optional<ServiceCandidate> of(ServiceKind kind, ServiceReference<? extends Service> reference) {
        Object name = reference.getProperty(Service.NAME);
        if (name == null) {
            return Optional.empty();
        }
        Bundle owner = reference.getBundle();
        boolean inBundle = owner != null && owner.getBundleId() != Constants.SYSTEM_BUNDLE_ID;
        return Optional.of(new ServiceCandidate(
                kind,
                reference,
                name.toString(),
                Boolean.parseBoolean(String.valueOf(reference.getProperty(Service.DEFAULT))),
                reference.getProperty(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0,
                (Long) reference.getProperty(Constants.SERVICE_ID),
                inBundle ? String.valueOf(owner.getSymbolicName()) : owner == null ? "" : "host",
                inBundle ? owner.getVersion().toString() : ""));
    }

    ServiceInfo describe(String summary, boolean isDefault, List<Option> options, List<ParameterSet> sets) {
        return ServiceInfo.of(
                kind.toString(),
                name,
                Objects.requireNonNull(summary, "its summary is null"),
                isDefault,
                options,
                sets,
                bundle,
                version);
    }

    @Override
    public String toString() {
        return ServiceHandle.title(describe("", false, List.of(), List.of()));
    }
}

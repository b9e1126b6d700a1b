package io.betapoint.coordinator.registry;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Option;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Place;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.distribution.DistributionFamily;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * The services that were installed when an analysis began. Each is got when first needed and held until the end, so
 * the analysis never mixes versions, and no bundle's classes are loaded that it does not use.
 */
public final class Binding implements AutoCloseable {
    private final BundleContext context;
    private final Map<Kind, List<ServiceReference<? extends Service>>> installed;
    private final Map<ServiceReference<?>, Bound<Service>> held = new LinkedHashMap<>();
    private final List<ServiceReference<?>> toRelease = new ArrayList<>();

    public Binding(BundleContext context, Map<Kind, List<ServiceReference<? extends Service>>> installed) {
        this.context = context;
        this.installed = installed;
    }

    /** The highest-ranking service of this name, in any letter case. */
    public <S> Bound<S> named(Kind kind, Spec name, Class<S> type) {
        return get(kind, find(kind, name)).as(type);
    }

    public boolean has(Kind kind, String name) {
        return ranked(kind).anyMatch(reference -> name(reference).equalsIgnoreCase(name));
    }

    /** Checks that a name is known, without using its service. */
    public void require(Kind kind, Spec name) {
        find(kind, name);
    }

    public <S> Bound<S> namedOrDefault(Kind kind, Optional<Spec> name, Class<S> type) {
        Spec chosen = name.or(() -> defaultName(kind).map(Spec::of))
                .orElseThrow(() -> new BadInputException(
                        Place.NONE, "no default " + kind + " is installed; " + Spelling.suggest("", names(kind))));
        return named(kind, chosen, type);
    }

    /** The services got so far. */
    public List<ServiceInfo> used() {
        return held.values().stream().map(Bound::info).toList();
    }

    /** Describes every service. One that cannot be got is listed with the reason. */
    public List<ServiceInfo> installed() {
        List<ServiceInfo> all = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            ranked(kind).sorted(Comparator.comparing(Binding::name)).forEach(reference -> {
                try {
                    all.add(get(kind, reference).info());
                } catch (BetapointException e) {
                    all.add(describe(kind, reference, "Unusable: " + e.getMessage(), List.of(), List.of()));
                }
            });
        }
        return all;
    }

    @Override
    public void close() {
        toRelease.forEach(context::ungetService);
    }

    private ServiceReference<? extends Service> find(Kind kind, Spec name) {
        String wanted = name.text(kind.toString());
        return ranked(kind)
                .filter(reference -> name(reference).equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> name.error("no " + kind + " " + Spelling.quote(wanted) + " is installed; "
                        + Spelling.suggest(wanted, names(kind))));
    }

    private Optional<String> defaultName(Kind kind) {
        return ranked(kind)
                .filter(reference -> Boolean.parseBoolean(String.valueOf(reference.getProperty(Service.DEFAULT))))
                .findFirst()
                .map(Binding::name);
    }

    private List<String> names(Kind kind) {
        return ranked(kind).map(Binding::name).distinct().sorted().toList();
    }

    private Stream<ServiceReference<? extends Service>> ranked(Kind kind) {
        return installed.getOrDefault(kind, List.of()).stream()
                .filter(reference -> reference.getProperty(Service.NAME) != null)
                .sorted(Comparator.reverseOrder());
    }

    private static String name(ServiceReference<?> reference) {
        return String.valueOf(reference.getProperty(Service.NAME));
    }

    private Bound<Service> get(Kind kind, ServiceReference<? extends Service> reference) {
        Bound<Service> bound = held.get(reference);
        if (bound == null) {
            Service service = context.getService(reference);
            if (service == null) {
                throw new BetapointException(
                        "the " + kind + " '" + name(reference) + "' went away, or its bundle could not start it");
            }
            toRelease.add(reference);
            ServiceInfo info = new Bound<>(service, describe(kind, reference, "", List.of(), List.of()))
                    .call(got -> describe(
                            kind,
                            reference,
                            got.summary(),
                            got.options(),
                            got instanceof DistributionFamily family ? family.parameterSets() : List.of()));
            bound = new Bound<>(service, info);
            held.put(reference, bound);
        }
        return bound;
    }

    private ServiceInfo describe(
            Kind kind, ServiceReference<?> reference, String summary, List<Option> options, List<ParameterSet> sets) {
        Bundle bundle = reference.getBundle();
        return new Description(
                kind.toString(),
                name(reference),
                summary,
                defaultName(kind).equals(Optional.of(name(reference))),
                List.copyOf(options),
                List.copyOf(sets),
                bundle == null ? "(stopped)" : String.valueOf(bundle.getSymbolicName()),
                bundle == null ? "" : bundle.getVersion().toString());
    }
}

package io.betapoint.coordinator.registry;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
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
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * The services that were installed when an analysis began. Each is got when first needed and held until the end, so
 * the analysis never mixes versions, and no bundle's classes are loaded that it does not use.
 */
public final class Binding implements AutoCloseable {
    private final BundleContext context;
    private final Offers offers;
    private final Map<String, ?> configuration;

    private final Map<Long, Bound<Service>> held = new LinkedHashMap<>();
    private final List<ServiceReference<?>> toRelease = new ArrayList<>();

    /** Takes the configuration in which each kind's name may have a default. */
    public Binding(
            BundleContext context,
            Map<Kind, List<ServiceReference<? extends Service>>> installed,
            Map<String, ?> configuration) {
        this.context = context;
        this.offers = new Offers(context, installed);
        this.configuration = configuration;
    }

    /** The highest-ranking service of this name, in any letter case. */
    public <S> Bound<S> named(Kind kind, Spec name, Class<S> type) {
        Offer offer = find(kind, name);
        for (Bound<Service> other : held.values()) {
            if (!offer.version().isEmpty()
                    && other.info().bundle().equals(offer.bundle())
                    && !other.info().version().equals(offer.version())) {
                throw new BetapointException(
                        offer + " cannot work with " + Bound.title(other.info()) + "; stop one of the two versions");
            }
        }
        return get(offer).as(type);
    }

    public boolean has(Kind kind, String name) {
        return offers.named(kind, name).isPresent();
    }

    /** Checks that a name is known, without using its service. */
    public void require(Kind kind, Spec name) {
        find(kind, name);
    }

    public <S> Bound<S> namedOrDefault(Kind kind, Optional<Spec> name, Class<S> type) {
        Spec chosen = name.or(() -> defaultName(kind))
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
            offers.all(kind).stream().sorted(Comparator.comparing(Offer::name)).forEach(offer -> {
                try {
                    all.add(get(offer).info());
                } catch (BetapointException e) {
                    all.add(offer.describe("Unusable: " + e.getMessage(), isDefault(offer), List.of(), List.of()));
                }
            });
        }
        return all;
    }

    @Override
    public void close() {
        try {
            toRelease.forEach(context::ungetService);
        } catch (IllegalStateException stopped) {
            // The coordinator's bundle has stopped, and the framework has released them all.
            toRelease.clear();
        }
    }

    private Offer find(Kind kind, Spec name) {
        String wanted = name.text(kind.toString());
        return offers.named(kind, wanted)
                .orElseThrow(() -> name.error("no " + kind + " " + Spelling.quote(wanted) + " is installed; "
                        + Spelling.suggest(wanted, names(kind))));
    }

    private Optional<Spec> defaultName(Kind kind) {
        Object configured = configuration.get(kind.toString());
        if (configured != null && !configured.toString().isBlank()) {
            return Optional.of(
                    Spec.of(configured.toString().strip(), new Place("the configuration " + Service.CONFIGURATION, 0)));
        }
        return offers.byDefault(kind).map(offer -> Spec.of(offer.name()));
    }

    private boolean isDefault(Offer offer) {
        return defaultName(offer.kind())
                .filter(name -> name.text("name").equalsIgnoreCase(offer.name()))
                .isPresent();
    }

    private List<String> names(Kind kind) {
        return offers.all(kind).stream().map(Offer::name).distinct().sorted().toList();
    }

    private Bound<Service> get(Offer offer) {
        Bound<Service> bound = held.get(offer.id());
        if (bound == null) {
            Service service = obtain(offer);
            boolean isDefault = isDefault(offer);
            ServiceInfo info = new Bound<>(service, offer.describe("", isDefault, List.of(), List.of()))
                    .call(got -> offer.describe(
                            got.summary(),
                            isDefault,
                            got.options(),
                            got instanceof DistributionFamily family ? family.parameterSets() : List.of()));
            bound = new Bound<>(service, info);
            held.put(offer.id(), bound);
        }
        return bound;
    }

    private Service obtain(Offer offer) {
        try {
            Service service = context.getService(offer.reference());
            if (service == null) {
                throw new BetapointException(offer
                        + Activation.failure(context, offer.reference())
                                .map(reason -> " could not start: " + reason)
                                .orElse(" went away, or could not start"));
            }
            toRelease.add(offer.reference());
            return service;
        } catch (IllegalStateException e) {
            throw new BetapointException(offer + " went away", e);
        }
    }
}

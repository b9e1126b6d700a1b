package io.betapoint.coordinator.registry;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Names;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Place;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.api.model.FormulaLanguage;
import io.betapoint.api.model.Model;
import io.betapoint.probability.input.ServiceLookup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * The services that were installed when an analysis began. Each is obtained when it is first needed and held until the
 * end, so the analysis never mixes versions and loads no bundle that it does not use. Several threads may look them up.
 */
public final class BoundServices implements ServiceLookup, AutoCloseable {
    private final BundleContext context;
    private final ServiceCandidates candidates;
    private final Map<String, ?> configuration;

    private final Map<Long, ServiceHandle<Service>> held = new LinkedHashMap<>();
    private final List<ServiceReference<?>> toRelease = new ArrayList<>();
    private final SharedResources resources = new SharedResources();

    /**
     * Takes a snapshot of the installed services.
     *
     * @param configuration may name the default service of each kind, under the kind's name
     */
    public BoundServices(
            BundleContext context,
            Map<ServiceKind, List<ServiceReference<? extends Service>>> installed,
            Map<String, ?> configuration) {
        this.context = context;
        this.candidates = new ServiceCandidates(context, installed);
        this.configuration = configuration;
    }

    /** The highest-ranking service of this name, in any letter case. */
    public synchronized <S> ServiceHandle<S> named(ServiceKind kind, Spec name, Class<S> type) {
        ServiceCandidate candidate = find(kind, name);
        for (ServiceHandle<Service> other : held.values()) {
            if (!candidate.version().isEmpty()
                    && other.info().bundle().equals(candidate.bundle())
                    && !other.info().version().equals(candidate.version())) {
                throw new BetapointException(candidate + " cannot work with " + ServiceHandle.title(other.info())
                        + "; stop one of the two versions");
            }
        }
        return get(candidate).as(type);
    }

    public synchronized boolean has(ServiceKind kind, String name) {
        return candidates.named(kind, name).isPresent();
    }

    /**
     * The declared samplers, cheapest first. Of several methods with one name, only the best one's declaration counts.
     */
    public synchronized List<SamplerDeclaration> samplers() {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return candidates.methodsWithSamplers().stream()
                .filter(method -> names.add(method.name()))
                .flatMap(method -> DeclaredSampler.of(method).stream())
                .sorted(Comparator.comparingDouble(SamplerDeclaration::calls).thenComparing(SamplerDeclaration::name))
                .toList();
    }

    /** What the method of this name declares, if it is a sampler. */
    public synchronized Optional<SamplerDeclaration> samplerDeclaration(String method) {
        return candidates.named(ServiceKind.METHOD, method).flatMap(DeclaredSampler::of);
    }

    /** Checks that a name is known, without using its service. */
    public synchronized void require(ServiceKind kind, Spec name) {
        find(kind, name);
    }

    public synchronized <S> ServiceHandle<S> namedOrDefault(ServiceKind kind, Optional<Spec> name, Class<S> type) {
        Spec chosen = name.or(() -> defaultName(kind))
                .orElseThrow(() -> new BadInputException(
                        Place.NONE, "no default " + kind + " is installed; " + Spelling.suggest("", names(kind))));
        return named(kind, chosen, type);
    }

    public ServiceHandle<FormulaLanguage> language() {
        return namedOrDefault(ServiceKind.LANGUAGE, Optional.empty(), FormulaLanguage.class);
    }

    @Override
    public Family family(Spec name) {
        ServiceHandle<DistributionFamily> handle = named(ServiceKind.DISTRIBUTION, name, DistributionFamily.class);
        return new Family(
                handle.info(),
                parameters -> handle.call(family -> family.create(parameters)),
                // The second call wraps the distribution, so that its faults are reported under the family's name.
                parameters -> handle.call(family -> family.predictive(parameters))
                        .map(distribution -> handle.call(family -> distribution)));
    }

    /** The family in force under each name. */
    public List<Family> families() {
        return names(ServiceKind.DISTRIBUTION).stream()
                .map(name -> family(Spec.of(name)))
                .toList();
    }

    @Override
    public CopulaFactory copulaFamily(Spec name) {
        ServiceHandle<CopulaFamily> handle = named(ServiceKind.COPULA, name, CopulaFamily.class);
        return new CopulaFactory(
                handle.info(),
                (dimension, parameters) ->
                        new GuardedCopula(handle.call(family -> family.create(dimension, parameters)), handle));
    }

    @Override
    public Model compile(Names inputs, Map<String, Double> constants, Map<String, Spec> outputs) {
        return language().call(language -> language.compile(inputs, constants, Map.of(), outputs));
    }

    @Override
    public double evaluate(Spec formula, Map<String, Double> constants) {
        return language().call(language -> language.evaluate(formula, constants));
    }

    @Override
    public double[] evaluate(Spec formula, Map<String, Double> constants, int size) {
        return language().call(language -> language.evaluate(formula, constants, size));
    }

    /** The services that have been obtained so far. */
    public synchronized List<ServiceInfo> used() {
        return held.values().stream().map(ServiceHandle::info).toList();
    }

    /** Describes every service. One that cannot be obtained is listed with the reason. */
    public List<ServiceInfo> installed() {
        List<ServiceInfo> all = new ArrayList<>();
        for (ServiceKind kind : ServiceKind.values()) {
            candidates.all(kind).stream()
                    .sorted(Comparator.comparing(ServiceCandidate::name))
                    .forEach(candidate -> {
                        try {
                            all.add(get(candidate).info());
                        } catch (BetapointException e) {
                            all.add(candidate.describe(
                                    "Unusable: " + e.getMessage(), isDefault(candidate), List.of(), List.of()));
                        }
                    });
        }
        return all;
    }

    public SharedResources resources() {
        return resources;
    }

    @Override
    public void close() {
        try {
            resources.close();
        } finally {
            release();
        }
    }

    private void release() {
        try {
            toRelease.forEach(context::ungetService);
        } catch (IllegalStateException stopped) {
            // The coordinator's bundle has stopped, and the framework has released them all.
            toRelease.clear();
        }
    }

    private ServiceCandidate find(ServiceKind kind, Spec name) {
        String wanted = name.text(kind.toString());
        return candidates
                .named(kind, wanted)
                .orElseThrow(() -> name.error("no " + kind + " " + Spelling.quote(wanted) + " is installed; "
                        + Spelling.suggest(wanted, names(kind))));
    }

    private Optional<Spec> defaultName(ServiceKind kind) {
        Object configured = configuration.get(kind.toString());
        if (configured != null && !configured.toString().isBlank()) {
            return Optional.of(
                    Spec.of(configured.toString().strip(), new Place("the configuration " + Service.CONFIGURATION, 0)));
        }
        return candidates.byDefault(kind).map(candidate -> Spec.of(candidate.name()));
    }

    private boolean isDefault(ServiceCandidate candidate) {
        return defaultName(candidate.kind())
                .filter(name -> name.text("name").equalsIgnoreCase(candidate.name()))
                .isPresent();
    }

    private List<String> names(ServiceKind kind) {
        return candidates.all(kind).stream()
                .map(ServiceCandidate::name)
                .distinct()
                .sorted()
                .toList();
    }

    private ServiceHandle<Service> get(ServiceCandidate candidate) {
        ServiceHandle<Service> bound = held.get(candidate.id());
        if (bound == null) {
            Service service = obtain(candidate);
            boolean isDefault = isDefault(candidate);
            ServiceInfo info = new ServiceHandle<>(service, candidate.describe("", isDefault, List.of(), List.of()))
                    .call(got -> candidate.describe(got.summary(), isDefault, got.options(), parameterSets(got)));
            bound = new ServiceHandle<>(service, info);
            held.put(candidate.id(), bound);
        }
        return bound;
    }

    private static List<ParameterSet> parameterSets(Service service) {
        if (service instanceof CopulaFamily family) {
            return family.parameterSets();
        }
        return service instanceof DistributionFamily family ? family.parameterSets() : List.of();
    }

    private Service obtain(ServiceCandidate candidate) {
        try {
            Service service = context.getService(candidate.reference());
            if (service == null) {
                throw new BetapointException(candidate
                        + ActivationFailure.failure(context, candidate.reference())
                                .map(reason -> " could not start: " + reason)
                                .orElse(" went away, or could not start"));
            }
            toRelease.add(candidate.reference());
            return service;
        } catch (IllegalStateException e) {
            throw new BetapointException(candidate + " went away", e);
        }
    }
}

package io.betapoint.coordinator.registry;

import io.betapoint.api.Service;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Strategy;
import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.method.Alias;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Reduction;
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.api.method.Solver;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.FormulaLanguage;
import io.betapoint.api.model.ModelProvider;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.Filter;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * The services that one analysis may choose from, best first: those that were registered when it began, and those of
 * bundles that the host starts on demand.
 *
 * <p>Such a host registers a {@code Consumer<Filter>} with the property {@code betapoint.standby}, which starts the
 * bundles whose services match the filter.
 */
final class ServiceCandidates {
    private static final String STANDBY = "(betapoint.standby=*)";

    private final BundleContext context;
    private final Map<ServiceKind, List<ServiceReference<? extends Service>>> installed;
    private final Map<ServiceKind, List<ServiceCandidate>> ranked = new EnumMap<>(ServiceKind.class);
    private final Set<List<?>> asked = new HashSet<>();

    ServiceCandidates(BundleContext context, Map<ServiceKind, List<ServiceReference<? extends Service>>> installed) {
        this.context = context;
        this.installed = installed;
    }

    /** The name may be in any letter case. */
    Optional<ServiceCandidate> named(ServiceKind kind, String name) {
        return ranked(kind, Service.NAME + "~=" + name.replaceAll("[\\\\*()]", "\\\\$0")).stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(name))
                .findFirst();
    }

    Optional<ServiceCandidate> byDefault(ServiceKind kind) {
        return ranked(kind, Service.DEFAULT + "=*").stream()
                .filter(ServiceCandidate::offersDefault)
                .findFirst();
    }

    /** The methods, after starting those that declare themselves samplers. */
    List<ServiceCandidate> methodsWithSamplers() {
        return ranked(ServiceKind.METHOD, SamplerDeclaration.CALLS + "=*");
    }

    List<ServiceCandidate> all(ServiceKind kind) {
        return ranked(kind, Service.NAME + "=*");
    }

    private List<ServiceCandidate> ranked(ServiceKind kind, String wanted) {
        if (asked.add(List.of(kind, wanted))) {
            List<ServiceCandidate> known =
                    ranked.computeIfAbsent(kind, first -> candidates(kind, installed.getOrDefault(kind, List.of())));
            for (ServiceCandidate candidate : candidates(kind, fromStandby(kind, wanted))) {
                if (known.stream().noneMatch(other -> other.id() == candidate.id())) {
                    known.add(candidate);
                }
            }
            known.sort(ServiceCandidate.BEST_FIRST);
        }
        return List.copyOf(ranked.getOrDefault(kind, List.of()));
    }

    private static List<ServiceCandidate> candidates(
            ServiceKind kind, List<ServiceReference<? extends Service>> references) {
        List<ServiceCandidate> candidates = new ArrayList<>();
        references.forEach(reference -> ServiceCandidate.of(kind, reference).ifPresent(candidates::add));
        return candidates;
    }

    @SuppressWarnings("unchecked") // the registry knows no type arguments
    private List<ServiceReference<? extends Service>> fromStandby(ServiceKind kind, String wanted) {
        List<ServiceReference<? extends Service>> found = new ArrayList<>();
        try {
            ServiceReference<?>[] hosts = context.getServiceReferences(Consumer.class.getName(), STANDBY);
            if (hosts != null && context.getService(hosts[0]) instanceof Consumer<?> host) {
                for (Class<? extends Service> type : types(kind)) {
                    String filter = "(&(" + Constants.OBJECTCLASS + "=" + type.getName() + ")(" + wanted + "))";
                    ((Consumer<Filter>) host).accept(context.createFilter(filter));
                    found.addAll(context.getServiceReferences(type, filter));
                }
                context.ungetService(hosts[0]);
            }
            return found;
        } catch (InvalidSyntaxException | IllegalStateException e) {
            // No service has such a name, or the framework is stopping.
            return found;
        }
    }

    private static List<Class<? extends Service>> types(ServiceKind kind) {
        return switch (kind) {
            case METHOD -> List.of(Method.class, Alias.class);
            case REDUCTION -> List.of(Reduction.class);
            case SOLVER -> List.of(Solver.class);
            case DISTRIBUTION -> List.of(DistributionFamily.class);
            case COPULA -> List.of(CopulaFamily.class);
            case MODEL -> List.of(ModelProvider.class);
            case LANGUAGE -> List.of(FormulaLanguage.class);
            case EXECUTOR -> List.of(Executor.class);
            case STRATEGY -> List.of(Strategy.class);
            case OPTIMIZER -> List.of(Optimizer.class);
        };
    }
}

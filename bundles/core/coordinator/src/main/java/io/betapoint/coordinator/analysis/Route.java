package io.betapoint.coordinator.analysis;

import io.betapoint.api.Analysis;
import io.betapoint.api.Option;
import io.betapoint.api.Place;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.method.Alias;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Reduction;
import io.betapoint.api.method.Solver;
import io.betapoint.api.model.Executor;
import io.betapoint.coordinator.branch.BranchStrategy;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceHandle;
import io.betapoint.coordinator.registry.ServiceKind;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The services that an analysis has chosen, with their options checked.
 *
 * @param name the method as it was asked for, which may be an alias
 */
public record Route(
        String name,
        Analysis analysis,
        ServiceHandle<Method> method,
        @Nullable ServiceHandle<Reduction> reduction,
        @Nullable ServiceHandle<Solver> solver,
        @Nullable ServiceHandle<Executor> executor) {

    public static Route choose(Analysis analysis, BoundServices services) {
        Route route = bind(analysis, services);
        analysis.options().forEach(route::check);
        return route;
    }

    /**
     * The route of a method that this route's method calls, with a seed of its own. Empty if it names a service that is
     * not installed.
     */
    public Optional<Route> branch(Analysis changes, long seed, BoundServices services) {
        boolean installed = Map.of(
                        "method", ServiceKind.METHOD, "reduce", ServiceKind.REDUCTION, "solver", ServiceKind.SOLVER)
                .entrySet()
                .stream()
                .allMatch(key -> changes.setting(key.getKey())
                        .map(name -> services.has(key.getValue(), name.text(key.getKey())))
                        .orElse(true));
        if (!installed) {
            return Optional.empty();
        }
        // The branch does not inherit the reduction, since the g that it gets has been reduced already.
        Analysis inherited = Analysis.defaults().with("set", analysis.options());
        for (String key : Analysis.KEYS) {
            if (!List.of("method", "reduce").contains(key)
                    && analysis.setting(key).isPresent()) {
                inherited = inherited.with(key, analysis.setting(key).orElseThrow());
            }
        }
        return Optional.of(bind(changes.over(inherited.withSeed(seed)), services));
    }

    /** The same services with other settings. */
    Route with(Analysis settings) {
        return new Route(name, settings, method, reduction, solver, executor);
    }

    private static Route bind(Analysis analysis, BoundServices services) {
        ServiceHandle<Service> asked =
                services.namedOrDefault(ServiceKind.METHOD, analysis.setting("method"), Service.class);
        Optional<Spec> reduce = analysis.setting("reduce");
        ServiceHandle<Service> method = asked;
        if (asked.service() instanceof Alias alias) {
            Place place = analysis.setting("method").map(Spec::place).orElse(Place.NONE);
            if (reduce.isPresent() && analysis.setting("method").isEmpty()) {
                // The default method is an alias with a reduction. The reduction that the user named replaces that one.
                asked = services.named(ServiceKind.METHOD, Spec.of(alias.method(), place), Service.class);
            } else if (reduce.isPresent() && !reduce.get().text("reduce").equals(alias.reduction())) {
                throw reduce.get()
                        .error(asked.info().name() + " already reduces by " + alias.reduction()
                                + "; for another reduction, use the method " + alias.method());
            } else {
                reduce = Optional.of(Spec.of(alias.reduction(), place));
            }
            method = services.named(ServiceKind.METHOD, Spec.of(alias.method(), place), Service.class);
        }
        ServiceHandle<Method> bound = method.as(Method.class);
        Optional<Spec> solver = analysis.setting("solver");
        solver.ifPresent(name -> services.require(ServiceKind.SOLVER, name));
        return new Route(
                asked.info().name(),
                analysis,
                bound,
                reduce.map(name -> services.named(ServiceKind.REDUCTION, name, Reduction.class))
                        .orElse(null),
                bound.call(Method::usesSolver)
                        ? services.namedOrDefault(ServiceKind.SOLVER, solver, Solver.class)
                        : null,
                analysis.setting("executor")
                        .map(name -> services.named(ServiceKind.EXECUTOR, name, Executor.class))
                        .orElse(null));
    }

    /** The value given as {@code service.option}, or else as {@code option}, or else the option's default. */
    Optional<Spec> option(ServiceInfo service, Option option) {
        Map<String, Spec> given = analysis.options();
        return Optional.ofNullable(given.getOrDefault(service.name() + "." + option.name(), given.get(option.name())))
                .or(() -> option.defaultValue().map(Spec::of));
    }

    public BranchStrategy branchStrategy() {
        return BranchStrategy.of(method.service(), reduction != null);
    }

    public List<ServiceInfo> services() {
        return Stream.<@Nullable ServiceHandle<?>>of(method, reduction, solver, executor)
                .filter(Objects::nonNull)
                .map(ServiceHandle::info)
                .toList();
    }

    private void check(String key, Spec value) {
        List<ServiceInfo> chosen = services();
        Set<String> declared = new LinkedHashSet<>();
        boolean known = false;
        for (ServiceInfo service : chosen) {
            for (Option option : service.options()) {
                declared.add(option.name());
                if (key.equals(option.name()) || key.equals(service.name() + "." + option.name())) {
                    option.check(value);
                    known = true;
                }
            }
        }
        if (!known) {
            throw value.error(Spelling.quote(key) + " is not an option of "
                    + chosen.stream().map(ServiceInfo::name).collect(Collectors.joining(" or ")) + "; "
                    + Spelling.suggest(key, declared));
        }
    }
}

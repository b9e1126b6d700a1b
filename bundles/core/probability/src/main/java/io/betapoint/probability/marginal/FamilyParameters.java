package io.betapoint.probability.marginal;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.input.ServiceLookup;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The keys and the parameter sets of one family, and the distributions that have been made from it. */
final class FamilyParameters {
    /** The keys that every variable may have, whatever its family. */
    static final List<String> COMMON = List.of(
            "distribution",
            "size",
            "truncate",
            "unit",
            "description",
            "elements",
            "renewed_every",
            "pulses",
            "process");

    private final ServiceLookup.Family service;
    private final ServiceLookup services;
    private final Set<String> own = new LinkedHashSet<>();
    private final Set<String> keys = new LinkedHashSet<>();
    private final Map<List<Object>, Distribution> made = new HashMap<>();

    FamilyParameters(Spec name, ServiceLookup services) {
        this.services = services;
        service = services.family(name);
        for (ParameterSet set : info().parameterSets()) {
            own.addAll(set.required());
            own.addAll(set.optional());
        }
        keys.addAll(own);
        if (keys.contains("mean") && keys.contains("std")) {
            keys.add("cov");
        }
        keys.addAll(COMMON);
        keys.addAll(MarginalDefinition.STATEMENTS);
    }

    /** The family of a component. */
    FamilyParameters other(Spec name) {
        return new FamilyParameters(name, services);
    }

    ServiceLookup.Family service() {
        return service;
    }

    boolean hasParameter(String name) {
        return own.contains(name);
    }

    /** Gives variables with equal parameters one instance, so that they share its table and its Hermite expansion. */
    Distribution shared(List<Object> numbers, Supplier<Distribution> create) {
        return made.computeIfAbsent(numbers, key -> create.get());
    }

    ServiceInfo info() {
        return service.info();
    }

    /** The entries of a variable's mapping without the {@link #COMMON} ones. An unknown key is refused. */
    Map<String, Spec> entries(String variable, Spec mapping) {
        for (String bound : List.of("lower", "upper")) {
            Spec value = mapping.mapping(variable).get(bound);
            if (value != null && !keys.contains(bound)) {
                throw value.error(variable + " has the bound '" + bound + "', which " + info().name()
                        + " does not take; to cut it, write truncate: [lower, upper], or in a table use the column"
                        + " truncate_"
                        + bound);
            }
        }
        Map<String, Spec> given = new LinkedHashMap<>(mapping.mapping(variable, keys));
        COMMON.forEach(given::remove);
        return given;
    }

    /** Whether these parameters make up one of the family's sets, with a cov in the place of a std. */
    boolean accepts(Set<String> given) {
        Set<String> names = new HashSet<>(given);
        if (names.remove("cov")) {
            names.add("std");
        }
        return info().parameterSets().stream().anyMatch(set -> set.accepts(names));
    }

    Distribution create(Parameters parameters) {
        return service.factory().apply(parameters);
    }
}

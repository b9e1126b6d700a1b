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
import java.util.stream.Collectors;

/** Checks a variable's keys against the parameter sets of its family, and makes its distribution. */
final class FamilyParameters {
    /** The keys that every variable may have, whatever its family. */
    static final List<String> COMMON = List.of("distribution", "size", "truncate", "unit", "elements");

    private final ServiceLookup.Family service;
    private final Set<String> keys = new LinkedHashSet<>();
    private final Map<List<Object>, Distribution> made = new HashMap<>();

    FamilyParameters(Spec name, ServiceLookup services) {
        service = services.family(name);
        for (ParameterSet set : info().parameterSets()) {
            keys.addAll(set.required());
            keys.addAll(set.optional());
        }
        if (keys.contains("mean") && keys.contains("std")) {
            keys.add("cov");
        }
        keys.addAll(COMMON);
    }

    /** Gives variables with equal parameters one instance, so that they share its table and its Hermite expansion. */
    Distribution shared(List<Object> numbers, Supplier<Distribution> create) {
        return made.computeIfAbsent(numbers, key -> create.get());
    }

    ServiceInfo info() {
        return service.info();
    }

    /** The parameters in a variable's mapping, which must make up one of the family's sets. */
    Map<String, Spec> parameters(String variable, Spec mapping) {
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
        Set<String> names = new HashSet<>(given.keySet());
        if (names.remove("cov") && !names.add("std")) {
            throw mapping.error(variable + " has both std and cov; give one");
        }
        if (info().parameterSets().stream().noneMatch(set -> set.accepts(names))) {
            throw mapping.error(variable + " has "
                    + (given.isEmpty() ? "no parameters" : String.join(", ", given.keySet())) + ", but "
                    + info().name() + " takes "
                    + info().parameterSets().stream().map(String::valueOf).collect(Collectors.joining("; or ")));
        }
        return given;
    }

    Distribution create(Parameters parameters) {
        return service.factory().apply(parameters);
    }
}

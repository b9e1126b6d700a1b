package io.betapoint.probability.fit;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.input.ServiceLookup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One parameter set of a family, of which some parameters are known and the others are to be found. */
public final class FreeParameters {
    private final ServiceLookup.Family family;
    private final Parameters known;
    private final List<String> names;
    private final Map<String, double[]> values = new HashMap<>();
    private boolean anyAccepted;
    private @Nullable String faultyKnown;
    private String fault = "";

    FreeParameters(ServiceLookup.Family family, Parameters known, List<String> names) {
        this.family = family;
        this.known = known;
        this.names = names;
        known.names().forEach(name -> values.put(name, known.list(name)));
    }

    /** For each of the family's sets that can hold the known parameters, the required ones that are missing. */
    public static List<List<String>> missing(ServiceInfo family, Set<String> known) {
        List<String> names =
                known.stream().map(name -> name.equals("cov") ? "std" : name).toList();
        return family.parameterSets().stream()
                .filter(set -> names.stream()
                        .allMatch(name ->
                                set.required().contains(name) || set.optional().contains(name)))
                .map(set -> set.required().stream()
                        .filter(name -> !names.contains(name))
                        .toList())
                .toList();
    }

    /** Replaces a {@code cov} among the values by the {@code std} that it gives, and returns them as parameters. */
    public static Parameters withStd(
            Map<String, double[]> values, BiFunction<String, String, BadInputException> errors) {
        Parameters parameters = new Parameters(values, errors);
        if (parameters.has("cov")) {
            double std = parameters.positive("cov") * Math.abs(parameters.number("mean"));
            if (std == 0) {
                throw parameters.error("cov", "cov gives no spread at a mean of 0; give std");
            }
            values.remove("cov");
            values.put("std", new double[] {std});
        }
        return parameters;
    }

    List<String> names() {
        return names;
    }

    Parameters known() {
        return known;
    }

    /** The distribution at a trial of the free parameters, or nothing where the family refuses them. */
    Optional<Distribution> at(double[] trial) {
        if (!Vectors.isFinite(trial)) {
            return Optional.empty();
        }
        Map<String, double[]> all = new HashMap<>(values);
        for (int k = 0; k < trial.length; k++) {
            all.put(names.get(k), new double[] {trial[k]});
        }
        try {
            Distribution distribution = family.factory().apply(withStd(all, this::refusal));
            anyAccepted = true;
            return Optional.of(distribution);
        } catch (BetapointException refused) {
            return Optional.empty();
        }
    }

    private BadInputException refusal(String name, String reason) {
        if (faultyKnown == null && known.has(name)) {
            faultyKnown = name;
            fault = reason;
        }
        return new BadInputException(Place.NONE, reason);
    }

    /** After a search has failed, throws the family's own error if a known parameter made it refuse every trial. */
    void requireValidKnown() {
        if (!anyAccepted && faultyKnown != null) {
            throw known.error(faultyKnown, fault);
        }
    }
}

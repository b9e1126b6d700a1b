package io.betapoint.api;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** An installed service. */
@ProviderType
public interface ServiceInfo {
    /** An immutable description, which equals any other that was made from the same values. */
    static ServiceInfo of(
            String kind,
            String name,
            String summary,
            boolean isDefault,
            List<Option> options,
            List<ParameterSet> parameterSets,
            String bundle,
            String version) {
        return new ServiceDescription(
                kind, name, summary, isDefault, List.copyOf(options), List.copyOf(parameterSets), bundle, version);
    }

    /**
     * {@code method}, {@code reduction}, {@code solver}, {@code distribution}, {@code copula}, {@code model},
     * {@code language}, {@code executor}, {@code strategy} or {@code optimizer}. A later release may add kinds.
     */
    String kind();

    String name();

    String summary();

    /** Whether an analysis that names none of this kind gets this one. */
    boolean isDefault();

    List<Option> options();

    /** For a family of distributions or copulas, the ways to give its parameters. */
    List<ParameterSet> parameterSets();

    /** The symbolic name of the bundle that registered it, or {@code host} for the embedding program. */
    String bundle();

    String version();
}

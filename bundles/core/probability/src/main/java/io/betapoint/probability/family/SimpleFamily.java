package io.betapoint.probability.family;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.distribution.DistributionFamily;
import java.util.List;

/** Holds a family's summary and parameter sets, so that a subclass only has to make its distributions. */
public abstract class SimpleFamily implements DistributionFamily {
    /** The property that lets a plugin of the same name, which may be older than the family, stay in force. */
    public static final String YIELDS_TO_PLUGINS = "service.ranking:Integer=-1";

    private final String summary;
    private final List<ParameterSet> parameterSets;

    protected SimpleFamily(String summary, ParameterSet... parameterSets) {
        this.summary = summary;
        this.parameterSets = List.of(parameterSets);
    }

    @Override
    public final String summary() {
        return summary;
    }

    @Override
    public final List<ParameterSet> parameterSets() {
        return parameterSets;
    }
}

package io.betapoint.probability.family;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.distribution.DistributionFamily;
import java.util.List;

/** Holds a family's summary and parameter sets, so that a subclass only has to make its distributions. */
public abstract class SimpleFamily implements DistributionFamily {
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

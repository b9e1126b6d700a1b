package io.betapoint.api;

import java.util.List;

/** Holds no reference to the service, so that a stored result does not keep the service's bundle in memory. */
record ServiceDescription(
        String kind,
        String name,
        String summary,
        boolean isDefault,
        List<Option> options,
        List<ParameterSet> parameterSets,
        String bundle,
        String version)
        implements ServiceInfo {}

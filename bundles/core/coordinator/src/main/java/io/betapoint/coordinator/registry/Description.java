package io.betapoint.coordinator.registry;

import io.betapoint.api.Option;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.ServiceInfo;
import java.util.List;

/** A service's description, copied out so that a result does not keep its bundle alive. */
record Description(
        String kind,
        String name,
        String summary,
        boolean isDefault,
        List<Option> options,
        List<ParameterSet> parameterSets,
        String bundle,
        String version)
        implements ServiceInfo {}

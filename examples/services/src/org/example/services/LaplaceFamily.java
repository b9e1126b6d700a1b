package org.example.services;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.pluginkit.NormalTail;
import java.util.List;
import java.util.Map;

/** A distribution family. Each map works with the smaller tail, which keeps its digits far from the mean. */
public final class LaplaceFamily implements DistributionFamily {
    @Override
    public String summary() {
        return "Two exponential tails about the mean";
    }

    @Override
    public List<ParameterSet> parameterSets() {
        return List.of(ParameterSet.MOMENTS);
    }

    @Override
    public Distribution create(Parameters parameters) {
        return new Laplace(parameters.number("mean"), parameters.positive("std") / Math.sqrt(2));
    }

    private record Laplace(double mean, double scale) implements Distribution {
        @Override
        public double fromStandard(double u) {
            return mean - Math.signum(u) * scale * (Math.log(2) + NormalTail.logBelow(-Math.abs(u)));
        }

        @Override
        public double toStandard(double x) {
            return Math.signum(x - mean) * NormalTail.beta(Math.exp(-Math.abs(x - mean) / scale) / 2);
        }

        @Override
        public double derivative(double u) {
            return scale * NormalTail.density(u) / NormalTail.above(Math.abs(u));
        }

        @Override
        public double std() {
            return scale * Math.sqrt(2);
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("scale", scale);
        }
    }
}

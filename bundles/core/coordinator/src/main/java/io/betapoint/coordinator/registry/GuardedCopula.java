package io.betapoint.coordinator.registry;

import io.betapoint.api.distribution.Copula;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Wraps a family's copula, so that an exception or a score that is not finite is reported with the family's name. */
record GuardedCopula(Copula copula, ServiceHandle<?> family) implements Copula {
    @Override
    public double[] toScores(double[] u) {
        double[] z = family.attempt(() -> copula.toScores(u));
        if (z.length != u.length || (!Vectors.isFinite(z) && Vectors.isFinite(u))) {
            throw family.fault("its scores at u = " + Arrays.toString(u) + " are " + Arrays.toString(z), null);
        }
        return z;
    }

    @Override
    public double logDensity(double[] z) {
        return family.attempt(() -> copula.logDensity(z));
    }

    @Override
    public Map<String, Double> parameters() {
        // Copy the map, since an inspection that held the family's own would keep its bundle in memory.
        return family.attempt(() -> Collections.unmodifiableMap(new TreeMap<>(copula.parameters())));
    }

    @Override
    public boolean isExchangeable() {
        return family.attempt(copula::isExchangeable);
    }
}

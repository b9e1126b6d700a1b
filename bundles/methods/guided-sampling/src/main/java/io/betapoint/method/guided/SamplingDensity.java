package io.betapoint.method.guided;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The importance density of the whole surrogate: each {@link RegionDensity} in proportion to its probability, as in Au
 * and Beck's density for many modes. The standard normal density is mixed in, which bounds every weight.
 */
final class SamplingDensity {
    /** No weight exceeds the inverse of this share, which costs as little of the samples. */
    private static final double STANDARD_SHARE = 0.03;

    /**
     * This share is divided by the fifth roots of the probabilities, since those of small regions may be far too low.
     */
    private static final double EVEN_SHARE = 0.2;

    private final SystemSurrogate surrogate;
    private final Map<Object, RegionDensity> byKey = new HashMap<>();
    private List<RegionDensity> parts = List.of();
    private double[] shares = new double[0];

    SamplingDensity(SystemSurrogate surrogate) {
        this.surrogate = surrogate;
    }

    /** Follows the surrogate. Regions of planes do not move, so each of them is fitted only once. */
    void fit(double errorFactor, double beta, RandomStream random) {
        Map<Object, List<SystemSurrogate.Region>> groups = new LinkedHashMap<>();
        surrogate
                .regions()
                .forEach(region -> groups.computeIfAbsent(key(region), key -> new ArrayList<>())
                        .add(region));
        List<RegionDensity> fitted = new ArrayList<>();
        groups.forEach((key, regions) -> {
            boolean moves = !byKey.containsKey(key)
                    || !(key instanceof SystemSurrogate.Region)
                    || groups.size() <= SystemSurrogate.FEW_BRANCHES;
            RegionDensity part = byKey.computeIfAbsent(key, absent -> new RegionDensity(surrogate, regions, beta));
            if (moves) {
                part.fit(errorFactor, beta, random);
            }
            fitted.add(part);
        });
        parts = fitted;
        double[] probabilities = parts.stream()
                .mapToDouble(part -> Math.max(Double.MIN_NORMAL, part.probability()))
                .toArray();
        shares = Vectors.plus(
                Vectors.times(1 - EVEN_SHARE, normalized(probabilities)),
                EVEN_SHARE,
                normalized(
                        Arrays.stream(probabilities).map(p -> Math.pow(p, 0.2)).toArray()));
    }

    /** Regions whose branches are all the same Kriging surrogates have one shape, and so share one density. */
    private Object key(SystemSurrogate.Region region) {
        List<Integer> branches = region.faces().stream()
                .map(SystemSurrogate.Face::branch)
                .sorted()
                .toList();
        List<Boolean> kriged = branches.stream()
                .map(k -> surrogate.branches().get(k).isKriging())
                .toList();
        return kriged.contains(true) ? List.of(kriged.contains(false) ? region : branches, kriged) : region;
    }

    private static double[] normalized(double[] weights) {
        return Vectors.times(1 / Arrays.stream(weights).sum(), weights);
    }

    List<RegionDensity> parts() {
        return parts;
    }

    double[] draw(RandomStream random) {
        return random.uniform() < STANDARD_SHARE
                ? surrogate.space().draw(random)
                : parts.get(random.choice(shares)).draw(random);
    }

    /** The standard normal density over this one. */
    double weight(double[] y) {
        double ratio = STANDARD_SHARE;
        for (int k = 0; k < shares.length; k++) {
            ratio += (1 - STANDARD_SHARE) * shares[k] * Math.exp(-parts.get(k).logWeight(y));
        }
        return 1 / ratio;
    }
}

package io.betapoint.coordinator.discrete;

import io.betapoint.api.distribution.PointMass;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.family.FiniteDistribution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The values of one discrete variable, each with its stretch of the variable's entry of u. */
final class StateTable {
    private final List<PointMass> masses;

    /** The u up to which each value is taken. */
    private final double[] thresholds;

    /** The indices of the values, likeliest first. */
    private final int[] byRank;

    /** The probability of the value of each rank and of all less likely ones. */
    private final double[] fromRank;

    StateTable(List<PointMass> masses) {
        this.masses = masses;
        this.thresholds = FiniteDistribution.thresholds(masses);
        this.byRank = IntStream.range(0, masses.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -masses.get(k).probability()))
                .mapToInt(Integer::intValue)
                .toArray();
        this.fromRank = new double[byRank.length + 1];
        for (int rank = byRank.length - 1; rank >= 0; rank--) {
            fromRank[rank] = fromRank[rank + 1] + masses.get(byRank[rank]).probability();
        }
    }

    int size() {
        return byRank.length;
    }

    double value(int index) {
        return masses.get(index).value();
    }

    double probability(int index) {
        return masses.get(index).probability();
    }

    int indexOfRank(int rank) {
        return byRank[rank];
    }

    double probabilityFromRank(int rank) {
        return fromRank[rank];
    }

    int indexAt(double u) {
        int found = Arrays.binarySearch(thresholds, u);
        return Math.min(found >= 0 ? found : -found - 1, size() - 1);
    }

    private double lower(int index) {
        return index == 0 ? Double.NEGATIVE_INFINITY : thresholds[index - 1];
    }

    /** The median of u within a value's stretch, which stands for that value. */
    double centre(int index) {
        return StandardNormal.within(lower(index), thresholds[index], 0.5);
    }

    /** The mean of u within a value's stretch. */
    double meanScore(int index) {
        double mean =
                (StandardNormal.density(lower(index)) - StandardNormal.density(thresholds[index])) / probability(index);
        return Math.max(lower(index), Math.min(thresholds[index], mean));
    }
}

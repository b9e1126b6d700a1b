package io.betapoint.probability.family;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.PointMass;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A discrete distribution that is given by a list of its values and their probabilities. */
public final class FiniteDistribution implements Distribution {
    private final List<PointMass> masses;
    private final Map<String, Double> parameters;

    /** The u up to which each value is taken. */
    private final double[] thresholds;

    /** Sorts the values, merges equal ones, drops those without probability, and scales the rest to a sum of 1. */
    public FiniteDistribution(List<PointMass> given, Map<String, Double> parameters) {
        double total = given.stream().mapToDouble(PointMass::probability).sum();
        Map<Double, Double> merged = new TreeMap<>();
        given.stream()
                .filter(mass -> mass.probability() > 0)
                .forEach(mass -> merged.merge(mass.value() + 0.0, mass.probability() / total, Double::sum));
        this.masses = merged.entrySet().stream()
                .map(entry -> new PointMass(entry.getKey(), entry.getValue()))
                .toList();
        this.parameters = parameters;
        this.thresholds = thresholds(masses);
    }

    /** The standard normal quantile of the probability up to each value, from the nearer tail. */
    public static double[] thresholds(List<PointMass> masses) {
        double[] above = new double[masses.size()];
        for (int k = above.length - 2; k >= 0; k--) {
            above[k] = above[k + 1] + masses.get(k + 1).probability();
        }
        double[] thresholds = new double[above.length];
        double below = 0;
        for (int k = 0; k < above.length; k++) {
            below += masses.get(k).probability();
            thresholds[k] = StandardNormal.fromTails(below, above[k]);
        }
        return thresholds;
    }

    @Override
    public double fromStandard(double u) {
        int found = Arrays.binarySearch(thresholds, u);
        return masses.get(Math.min(found >= 0 ? found : -found - 1, thresholds.length - 1))
                .value();
    }

    @Override
    public double toStandard(double x) {
        int count = (int) masses.stream().takeWhile(mass -> mass.value() <= x).count();
        return count == 0 ? Double.NEGATIVE_INFINITY : thresholds[count - 1];
    }

    @Override
    public double derivative(double u) {
        return 0;
    }

    @Override
    public double mean() {
        return masses.stream()
                .mapToDouble(mass -> mass.probability() * mass.value())
                .sum();
    }

    @Override
    public double std() {
        double mean = mean();
        return Math.sqrt(masses.stream()
                .mapToDouble(mass -> mass.probability() * Math.pow(mass.value() - mean, 2))
                .sum());
    }

    @Override
    public Map<String, Double> parameters() {
        return parameters;
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public List<PointMass> masses() {
        return masses;
    }
}

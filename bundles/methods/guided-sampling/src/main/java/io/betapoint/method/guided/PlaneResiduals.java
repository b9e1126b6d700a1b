package io.betapoint.method.guided;

import java.util.ArrayList;
import java.util.List;

/** How far a branch's tangent planes miss its samples, in standard deviations. */
final class PlaneResiduals {
    /** The error of planes that no sample has tested: that of an ordinary curved surface. */
    static final double PRIOR_ERROR = 0.3;

    /** An error beyond this already tells that the planes are useless, and must not outweigh all other samples. */
    private static final double MAX_RESIDUAL = 4;

    /** The median deviation of a normal variable is 1 / 1.48 of its standard deviation. */
    private static final double DEVIATIONS_PER_MEDIAN = 1.48;

    private final List<Double> residuals = new ArrayList<>();

    void add(double residual) {
        residuals.add(Math.max(-MAX_RESIDUAL, Math.min(MAX_RESIDUAL, residual)));
    }

    void clear() {
        residuals.clear();
    }

    int count() {
        return residuals.size();
    }

    double squaresAbout(double offset) {
        return residuals.stream()
                .mapToDouble(residual -> Math.pow(residual - offset, 2))
                .sum();
    }

    /** The median, which a few values of other branches do not move. It is zero until there are three residuals. */
    double offset() {
        return count() < 3
                ? 0
                : median(residuals.stream()
                        .mapToDouble(Double::doubleValue)
                        .sorted()
                        .toArray());
    }

    /** The standard deviation about the offset. The given variance stands in for as long as residuals are few. */
    double error(double priorVariance) {
        double priorWeight = 2 / Math.pow(count() + 1, 2);
        return Math.sqrt((squaresAbout(offset()) + priorWeight * priorVariance) / (count() + priorWeight));
    }

    /** The same from the median deviation, for telling this branch's values from others'. */
    double typicalError() {
        double offset = offset();
        double[] deviations = residuals.stream()
                .mapToDouble(residual -> Math.abs(residual - offset))
                .sorted()
                .toArray();
        return (count() == 0 ? 0 : DEVIATIONS_PER_MEDIAN * median(deviations))
                + PRIOR_ERROR / (1 + count() * count() / 4.0);
    }

    private static double median(double[] sorted) {
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}

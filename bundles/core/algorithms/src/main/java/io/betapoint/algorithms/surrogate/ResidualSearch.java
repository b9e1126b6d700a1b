package io.betapoint.algorithms.surrogate;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for further failure modes from the leave-one-out residuals. A point of the design that is much nearer to the
 * rare side than the other points predict may be the only sign of another mode, which a surrogate in many variables
 * fits as a local dip. One HL-RF step on the real model from there leads toward that mode's design point.
 */
final class ResidualSearch {
    /** Each point that is followed costs a gradient, so a round takes only the two largest residuals. */
    static final int MAX_POINTS_PER_ROUND = 2;

    /**
     * The step of the differences is wide, to tolerate a noisy model and to give points that are useful in the design.
     */
    private static final double DIFFERENCE_STEP = 0.25;

    /** A residual counts from this share of the value at the origin. On a linear g, that is 5% of beta. */
    private static final double MIN_RESIDUAL = 0.05;

    /** A point within one standard deviation of one already followed probably belongs to the same mode. */
    private static final int MIN_START_SQUARED_GAP = 1;

    /** Suggestions within 0.1 of each other count as the same design point. */
    private static final double MIN_SUGGESTION_SQUARED_GAP = 0.01;

    private final ExperimentalDesign design;
    private final List<double[]> followed = new ArrayList<>();

    ResidualSearch(ExperimentalDesign design) {
        this.design = design;
    }

    /**
     * Takes gradients at the largest residuals, and returns the design points within {@code reach} that they predict.
     */
    List<double[]> suggestDesignPoints(LearningFunction learning, double reach, int limit) {
        TrainingData known = design.observations();
        int dimension = known.dimension();
        double[] residuals = learning.surrogate.leaveOneOutResiduals();
        double minResidual = MIN_RESIDUAL * Math.abs(learning.surrogate.mean(new double[dimension]));
        List<Integer> ranked = IntStream.range(0, residuals.length)
                .filter(k -> learning.side.margin(residuals[k]) < -minResidual)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> learning.side.margin(residuals[k])))
                .toList();
        List<Integer> chosen = new ArrayList<>();
        List<double[]> steps = new ArrayList<>();
        for (int index : ranked) {
            double[] u = known.points().get(index);
            if (chosen.size() < MAX_POINTS_PER_ROUND
                    && design.size() + steps.size() + dimension < limit
                    && ExperimentalDesign.squaredGap(u, followed) > MIN_START_SQUARED_GAP) {
                followed.add(u);
                chosen.add(index);
                steps.addAll(steps(u));
            }
        }
        design.evaluate(steps);
        List<double[]> suggested = new ArrayList<>();
        for (int k = 0; k < chosen.size(); k++) {
            double[] point = designPoint(
                    known.points().get(chosen.get(k)), known.values().get(chosen.get(k)), known.size() + k * dimension);
            if (Vectors.norm(point) < reach
                    && ExperimentalDesign.squaredGap(point, suggested) > MIN_SUGGESTION_SQUARED_GAP) {
                suggested.add(point);
            }
        }
        return suggested;
    }

    private static List<double[]> steps(double[] u) {
        List<double[]> steps = new ArrayList<>();
        for (int i = 0; i < u.length; i++) {
            double[] step = u.clone();
            step[i] -= Math.copySign(DIFFERENCE_STEP, u[i]);
            steps.add(step);
        }
        return steps;
    }

    /**
     * Takes one HL-RF step from a point, whose steps are in the design from the index {@code first}. The result is not
     * finite where g is flat.
     */
    private double[] designPoint(double[] u, double value, int first) {
        List<double[]> steps = steps(u);
        List<Double> values = design.observations().values();
        double[] gradient = new double[u.length];
        Arrays.setAll(gradient, i -> (values.get(first + i) - value) / (steps.get(i)[i] - u[i]));
        return Vectors.times((Vectors.dot(gradient, u) - value) / Vectors.dot(gradient, gradient), gradient);
    }
}

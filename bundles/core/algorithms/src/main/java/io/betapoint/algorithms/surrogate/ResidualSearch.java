package io.betapoint.algorithms.surrogate;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows up design points that are nearer to the rare side than the others foretell. Such a point may be the only
 * trace of another failure mode, and among many variables a surrogate takes it for a local dent. The tangent plane of
 * the real model there points to that mode's design point.
 */
final class ResidualSearch {
    private static final int PER_ROUND = 2;

    /** Wide enough for a noisy model, and for the new points to be of use in the design. */
    private static final double STEP = 0.25;

    /** A residual counts from this share of the surrogate's value at the origin. */
    private static final double NOTABLE = 0.05;

    private final ExperimentalDesign design;
    private final List<double[]> followed = new ArrayList<>();

    ResidualSearch(ExperimentalDesign design) {
        this.design = design;
    }

    /** Takes the slopes at the best leads, and returns the design points within {@code reach} that they suggest. */
    List<double[]> follow(LearningFunction survey, double reach, int limit) {
        TrainingData known = design.observations();
        int dimension = known.dimension();
        double[] residuals = survey.surrogate.leaveOneOutResiduals();
        double notable = NOTABLE * Math.abs(survey.surrogate.mean(new double[dimension]));
        List<Integer> ranked = IntStream.range(0, residuals.length)
                .filter(k -> survey.side.margin(residuals[k]) < -notable)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> survey.side.margin(residuals[k])))
                .toList();
        List<double[]> suggested = new ArrayList<>();
        int most = followed.size() + PER_ROUND;
        for (int lead : ranked) {
            double[] u = known.points().get(lead);
            if (followed.size() < most
                    && design.size() + dimension < limit
                    && ExperimentalDesign.clearance(u, followed) > 1) {
                followed.add(u);
                double[] point = designPoint(u, known.values().get(lead));
                if (Vectors.norm(point) < reach && ExperimentalDesign.clearance(point, suggested) > 0.01) {
                    suggested.add(point);
                }
            }
        }
        return suggested;
    }

    /** One step of Hasofer and Lind's iteration. Not finite where g is flat. */
    private double[] designPoint(double[] u, double value) {
        int first = design.size();
        List<double[]> steps = new ArrayList<>();
        for (int i = 0; i < u.length; i++) {
            double[] step = u.clone();
            step[i] -= Math.copySign(STEP, u[i]);
            steps.add(step);
        }
        design.evaluate(steps);
        List<Double> values = design.observations().values();
        double[] gradient = new double[u.length];
        Arrays.setAll(gradient, i -> (values.get(first + i) - value) / (steps.get(i)[i] - u[i]));
        return Vectors.times((Vectors.dot(gradient, u) - value) / Vectors.dot(gradient, gradient), gradient);
    }
}

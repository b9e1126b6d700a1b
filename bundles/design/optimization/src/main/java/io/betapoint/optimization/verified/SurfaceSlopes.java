package io.betapoint.optimization.verified;

import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Measures how beta changes with the design where a surface is curved. That change is the mean of g's over the likely
 * part of the surface. For a quadratic g it is the change at the centroid of that part, which may lie far from the
 * design point.
 */
final class SurfaceSlopes {
    /** With a smaller correction of beta, the surface is flat enough for its design point to stand for it. */
    private static final double MIN_CORRECTION = 0.05;

    /** A region with a smaller share of pf is not worth a gradient. */
    private static final double MIN_SHARE = 0.1;

    /** The step along a line for the slope of g, in standard deviations. It is long enough for a model that rounds. */
    private static final double STEP = 0.1;

    /** The mean over this many points has an error of a quarter of their scatter. */
    private static final int SUPPORT_POINTS = 16;

    /** A difference of this share of the slopes is more than that error, and costs about 1% of the objective. */
    private static final double MIN_SUPPORT_DIFFERENCE = 0.3;

    private SurfaceSlopes() {}

    /** Gives the corrections of the curved, active targets their slopes. */
    static void measure(DesignTask task, DesignModel model, Map<ReliabilityTarget, TargetLines> lines) {
        GatheredCalls calls = new GatheredCalls(task);
        Map<ReliabilityTarget, List<Supplier<double[]>>> parts = new LinkedHashMap<>();
        lines.forEach((target, own) -> {
            if (isCurvedAndActive(target)) {
                parts.put(
                        target,
                        own.centroids().stream()
                                .filter(each -> each.share() > MIN_SHARE
                                        && each.region().faces.size() == 1)
                                .map(each -> request(task.study(), model, each, calls))
                                .toList());
            }
        });
        calls.run();
        parts.forEach((target, own) -> own.stream()
                .map(Supplier::get)
                .reduce((sum, part) -> Vectors.plus(sum, 1, part))
                .ifPresent(target::correctSlopes));
    }

    /**
     * Does the same for the targets that a method has estimated, from the points on the surface that its figure rests
     * on. Those slopes are noisy, and are taken only where the model's are far off.
     */
    static void takeFromSupport(DesignTask task, DesignModel model, Map<ReliabilityTarget, SampledIndex> figures) {
        GatheredCalls calls = new GatheredCalls(task);
        Map<ReliabilityTarget, List<GatheredCalls.Outcome<double[]>>> parts = new LinkedHashMap<>();
        figures.forEach((target, figure) -> {
            List<WeightedPoint> surface = figure.estimate().support().surface();
            if (model.coordinates.size() > 1 && !surface.isEmpty() && isCurvedAndActive(target)) {
                parts.put(
                        target,
                        resampled(surface).stream()
                                .map(point -> calls.add(() -> Vectors.times(
                                        point.weight() / StandardNormal.density(figure.beta()),
                                        designGradient(task.study(), target, model.design(), point.u()))))
                                .toList());
            }
        });
        calls.run();
        parts.forEach((target, own) -> {
            double[] sum = own.stream()
                    .map(outcome -> outcome.ifDefined().orElse(new double[model.coordinates.size()]))
                    .reduce((total, part) -> Vectors.plus(total, 1, part))
                    .orElseThrow();
            double[] modelled = target.firstOrderSlopes();
            double[] difference = Vectors.plus(model.coordinates.slopes(model.design(), sum), -1, modelled);
            Arrays.stream(model.coordinates.discrete()).forEach(j -> difference[j] = 0);
            if (model.coordinates.change(difference) > MIN_SUPPORT_DIFFERENCE * model.coordinates.change(modelled)) {
                target.correctSlopes(difference);
            }
        });
    }

    static boolean isCurvedAndActive(ReliabilityTarget target) {
        double correction = Math.abs(target.correction());
        return correction > MIN_CORRECTION && target.slack() < MIN_CORRECTION + correction;
    }

    /** A few points of equal weight that stand for them all, drawn systematically. */
    private static List<WeightedPoint> resampled(List<WeightedPoint> surface) {
        if (surface.size() <= SUPPORT_POINTS) {
            return surface;
        }
        double each =
                surface.stream().mapToDouble(point -> Math.abs(point.weight())).sum() / SUPPORT_POINTS;
        List<WeightedPoint> points = new ArrayList<>();
        double left = each / 2;
        for (WeightedPoint point : surface) {
            for (left -= Math.abs(point.weight()); left < 0; left += each) {
                points.add(new WeightedPoint(point.u(), Math.copySign(each, point.weight())));
            }
        }
        return points;
    }

    /** That of the limit state whose surface the point lies nearest. */
    private static double[] designGradient(Study study, ReliabilityTarget target, double[] design, double[] u) {
        LinearizedFace nearest = Collections.min(
                target.faces().stream().filter(face -> !face.isJump()).toList(),
                Comparator.comparingDouble(face ->
                        Math.abs(study.limitState(face.limitState, design).value(u)) / face.slope()));
        return study.designGradient(nearest.limitState, design, u);
    }

    /** Gives the region's share times the slopes at its centroid less those at its face; zero where it has no value. */
    private static Supplier<double[]> request(
            Study study, DesignModel model, LinePool.Centroid centroid, GatheredCalls calls) {
        LinearizedFace face = centroid.region().faces.get(0);
        double[] design = model.design();
        double[] u = centroid.u();
        GatheredCalls.Outcome<double[]> gradient = calls.add(() -> study.designGradient(face.limitState, design, u));
        GatheredCalls.Outcome<Double> here =
                calls.add(() -> study.limitState(face.limitState, design).value(u));
        GatheredCalls.Outcome<Double> before =
                calls.add(() -> study.limitState(face.limitState, design).value(Vectors.plus(u, -STEP, face.normal)));
        return () -> {
            double[] difference = new double[design.length];
            double slope =
                    (before.ifDefined().orElse(Double.NaN) - here.ifDefined().orElse(Double.NaN)) / STEP;
            if (gradient.ifDefined().isPresent() && slope > face.slope() / 3 && slope < 3 * face.slope()) {
                double[] slopes = model.coordinates.slopes(design, gradient.get());
                double[] own = face.distance(face.approximation.current()).gradient(model.coordinates.of(design));
                Arrays.setAll(
                        difference,
                        j -> model.coordinates.isDiscrete(j) ? 0 : centroid.share() * (slopes[j] / slope - own[j]));
            }
            return difference;
        };
    }
}

package io.betapoint.coordinator.sensitivity;

import io.betapoint.api.Analysis;
import io.betapoint.api.Names;
import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.transform.MomentSensitivities;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The sensitivities of one estimate. The copula's own correlations are held while a mean or a std changes. */
public final class Sensitivities {
    /** Relative to a constant's value. The larger shows through outputs that are rounded. */
    private static final double EXACT_STEP = 1e-5;

    private static final double ROUNDED_STEP = 1e-2;

    /** The design points tell more than fewer samples do. */
    private static final int FEW_SAMPLES = 400;

    private final Estimate estimate;
    private double step = EXACT_STEP;
    private final List<WeightedPoint> region;
    private final List<WeightedPoint> surface;
    private final Map<List<String>, Result.Sensitivity> found = new LinkedHashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    private Map<String, Double> importance = Map.of();
    private double[] atSurface = new double[0];

    /** Has nothing to give unless the analysis asks for it and the estimate has a figure. */
    public Sensitivities(Estimate estimate, Analysis analysis, int dimension) {
        this.estimate = estimate;
        boolean wanted = analysis.sensitivities() && Double.isFinite(estimate.beta());
        // The points of a reduced space mean nothing here.
        Predicate<WeightedPoint> fits = point -> wanted && point.u().length == dimension;
        int samples = estimate.support().region().size();
        Support support =
                samples > 0 && samples < FEW_SAMPLES && !estimate.designPoints().isEmpty()
                        ? Support.NONE
                        : estimate.support();
        region = support.region().stream().filter(fits).toList();
        List<WeightedPoint> given = support.surface().stream().filter(fits).toList();
        surface = given.isEmpty() && wanted ? designPoints(estimate) : given;
        if (analysis.sensitivities() && region.isEmpty() && surface.isEmpty()) {
            warnings.add(new Warning(
                    "no-sensitivities",
                    "there are no sensitivities, for want of a finite beta with a design point or samples"));
        }
    }

    /** Beta moves as the design points' distances do, each by its first-order share. */
    private static List<WeightedPoint> designPoints(Estimate estimate) {
        double total = estimate.designPoints().stream()
                .mapToDouble(point -> StandardNormal.density(point.beta()))
                .sum();
        return estimate.designPoints().stream()
                .map(point -> new WeightedPoint(
                        point.u(),
                        StandardNormal.density(estimate.beta())
                                * (StandardNormal.density(point.beta()) / total)
                                / Vectors.norm(point.gradient())))
                .toList();
    }

    public boolean isPossible() {
        return !region.isEmpty() || !surface.isEmpty();
    }

    public List<Result.Sensitivity> found() {
        return List.copyOf(found.values());
    }

    /** Importance factors from samples: how much more each variable spreads in the region than at large. Or empty. */
    public Map<String, Double> importance() {
        return importance;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    /** Finds the derivatives by every variable's mean and std, which cost no call unless a range moves with them. */
    public void ofVariables(LimitState g, Transformation transformation) {

        Names names = transformation.names();
        MomentSensitivities derivatives =
                transformation.sensitivities(new Support(region, surface), point -> gradient(g, point));
        try {
            for (int i = 0; i < names.size(); i++) {
                add(names.get(i), "mean", derivatives.byMean(i));
                add(names.get(i), "std", derivatives.byStd(i));
            }
        } catch (StoppedException stop) {
            cutShort(stop.warning());
        }
        importance = region.isEmpty() ? Map.of() : names.map(derivatives.importance());
    }

    private double[] gradient(LimitState g, WeightedPoint point) {
        double[] u = point.u();
        return estimate.designPoints().stream()
                .filter(known -> point.mode() == WeightedPoint.WHOLE && Arrays.equals(known.u(), u))
                .findFirst()
                .map(Tangent::gradient)
                .orElseGet(() -> mode(g, point.mode()).gradient(u));
    }

    /** Takes the values that {@link #ofConstant} compares with.  */
    public void remember(LimitState g) {
        try {
            atSurface = values(g);
            step = atSurface.length > 0 && g.precision(surface.get(0).u()) > 0 ? ROUNDED_STEP : EXACT_STEP;
        } catch (StoppedException stop) {
            cutShort(stop.warning());
        }
    }

    public boolean canCompare() {
        return atSurface.length > 0;
    }

    /** By how much to change a constant. */
    public double step(double value) {
        return step * (value == 0 ? 1 : Math.abs(value));
    }

    /** Finds the derivative by a constant, from the limit state that it gives when it is changed by a step. */
    public void ofConstant(String name, double change, LimitState changed) {
        try {
            double[] fall = Vectors.plus(atSurface, -1, values(changed));
            add(
                    name,
                    "value",
                    Vectors.dot(
                                    fall,
                                    surface.stream()
                                            .mapToDouble(WeightedPoint::weight)
                                            .toArray())
                            / change);
        } catch (StoppedException stop) {
            cutShort(stop.warning());
        }
    }

    /** A constant that cannot change by a little, such as a count. */
    public void ofCount(String name) {
        add(name, "value", Double.NaN);
    }

    private double[] values(LimitState g) {
        if (surface.stream().allMatch(point -> point.mode() == WeightedPoint.WHOLE)) {
            return g.values(surface.stream().map(WeightedPoint::u).toList());
        }
        return surface.stream()
                .mapToDouble(point -> mode(g, point.mode()).value(point.u()))
                .toArray();
    }

    private static LimitState mode(LimitState g, int mode) {
        return mode == WeightedPoint.WHOLE
                ? g
                : g.ability(Modes.class).orElseThrow().mode(mode);
    }

    private void add(String name, String parameter, double ofPf) {
        found.put(
                List.of(name, parameter),
                new Sensitivity(name, parameter, -ofPf / StandardNormal.density(estimate.beta()) + 0.0, ofPf + 0.0));
    }

    private void cutShort(Warning reason) {
        if (warnings.isEmpty()) {
            warnings.add(new Warning(reason.code(), "some sensitivities are missing, since " + reason.message()));
        }
    }

    private record Sensitivity(String name, String parameter, double beta, double pf) implements Result.Sensitivity {}
}

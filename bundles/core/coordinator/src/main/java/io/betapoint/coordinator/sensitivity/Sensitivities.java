package io.betapoint.coordinator.sensitivity;

import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.api.Analysis;
import io.betapoint.api.Names;
import io.betapoint.api.NotANumberException;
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

/**
 * The derivatives of pf and beta by the variables' moments and by the constants, for one estimate.
 *
 * <p>Those by the moments come from the transformation. That by a constant c is the weighted sum of -dg/dc over points
 * of the limit-state surface, by a forward difference. Then d beta = -d pf / phi(beta).
 */
public final class Sensitivities {
    /**
     * The step of a constant, relative to its value. A forward difference on an exact model then keeps about five
     * digits.
     */
    private static final double EXACT_STEP = 1e-5;

    /**
     * The relative step for a model with rounded outputs, large enough to change several of the six digits that are
     * commonly printed.
     */
    private static final double ROUNDED_STEP = 1e-2;

    /**
     * With fewer failure samples the sampling error is of the order of 5% or more, and the design points are used
     * instead.
     */
    public static final int MIN_REGION_SAMPLES = 400;

    private final Estimate estimate;
    private double step = EXACT_STEP;
    private final List<WeightedPoint> region;
    private final List<WeightedPoint> surface;
    private final Map<List<String>, Result.Sensitivity> found = new LinkedHashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    private Map<String, Double> importance = Map.of();
    private double[] atSurface = new double[0];

    /**
     * Selects the points to work from. There are none unless the analysis asks for sensitivities and beta is finite.
     */
    public Sensitivities(Estimate estimate, Analysis analysis, int dimension) {
        this.estimate = estimate;
        boolean wanted = analysis.sensitivities() && Double.isFinite(estimate.beta());
        // Drop points of a reduced space, whose coordinates are not the problem's variables.
        Predicate<WeightedPoint> fits = point -> wanted && point.u().length == dimension;
        int samples = estimate.support().region().size();
        Support support = samples > 0
                        && samples < MIN_REGION_SAMPLES
                        && !estimate.designPoints().isEmpty()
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

    /** Uses the design points as the surface, each weighted by its share of the first-order probability density. */
    public static List<WeightedPoint> designPoints(Estimate estimate) {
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

    /** Importance factors from the failure samples. Empty if there are none. */
    public Map<String, Double> importance() {
        return importance;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    /**
     * Finds the derivatives by each variable's mean and standard deviation. They cost calls only where a variable's
     * bound moves with them.
     */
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
            warnIncomplete(stop.warning());
        } catch (NotANumberException e) {
            warnIncomplete(new Warning(FailedPoints.CODE, String.valueOf(e.getMessage())));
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

    /** Records g at the surface points, for {@link #ofConstant} to compare with. */
    public void recordSurfaceValues(LimitState g) {
        if (estimate.figures().getOrDefault(FailedCallShare.FIGURE, 0.0) > FailedCallShare.MAX_BORNE) {
            warnIncomplete(new Warning(
                    FailedPoints.CODE, "g does not show how a constant moves the edge of the failed calls"));
            return;
        }
        try {
            atSurface = values(g);
            step = atSurface.length > 0 && g.precision(surface.get(0).u()) > 0 ? ROUNDED_STEP : EXACT_STEP;
        } catch (StoppedException stop) {
            warnIncomplete(stop.warning());
        } catch (NotANumberException e) {
            warnIncomplete(new Warning(FailedPoints.CODE, String.valueOf(e.getMessage())));
        }
    }

    public boolean hasSurfaceValues() {
        return atSurface.length > 0;
    }

    /** The step by which to change a constant of this value. */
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
            warnIncomplete(stop.warning());
        }
    }

    /** Adds to the derivative by a constant what the change in the probabilities of discrete variables gives. */
    public void addToConstant(String name, double ofPf) {
        Result.Sensitivity known = found.get(List.of(name, "value"));
        if (known != null && ofPf != 0) {
            add(name, "value", known.pf() + ofPf);
        }
    }

    /** Reports NaN for a constant that cannot change by a small step, such as a count. */
    public void addUndefined(String name) {
        add(name, "value", Double.NaN);
    }

    private double[] values(LimitState g) {
        // One call serves every mode, so asking for g first puts all the points into shared rounds.
        g.values(surface.stream().map(WeightedPoint::u).toList());
        double[] values = surface.stream()
                .mapToDouble(point -> mode(g, point.mode()).value(point.u()))
                .toArray();
        if (!Vectors.isFinite(values)) {
            throw new NotANumberException("the limit state has no finite value at a point of its surface");
        }
        return values;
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

    private void warnIncomplete(Warning reason) {
        if (warnings.isEmpty()) {
            warnings.add(new Warning(reason.code(), "some sensitivities are missing, since " + reason.message()));
        }
    }

    private record Sensitivity(String name, String parameter, double beta, double pf) implements Result.Sensitivity {}
}

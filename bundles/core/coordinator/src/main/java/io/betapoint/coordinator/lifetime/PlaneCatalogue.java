package io.betapoint.coordinator.lifetime;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.instant.PointEvaluator;
import io.betapoint.coordinator.lifetime.OffsetProfile.Resolution;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The planes that are known of a life's limit state, and the calls that add to them. */
final class PlaneCatalogue {
    /** Each plane is a pass over every sampled life, and limit states with more faces are left to the samples. */
    private static final int MAX_PLANES = 40;

    private static final int MAX_ITERATIONS = 5;
    private static final double CONVERGED_COSINE = 0.995;

    /** A parallel plane that passes this close to a point of the surface stands for that point already. */
    private static final double SAME_SURFACE = 0.2;

    /** A surface that lies this much further out at a plane's nearest point is a corner, which no tangent describes. */
    private static final double CORNER_GAP = 1.5;

    private final LifeModel model;
    private final GaussianMap map;
    private final List<MovingPlane> planes = new ArrayList<>();

    /** @param map takes the space of the planes to u */
    PlaneCatalogue(LifeModel model, GaussianMap map) {
        this.model = model;
        this.map = map;
    }

    List<MovingPlane> planes() {
        return List.copyOf(planes);
    }

    /** The least margin of a point over the planes. */
    double margin(double[] v, double t, long acting) {
        return planes.stream()
                .filter(plane -> plane.appliesTo(acting))
                .mapToDouble(plane -> plane.margin(v, t))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Follows the slopes from the origin to a failure region, by the iteration of Hasofer and Lind on widened loads. */
    void addNearest(int mode, double t, long acting) {
        LimitState g = model.at(mode, map.and(Occurrences.widening(model.space(), acting, model.end())), t, acting);
        double[] origin = new double[g.dimension()];
        double[] point = origin;
        double[] direction = origin;
        double distance = Double.NaN;
        for (int k = 0; k < MAX_ITERATIONS; k++) {
            double[] gradient = gradient(g, point);
            double[] steepest = Vectors.unit(Vectors.times(-1, gradient));
            if (!Vectors.isFinite(steepest) || Vectors.dot(steepest, direction) > CONVERGED_COSINE) {
                break;
            }
            // From the third step on, half steps keep a strongly curved surface from throwing the point to and fro.
            double[] next = k < 2 ? steepest : Vectors.unit(Vectors.plus(direction, 1, steepest));
            double found = SurfaceDistance.along(
                    g, origin, next, k == 0 ? g.value(origin) / Vectors.norm(gradient) : distance);
            if (!Double.isFinite(found) || Math.abs(found) > Math.abs(distance)) {
                break;
            }
            direction = next;
            distance = found;
            point = Vectors.times(found, next);
        }
        if (!Double.isNaN(distance)) {
            add(
                    mode,
                    Occurrences.widening(model.space(), acting, model.end()).apply(point),
                    Optional.empty(),
                    t,
                    acting,
                    false);
        }
    }

    /** Zeros where a call fails. */
    private static double[] gradient(LimitState g, double[] point) {
        try {
            return g.gradient(point);
        } catch (NotANumberException noSlope) {
            return new double[point.length];
        }
    }

    /** Adds the region of a point that fails, from where the line to it meets the surface. */
    void addFailure(double[] v, double t, long acting) {
        double[] direction = Vectors.unit(v);
        double distance = SurfaceDistance.along(
                model.at(WeightedPoint.WHOLE, map, t, acting), new double[v.length], direction, Vectors.norm(v));
        if (Double.isFinite(distance)) {
            add(WeightedPoint.WHOLE, Vectors.times(distance, direction), Optional.empty(), t, acting, false);
        }
    }

    /**
     * Adds the plane through a point of the surface.
     *
     * @param gradient that of the region as a whole, if a search has found it
     * @param replaces whether the plane takes the place of a known one of the same face, which otherwise stays
     */
    void add(int mode, double[] point, Optional<double[]> gradient, double t, long acting, boolean replaces) {
        LimitState g = model.at(mode, map, t, acting);
        double[] normal = Vectors.unit(Vectors.times(-1, gradient.orElseGet(() -> gradient(g, point))));
        if (!Vectors.isFinite(normal) || (gradient.isEmpty() && isCorner(g, point, normal))) {
            normal = Vectors.unit(point);
        }
        double[] found = normal;
        Optional<MovingPlane> known = planes.stream()
                .filter(plane ->
                        plane.appliesTo(acting) && plane.isParallelTo(found) && plane.margin(point, t) < SAME_SURFACE)
                .findFirst();
        if (!Vectors.isFinite(normal) || planes.size() >= MAX_PLANES || (known.isPresent() && !replaces)) {
            return;
        }
        known.filter(plane -> plane.acting() == acting).ifPresent(planes::remove);
        planes.add(through(mode, point, normal, t, acting));
    }

    private static boolean isCorner(LimitState g, double[] point, double[] normal) {
        double offset = Vectors.dot(normal, point);
        return offset < Vectors.norm(point) - 0.1
                && PointEvaluator.valueOrNaN(g, Vectors.times(offset + CORNER_GAP, normal)) > 0;
    }

    /** Replaces a plane by the tangent beside the point where most lives fail, unless that is a corner's. */
    void moveTo(MovingPlane plane, double[] centre, double t) {
        LimitState g = model.at(plane.mode(), map, t, plane.acting());
        double distance = SurfaceDistance.along(g, centre, plane.normal(), plane.margin(centre, t));
        if (Double.isFinite(distance)) {
            double[] point = Vectors.plus(centre, distance, plane.normal());
            double[] normal = Vectors.unit(Vectors.times(-1, gradient(g, point)));
            if (Vectors.dot(normal, plane.normal()) > 0.8 && !isCorner(g, point, normal)) {
                planes.set(planes.indexOf(plane), through(plane.mode(), point, normal, t, plane.acting()));
            }
        }
    }

    /** Moves all planes outward. */
    void shift(double change) {
        planes.replaceAll(plane -> plane.shifted(change));
    }

    private MovingPlane through(int mode, double[] point, double[] normal, double t, long acting) {
        double base = Vectors.dot(normal, point);
        DoubleBinaryOperator offset = (time, guess) ->
                base + SurfaceDistance.along(model.at(mode, map, time, acting), point, normal, guess - base);
        // A corner's tip may be all of the region that this line touches, and the plane then stays at the point.
        double here = offset.applyAsDouble(t, base);
        OffsetProfile offsets = Double.isFinite(here) && variesInTime(mode, point, t, acting)
                ? OffsetProfile.scan(
                        offset, t, here, model.end(), model.isFormula() ? Resolution.FORMULA : Resolution.MODEL)
                : OffsetProfile.constant(Double.isFinite(here) ? here : base, model.end());
        return new MovingPlane(normal, offsets, acting, point, mode, cutSetAt(mode, point, t, acting));
    }

    /** A costly model is scanned only if its value differs at some of a few irregular times. */
    private boolean variesInTime(int mode, double[] point, double t, long acting) {
        DoubleUnaryOperator value = time -> PointEvaluator.valueOrNaN(model.at(mode, map, time, acting), point);
        return model.timeMatters()
                && (model.isFormula()
                        || DoubleStream.of(0, 1, 0.1317, 0.3861, 0.6203, 0.8471)
                                .anyMatch(share -> value.applyAsDouble(share * model.end()) != value.applyAsDouble(t)));
    }

    private List<Integer> cutSetAt(int mode, double[] point, double t, long acting) {
        ToDoubleFunction<Integer> value = k -> PointEvaluator.valueOrNaN(model.at(k, map, t, acting), point);
        return mode != WeightedPoint.WHOLE
                ? List.of(mode)
                : model.g().ability(Modes.class).stream()
                        .flatMap(modes -> modes.cutSets().stream())
                        .min(Comparator.comparingDouble(
                                set -> set.stream().mapToDouble(value).max().orElseThrow()))
                        .orElse(List.of());
    }
}

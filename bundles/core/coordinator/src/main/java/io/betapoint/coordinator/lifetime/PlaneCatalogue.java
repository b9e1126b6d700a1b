package io.betapoint.coordinator.lifetime;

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

    /** A plane is later moved to where the lives fail, so its search may stop early. */
    private static final int MAX_ITERATIONS = 5;

    /** A direction within 6 degrees gives the distance to 0.5%. */
    private static final double CONVERGED_COSINE = 0.995;

    /** A parallel plane that passes this close to a point of the surface stands for that point already. */
    private static final double SAME_SURFACE = 0.2;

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

    /**
     * Follows the slopes from the origin to a failure region, by the iteration of Hasofer and Lind on widened loads.
     */
    void addNearest(int mode, double t, long acting) {
        LimitState g = model.at(mode, map.and(Occurrences.widening(model.space(), acting, model.end())), t, acting);
        double[] origin = new double[g.dimension()];
        double[] point = origin;
        double[] direction = origin;
        double distance = Double.NaN;
        for (int k = 0; k < MAX_ITERATIONS; k++) {
            double[] gradient = SurfaceShape.gradient(g, point);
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
     * @param gradient one that a search has found there, which serves if the model's own would cost too much
     * @param isObserved whether observations have moved the point, whose plane then replaces a known one of its face
     */
    void add(int mode, double[] point, Optional<double[]> gradient, double t, long acting, boolean isObserved) {
        LimitState g = model.at(mode, map, t, acting);
        GaussianMap narrowing =
                Occurrences.widening(model.space(), acting, model.end()).withScales(scale -> 1 / (scale * scale));
        double[] outward = Vectors.unit(narrowing.scale(point));
        SurfaceShape found = gradient.filter(any -> !model.affordsGradients())
                .map(given -> new SurfaceShape(Vectors.unit(Vectors.times(-1, given)), List.of()))
                .orElseGet(() -> SurfaceShape.at(g, point, outward));
        Optional<MovingPlane> known = planes.stream()
                .filter(plane -> plane.appliesTo(acting)
                        && plane.hasFace(found.normal())
                        && plane.margin(point, t) < SAME_SURFACE)
                .findFirst();
        boolean isBetter = isObserved
                || known.filter(plane -> plane.sides().size() < found.sides().size())
                        .isPresent();
        if (!Vectors.isFinite(found.normal()) || planes.size() >= MAX_PLANES || (known.isPresent() && !isBetter)) {
            return;
        }
        SurfaceShape shape = !isObserved && found.overreaches(g, point) ? new SurfaceShape(outward, List.of()) : found;
        known.filter(plane -> plane.acting() == acting).ifPresent(planes::remove);
        // A plane of one face of a corner takes much for failed that is safe.
        planes.removeIf(plane -> plane.acting() == acting
                && plane.mode() == mode
                && shape.sides().stream().anyMatch(side -> MovingPlane.areParallel(side, plane.normal()))
                && Math.abs(plane.margin(point, t)) < 2 * SAME_SURFACE);
        planes.add(through(mode, point, shape, t, acting));
    }

    /** Replaces a half-space by the tangent beside the point where most lives fail. A corner stays at its tip. */
    void moveTo(MovingPlane plane, double[] centre, double t) {
        LimitState g = model.at(plane.mode(), map, t, plane.acting());
        double distance = plane.sides().isEmpty()
                ? SurfaceDistance.along(g, centre, plane.normal(), plane.margin(centre, t))
                : Double.NaN;
        if (Double.isFinite(distance)) {
            double[] point = Vectors.plus(centre, distance, plane.normal());
            SurfaceShape shape = new SurfaceShape(SurfaceShape.steepest(g, point), List.of());
            if (Vectors.dot(shape.normal(), plane.normal()) > 0.9 && !shape.overreaches(g, point)) {
                planes.set(planes.indexOf(plane), through(plane.mode(), point, shape, t, plane.acting()));
            }
        }
    }

    /** Moves all planes outward. */
    void shift(double change) {
        planes.replaceAll(plane -> plane.shifted(change));
    }

    private MovingPlane through(int mode, double[] point, SurfaceShape shape, double t, long acting) {
        double[] normal = shape.normal();
        double base = Vectors.dot(normal, point);
        DoubleBinaryOperator offset = (time, guess) ->
                base + SurfaceDistance.along(model.at(mode, map, time, acting), point, normal, guess - base);
        // A corner's tip may be all of the region that this line touches, and the plane then stays at the point.
        double here = offset.applyAsDouble(t, base);
        OffsetProfile offsets = Double.isFinite(here) && variesInTime(mode, point, t, acting)
                ? OffsetProfile.scan(
                        offset, t, here, model.end(), model.isFormula() ? Resolution.FORMULA : Resolution.MODEL)
                : OffsetProfile.constant(Double.isFinite(here) ? here : base, model.end());
        return new MovingPlane(normal, shape.sides(), offsets, acting, point, mode, cutSetAt(mode, point, t, acting));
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

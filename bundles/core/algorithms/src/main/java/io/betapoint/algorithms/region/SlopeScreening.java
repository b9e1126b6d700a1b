package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Places each mode by its slope at the origin and one call along that slope. A mode that is far, or nearly linear on
 * the way, is presumed to fail beyond one plane, which spares tracing it. The probes then test that.
 */
final class SlopeScreening {
    /** A plane that the call moves by less than this, in standard deviations, places samples well enough. */
    private static final double MAX_SHIFT = 0.3;

    private final RegionCatalogue catalogue;
    private final Observation origin;
    private final double far;
    private final List<FailureRegion> confirmed = new ArrayList<>();

    /** Takes as {@code far} the beta beyond which a mode is negligible. */
    SlopeScreening(RegionCatalogue catalogue, Observation origin, double far) {
        this.catalogue = catalogue;
        this.origin = origin;
        this.far = far;
    }

    /** Adds the modes' regions to the catalogue. Returns its calls, whose failures are yet to be accounted for. */
    List<Observation> run(CallArchive archive) {
        Map<RareEvent, List<TangentPlane>> open = new LinkedHashMap<>(catalogue.linearizeParts(origin));
        List<Ray> rays = open.entrySet().stream()
                .filter(part -> part.getValue().size() == 1)
                .map(part -> new Ray(part.getKey(), part.getValue().get(0)))
                .filter(ray -> !ray.tangent().isFlat() && ray.tangent().beta() > 0)
                .toList();
        List<Observation> calls = archive.call(rays.stream()
                .map(ray -> Vectors.times(length(ray.tangent()), ray.tangent().alpha()))
                .toList());
        for (int k = 0; k < rays.size(); k++) {
            Ray ray = rays.get(k);
            if (presume(ray, calls.get(k)) || ray.part().occurs(calls.get(k))) {
                open.remove(ray.part());
            }
        }
        open.forEach((part, planes) -> catalogue.descend(part, planes, origin, far));
        return calls;
    }

    /** The presumed regions on whose plane a call has confirmed the surface. */
    List<FailureRegion> confirmed() {
        return List.copyOf(confirmed);
    }

    private double length(TangentPlane tangent) {
        return Math.min(far, tangent.beta());
    }

    private boolean presume(Ray ray, Observation call) {
        TangentPlane tangent = ray.tangent();
        if (!call.hasValue()) {
            // The points without a value are traced as a region of their own.
            return tangent.beta() >= far;
        }
        if (ray.part().isCensored(call.outputs())) {
            return false;
        }
        double beta = crossing(tangent, call.outputs()[tangent.output()]);
        boolean onSurface = Math.abs(beta - length(tangent)) < MAX_SHIFT;
        if (!onSurface && !(beta >= far)) {
            return false;
        }
        if (beta < Double.POSITIVE_INFINITY) {
            double[] secant = Vectors.times(-tangent.value() / beta, tangent.alpha());
            FailureRegion region =
                    catalogue.presume(new TangentPlane(tangent.output(), tangent.point(), tangent.value(), secant));
            if (onSurface) {
                confirmed.add(region);
            }
        }
        return true;
    }

    /**
     * Where the ray crosses the surface. A value below the tangent gives the root of a parabola. One above it gives a
     * Newton step with the origin's slope, which stays short of the root.
     */
    private double crossing(TangentPlane tangent, double value) {
        double length = length(tangent);
        double remaining = value / tangent.slope();
        double bend = (tangent.beta() - length - remaining) / (length * length);
        return bend > 0 ? 2 * tangent.beta() / (1 + Math.sqrt(1 + 4 * bend * tangent.beta())) : length + remaining;
    }

    private record Ray(RareEvent part, TangentPlane tangent) {}
}

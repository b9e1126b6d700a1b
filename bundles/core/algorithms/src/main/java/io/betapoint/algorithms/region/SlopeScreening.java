package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Places each mode by its slope at the origin and a call or two along that slope. A mode that is far, or nearly linear
 * on the way, is presumed to fail beyond one plane, which spares tracing it. The probes then test that.
 */
final class SlopeScreening {
    /** A plane that the call moves by less than this, in standard deviations, places samples well enough. */
    private static final double MAX_SHIFT = 0.3;

    /** A parabola places a smooth mode at the second call. Where it does not, the mode is traced. */
    private static final int MAX_CALLS = 2;

    private final RegionCatalogue catalogue;
    private final OriginDescent descent;
    private final Observation origin;
    private final double far;
    private final List<FailureRegion> confirmed = new ArrayList<>();

    /** Takes as {@code far} the beta beyond which a mode is negligible. */
    SlopeScreening(RegionCatalogue catalogue, Lookahead lookahead, Observation origin, double far) {
        this.catalogue = catalogue;
        this.descent = new OriginDescent(catalogue, lookahead, origin, far);
        this.origin = origin;
        this.far = far;
    }

    /** Adds the modes' regions to the catalogue. Failed calls outside them are left to be accounted for. */
    void run(CallArchive archive) {
        Map<RareEvent, List<TangentPlane>> open = new LinkedHashMap<>(catalogue.linearizeParts(origin));
        List<Ray> rays = open.entrySet().stream()
                .filter(part -> part.getValue().size() == 1)
                .map(part -> ray(
                        part.getKey(),
                        part.getValue().get(0),
                        part.getValue().get(0).beta()))
                .filter(ray -> !ray.tangent().isFlat() && ray.length() > 0)
                .toList();
        for (int attempt = 0; attempt < MAX_CALLS; attempt++) {
            List<Observation> calls = archive.call(rays.stream()
                    .map(ray -> Vectors.times(ray.length(), ray.tangent().alpha()))
                    .toList());
            List<Ray> next = new ArrayList<>();
            for (int k = 0; k < rays.size(); k++) {
                Ray ray = rays.get(k);
                boolean presumed = presume(ray, calls.get(k));
                if (presumed || ray.part().occurs(calls.get(k))) {
                    open.remove(ray.part());
                }
                double root = parabolaRoot(ray, calls.get(k));
                if (!presumed && root > 0 && !ray.part().isCensored(calls.get(k).outputs())) {
                    next.add(ray(ray.part(), ray.tangent(), root));
                }
            }
            rays = next;
        }
        descent.run(open);
    }

    private Ray ray(RareEvent part, TangentPlane tangent, double length) {
        return new Ray(part, tangent, Math.min(far, length));
    }

    /** The presumed regions on whose plane a call has confirmed the surface. */
    List<FailureRegion> confirmed() {
        return List.copyOf(confirmed);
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
        // Where g falls more slowly than its tangent, a step with the origin's slope stays short of the surface.
        double step = ray.length() + call.outputs()[tangent.output()] / tangent.slope();
        double beta = step < tangent.beta() ? parabolaRoot(ray, call) : step;
        boolean onSurface = Math.abs(beta - ray.length()) < MAX_SHIFT;
        if (!onSurface && !(beta >= far)) {
            return false;
        }
        if (beta < Double.POSITIVE_INFINITY) {
            double[] secant = Vectors.times(-tangent.value() / beta, tangent.alpha());
            FailureRegion region = FailureRegion.presumedBeyond(
                    new TangentPlane(tangent.output(), tangent.point(), tangent.value(), secant));
            catalogue.add(region);
            if (onSurface) {
                confirmed.add(region);
            }
        }
        return true;
    }

    /** Where the parabola through the tangent and the call crosses the surface; NaN if it does not. */
    private static double parabolaRoot(Ray ray, Observation call) {
        TangentPlane tangent = ray.tangent();
        double remaining = call.outputs()[tangent.output()] / tangent.slope();
        double bend = (tangent.beta() - ray.length() - remaining) / (ray.length() * ray.length());
        return 2 * tangent.beta() / (1 + Math.sqrt(1 + 4 * bend * tangent.beta()));
    }

    /** A call at this distance along a tangent's normal. */
    private record Ray(RareEvent part, TangentPlane tangent, double length) {}
}

package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Follows each part of the event from its planes at the origin to its region. A part is given up well beyond the
 * nearest region, so the nearest planes go first. Under {@code --batch} all parts advance in the same rounds.
 */
final class OriginDescent {
    /**
     * A surface that bends away, as with a lognormal resistance, seldom lies further than this beyond its plane at the
     * origin. Allowing for that spares most systems a second pass.
     */
    private static final double PLANE_ERROR = 1;

    private final RegionCatalogue catalogue;
    private final Lookahead lookahead;
    private final Observation origin;
    private final double limit;

    /** Takes as {@code limit} the distance from the origin beyond which no region matters. */
    OriginDescent(RegionCatalogue catalogue, Lookahead lookahead, Observation origin, double limit) {
        this.catalogue = catalogue;
        this.lookahead = lookahead;
        this.origin = origin;
        this.limit = limit;
    }

    /** Adds the regions of these parts to the catalogue. */
    void run(Map<RareEvent, List<TangentPlane>> planesOfParts) {
        List<Start> open = new ArrayList<>();
        planesOfParts.forEach((part, planes) -> open.add(new Start(part, planes, betaOf(planes))));
        open.sort(Comparator.comparingDouble(Start::beta));
        List<Start> together = open.stream()
                .filter(start -> catalogue.gradients().takesOneStage(start.part()))
                .toList();
        if (lookahead.isActive() && together.size() > 1) {
            // No region is known while the parts advance together, so the nearest plane stands in for the nearest one.
            double presumed = Math.min(horizon(), together.get(0).beta() + PLANE_ERROR + RegionCatalogue.FAR);
            List<Start> unmet = descendTogether(together, presumed);
            if (horizon() > presumed) {
                descendTogether(unmet, horizon());
            }
            open.removeAll(together);
        }
        open.forEach(start -> descend(catalogue, start, horizon()));
    }

    /** Returns the starts that met no region. */
    private List<Start> descendTogether(List<Start> starts, double horizon) {
        lookahead.prefetch(starts, (copy, start) -> descend(copy, start, horizon));
        List<Start> unmet = new ArrayList<>();
        for (Start start : starts) {
            if (!descend(catalogue, start, horizon)) {
                unmet.add(start);
            }
        }
        return unmet;
    }

    private boolean descend(RegionCatalogue regions, Start start, double horizon) {
        return regions.descend(start.part(), start.planes(), origin, horizon, limit);
    }

    /** The distance beyond which a region adds nothing to those that are known. */
    private double horizon() {
        double nearest = catalogue.regions().stream()
                .mapToDouble(FailureRegion::beta)
                .min()
                .orElse(limit);
        return Math.min(limit, nearest + RegionCatalogue.FAR);
    }

    private static double betaOf(List<TangentPlane> planes) {
        List<TangentPlane> sloped =
                planes.stream().filter(plane -> !plane.isFlat()).toList();
        return sloped.isEmpty()
                ? Double.POSITIVE_INFINITY
                : NearestPoint.beyond(sloped, 0).map(Vectors::norm).orElse(Double.POSITIVE_INFINITY);
    }

    private record Start(RareEvent part, List<TangentPlane> planes, double beta) {}
}

package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Two points of a segment between which an event's boundary lies. It is narrowed by bisection, since on the safe side
 * the value may be that of another mode, and so says nothing of how far this one is. Under {@code --batch} it is cut at
 * several points at once.
 */
final class BoundaryBracket {
    private final CallArchive archive;
    private final RareEvent event;
    private final Observation interior;
    private final Observation exterior;
    private Observation inside;
    private Observation outside;

    /** Positions on the segment, from 0 at the exterior point to 1 at the interior one. */
    private double outer = 0;

    private double inner = 1;

    /** The position and margin of the call that was the inner end before this one. */
    private double deeper = Double.NaN;

    private double deeperMargin = Double.NaN;
    private List<TangentPlane> settledPlanes = List.of();
    private double settledPosition;

    /** The position nearest the boundary at which a call was censored. */
    private double censored;

    BoundaryBracket(CallArchive archive, RareEvent event, Observation interior, Observation exterior) {
        this.archive = archive;
        this.event = event;
        this.interior = interior;
        this.exterior = exterior;
        this.inside = interior;
        this.outside = exterior;
        this.censored = event.isCensored(interior.outputs()) ? 1 : Double.POSITIVE_INFINITY;
    }

    /** Narrows the bracket to this share of the distance from the exterior point, or of a tenth of the segment. */
    BoundaryBracket narrow(double share) {
        while (inner - outer > width(share, inner)) {
            cutEvenly((int) ((inner - outer) / width(share, outer)));
        }
        return this;
    }

    /** Cuts at as many points as suit one round, but at no more than these. */
    void cutEvenly(int most) {
        int count = Math.min(most, archive.rounds().cuts());
        cut(
                count <= 1
                        ? new double[] {(inner + outer) / 2}
                        : IntStream.rangeClosed(1, count)
                                .mapToDouble(k -> outer + (inner - outer) * k / (count + 1))
                                .toArray());
    }

    private static double width(double share, double position) {
        return share * Math.max(0.1, position);
    }

    double outer() {
        return outer;
    }

    double inner() {
        return inner;
    }

    /** The length of the segment, in standard deviations. */
    double length() {
        return Math.sqrt(Vectors.squaredDistance(interior.u(), exterior.u()));
    }

    /**
     * The boundary's position as the values suggest it; NaN if they are censored. Two values inside are preferred,
     * since the one outside may be another mode's.
     */
    double predictedPosition() {
        double failed = event.margin(inside.outputs());
        double fromInside = inner - (deeper - inner) * failed / (deeperMargin - failed);
        double safe = event.margin(outside.outputs());
        double across = outer + (inner - outer) * safe / (safe - failed);
        boolean plausible = fromInside > outer && fromInside <= inner && Double.isFinite(deeperMargin);
        return !Double.isFinite(failed) ? Double.NaN : plausible ? fromInside : across;
    }

    /** Takes planes that place the boundary at this position, in place of narrowing further. */
    void settle(List<TangentPlane> planes, double position) {
        settledPlanes = planes;
        settledPosition = position;
    }

    /** Empty unless the bracket has been settled. */
    List<TangentPlane> settledPlanes() {
        return settledPlanes;
    }

    /** A point of the event at the boundary. */
    double[] boundary() {
        return settledPlanes.isEmpty() ? inside.u() : point(settledPosition);
    }

    /**
     * Cuts at rising positions, and keeps the crossing nearest the interior point, which bounds that point's region.
     */
    void cut(double[] positions) {
        List<Observation> calls =
                archive.call(Arrays.stream(positions).mapToObj(this::point).toList());
        for (int k = positions.length - 1; k >= 0; k--) {
            Observation call = calls.get(k);
            if (!event.occurs(call)) {
                outer = positions[k];
                outside = call;
                return;
            }
            event.censoring().compare(call, interior);
            event.censoring().compare(call, inside);
            deeper = inner;
            deeperMargin = event.margin(inside.outputs());
            inner = positions[k];
            inside = call;
            censored = event.isCensored(call.outputs()) ? inner : censored;
        }
    }

    Observation inside() {
        return inside;
    }

    /** The safe end of the whole segment. */
    double[] exterior() {
        return exterior.u();
    }

    Observation outside() {
        return outside;
    }

    /** How far beyond the boundary the first censored call lay, in standard deviations. Infinite if none was. */
    double censoredDepth() {
        return (censored - outer) * length();
    }

    /** The point further inside by this share of the distance from the exterior point, or else the interior one. */
    double[] deeperPoint(double share) {
        return point(Math.min(1, inner + width(share, inner)));
    }

    /** The call at that point, if the event occurs there. */
    Observation deeper(double share) {
        if (inner + width(share, inner) >= 1) {
            return interior;
        }
        Observation call = archive.call(deeperPoint(share));
        return event.occurs(call) ? call : inside;
    }

    double[] point(double position) {
        return Vectors.plus(Vectors.times(1 - position, exterior.u()), position, interior.u());
    }
}

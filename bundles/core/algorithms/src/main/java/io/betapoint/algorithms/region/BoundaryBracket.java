package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;

/**
 * Two points of a segment between which an event's boundary lies. It is narrowed by bisection, since on the safe side
 * the value may be that of another mode, and so says nothing of how far this one is.
 */
final class BoundaryBracket {
    private final CallArchive archive;
    private final RareEvent event;
    private final Observation interior;
    private final double[] exterior;
    private Observation inside;
    /** Positions on the segment, from 0 at the exterior point to 1 at the interior one. */
    private double outer = 0;

    private double inner = 1;

    BoundaryBracket(CallArchive archive, RareEvent event, Observation interior, double[] exterior) {
        this.archive = archive;
        this.event = event;
        this.interior = interior;
        this.exterior = exterior;
        this.inside = interior;
    }

    /** Narrows the bracket to this share of the distance from the exterior point, or of a tenth of the segment. */
    BoundaryBracket narrow(double share) {
        while (inner - outer > share * Math.max(0.1, inner)) {
            double middle = (inner + outer) / 2;
            Observation call = archive.call(point(middle));
            if (event.occurs(call)) {
                inner = middle;
                inside = call;
            } else {
                outer = middle;
            }
        }
        return this;
    }

    Observation inside() {
        return inside;
    }

    /** The safe end of the whole segment. */
    double[] exterior() {
        return exterior;
    }

    double[] outside() {
        return point(outer);
    }

    /** A point further inside by this share of the distance from the exterior point, if the event occurs there. */
    Observation deeper(double share) {
        double position = inner + share * Math.max(0.1, inner);
        if (position >= 1) {
            return interior;
        }
        Observation call = archive.call(point(position));
        return event.occurs(call) ? call : inside;
    }

    private double[] point(double position) {
        return Vectors.plus(Vectors.times(1 - position, exterior), position, interior.u());
    }
}

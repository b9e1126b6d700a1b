package io.betapoint.method.guided;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.region.Observation;
import java.util.function.Supplier;

/** A model call at a candidate. Its point is drawn again on request, since it may have a million variables. */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
record ModelSample(Candidate candidate, Supplier<double[]> point, double[] outputs) {
    /** The coordinates in the sample space of the time of the call. */
    double[] y() {
        return candidate.y();
    }

    /** What the surrogate predicted before the call. */
    Forecast forecast() {
        return candidate.forecast();
    }

    Observation call() {
        return new Observation(point.get(), outputs);
    }

    boolean hasValue() {
        return !Double.isNaN(outputs[0]);
    }

    boolean occurs(Side side) {
        return hasValue() && side.holds(outputs[0]);
    }
}

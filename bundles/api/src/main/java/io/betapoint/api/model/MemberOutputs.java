package io.betapoint.api.model;

import io.betapoint.api.GoverningMembers;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** The ability of a {@link Model} of a structure to say which members govern its outputs, for a report. */
@ConsumerType
public interface MemberOutputs {
    /** Solves once at x. It gives an entry for each output in order, or none if there is no solution. */
    List<GoverningMembers> governing(double[] x);
}

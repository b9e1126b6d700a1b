package io.betapoint.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** The ratio between a variable's characteristic value and its value at the nearest design point. */
@ProviderType
public interface PartialFactor {
    double characteristic();

    /** Empty if the result has no design point. */
    OptionalDouble designValue();

    /** Empty if the result has no design point, or the variable has no effect there. */
    Optional<Role> role();

    /** The design value over the characteristic one for a load, and the inverse for a resistance. */
    OptionalDouble factor();

    /** Why there is no {@link #factor}. Empty if there is one. */
    String reason();

    /** How a variable acts at the design point. */
    enum Role {
        /** A larger magnitude brings failure nearer. */
        LOAD,
        /** A larger magnitude is safer, as it also is for a favourable load. */
        RESISTANCE;

        @Override
        public String toString() {
            return this == LOAD ? "load" : "resistance";
        }
    }
}

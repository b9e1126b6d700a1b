package io.betapoint.model.structure.response;

import java.util.Locale;

/** The displacement, internal force or stress that an output of a truss or a frame measures. */
public enum ResponseQuantity {
    UX,
    UY,
    UZ,
    RZ,
    DISPLACEMENT,
    AXIAL,
    SHEAR,
    MOMENT,
    STRESS;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean atNodes() {
        return this == UX || this == UY || this == UZ || this == RZ || this == DISPLACEMENT;
    }

    /** Returns the index of this displacement or rotation among a node's three degrees of freedom. */
    public int axis() {
        return switch (this) {
            case UX -> 0;
            case UY -> 1;
            case UZ, RZ -> 2;
            default -> throw new IllegalStateException(this + " has no axis");
        };
    }
}

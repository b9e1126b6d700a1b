package io.betapoint.model.structure;

import java.util.Locale;

/** What an output measures. */
enum Quantity {
    UX,
    UY,
    UZ,
    RZ,
    DISPLACEMENT,
    AXIAL,
    SHEAR,
    MOMENT,
    STRESS;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean atNodes() {
        return this == UX || this == UY || this == UZ || this == RZ || this == DISPLACEMENT;
    }

    /** Which of a node's three freedoms a displacement or rotation is. */
    int axis() {
        return switch (this) {
            case UX -> 0;
            case UY -> 1;
            case UZ, RZ -> 2;
            default -> throw new IllegalStateException(this + " has no axis");
        };
    }
}

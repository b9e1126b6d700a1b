package io.betapoint.api;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A constant that an optimizer may choose. Its bounds and its start are numbers or formulas of constants. */
@ProviderType
public interface DesignVariable {
    /** Such as {@code t}, or {@code A[2]} for an element of an array. */
    String name();

    Spec lower();

    Spec upper();

    Spec start();

    /** Whether it takes only the whole numbers within its bounds. */
    boolean isInteger();

    /** The catalogue that it is chosen from, as numbers in ascending order. Empty if it has none. */
    List<Double> values();

    /** A label, or the empty text. */
    String unit();
}

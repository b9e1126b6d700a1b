package io.betapoint.api;

import org.osgi.annotation.versioning.ProviderType;

/** The physical values of a problem's variables and constants at one model call. Valid during that call only. */
@ProviderType
public interface Point {
    /** The value of a constant, a variable, or an element such as {@code F[2]}. */
    double get(String name);

    /** An element of an array, counted from 1. */
    double get(String array, int index);

    /** A copy of the random variables' values, in the order of their declaration, with arrays written out. */
    double[] values();

    /** As {@link Points#names}. */
    Names names();
}

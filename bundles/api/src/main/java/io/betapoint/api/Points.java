package io.betapoint.api;

import org.osgi.annotation.versioning.ProviderType;

/** The points of one call to a batch function, variable by variable. Valid during that call only. */
@ProviderType
public interface Points {
    int size();

    /** The values of a constant, a variable or an element such as {@code F[2]}: a new array, one entry a point. */
    double[] get(String name);

    /** The values of an array's element, counted from 1. */
    double[] get(String array, int index);

    /** One of the points, counted from 0. */
    Point point(int index);
}

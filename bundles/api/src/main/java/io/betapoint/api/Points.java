package io.betapoint.api;

import io.betapoint.api.method.StoppedException;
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

    /**
     * All that {@link #get(String)} gives: the random variables in their order, then design variables and constants.
     */
    Names names();

    /** The values of all {@link #names}: a new row for each, with one entry a point. */
    double[][] rows();

    /** Whether the analysis has been cancelled. A long batch may then throw {@link StoppedException#cancelled}. */
    boolean cancelled();

    /** Marks one point's call as failed, so that the batch need not throw. What it returns for the point is ignored. */
    void fail(int index, Throwable cause);
}

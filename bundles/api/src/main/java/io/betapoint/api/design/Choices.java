package io.betapoint.api.design;

import org.osgi.annotation.versioning.ProviderType;

/** The values that a discrete design variable may take, in ascending order. */
@ProviderType
public interface Choices {
    long count();

    double value(long index);

    /** The index of the value that is nearest to a number. */
    long nearest(double number);
}

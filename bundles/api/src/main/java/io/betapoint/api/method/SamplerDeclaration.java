package io.betapoint.api.method;

import org.osgi.annotation.versioning.ProviderType;

/**
 * What a {@link Method} that samples the real model declares in its service properties, so that a method such as {@code
 * auto} can choose it without knowing its name.
 */
@ProviderType
public interface SamplerDeclaration {
    /**
     * The service property that makes a method a sampler. Its value is the usual number of model calls, for a pf near
     * 1e-4 at the default cov. The cheapest sampler that suits a problem is tried first.
     */
    String CALLS = "betapoint.sampler.calls";

    /** The service property that gives the most variables for which a sampler suits. Without it there is no limit. */
    String MAX_DIMENSION = "betapoint.sampler.max-dimension";

    /** The service property that gives the name of a sampler's {@link Placement}, in any letter case. */
    String PLACEMENT = "betapoint.sampler.placement";

    /** How a sampler decides where its samples go. */
    enum Placement {
        /** It searches for all failure regions by itself. */
        SEARCH,
        /** About the design points in the {@link DesignPointCache}. */
        DESIGN_POINTS,
        /** It follows falling values of g. This is taken where none is declared. */
        ADAPTIVE,
        /** From the variables' own distribution, so that it can miss nothing beyond its interval. */
        PLAIN
    }

    /** The name of the method. */
    String name();

    double calls();

    int maxDimension();

    Placement placement();
}

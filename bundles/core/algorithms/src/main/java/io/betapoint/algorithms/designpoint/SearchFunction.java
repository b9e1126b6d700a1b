package io.betapoint.algorithms.designpoint;

import io.betapoint.api.method.LimitState;

/** The part of a limit state that a {@link DesignPointIteration} needs. A solver implements it to search a subspace. */
public interface SearchFunction {
    int dimension();

    double value(double[] u);

    double[] gradient(double[] u);

    double[] start();

    /** As {@link LimitState#precision}. */
    default double precision(double[] u) {
        return 0;
    }

    /** As {@link LimitState#step}, which matters only where the precision is not zero. */
    default double step(double[] u) {
        return 1;
    }

    /** The tolerance that is enough where the user has set none. */
    default SearchTolerance tolerance() {
        return SearchTolerance.NONE;
    }

    static SearchFunction of(LimitState g) {
        return new SearchFunction() {
            @Override
            public int dimension() {
                return g.dimension();
            }

            @Override
            public double value(double[] u) {
                return g.value(u);
            }

            @Override
            public double[] gradient(double[] u) {
                return g.gradient(u);
            }

            @Override
            public double[] start() {
                return g.start();
            }

            @Override
            public double precision(double[] u) {
                return g.precision(u);
            }

            @Override
            public double step(double[] u) {
                return g.step(u);
            }

            @Override
            public SearchTolerance tolerance() {
                return g.ability(SearchTolerance.class).orElse(SearchTolerance.NONE);
            }
        };
    }
}

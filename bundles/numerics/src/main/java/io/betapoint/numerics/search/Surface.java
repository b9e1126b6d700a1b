package io.betapoint.numerics.search;

import io.betapoint.api.method.LimitState;

/** As much of a limit state as a {@link Descent} needs, so that a solver can also search a space of its own making. */
public interface Surface {
    int dimension();

    double value(double[] u);

    double[] gradient(double[] u);

    double[] start();

    static Surface of(LimitState g) {
        return new Surface() {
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
        };
    }
}

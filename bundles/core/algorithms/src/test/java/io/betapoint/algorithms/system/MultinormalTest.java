package io.betapoint.algorithms.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;

class MultinormalTest {
    private static HalfSpace plane(int mode, double beta, double... normal) {
        double[] alpha = Vectors.unit(normal);
        return new HalfSpace(new Tangent(Vectors.times(beta, alpha), Vectors.times(-2, alpha), beta), beta, mode);
    }

    private static double tail(double beta) {
        return StandardNormal.cdf(-beta);
    }

    @Test
    void anOrthantHasSheppardsProbability() {
        for (double rho : new double[] {-0.9, -0.3, 0.5, 0.99}) {
            List<HalfSpace> both = List.of(plane(0, 0, 1, 0), plane(1, 0, rho, Math.sqrt(1 - rho * rho)));
            assertThat(new Multinormal(List.of(both)).probability())
                    .isCloseTo(0.25 + Math.asin(rho) / (2 * Math.PI), withinPercentage(0.05));
        }
    }

    @Test
    void independentCutSetsCombineAsEventsDo() {
        Multinormal system = new Multinormal(
                List.of(List.of(plane(0, 1, 1, 0, 0), plane(1, 2, 0, 1, 0)), List.of(plane(2, 2.5, 0, 0, 1))));
        double pair = tail(1) * tail(2);
        double pf = pair + tail(2.5) - pair * tail(2.5);
        assertThat(system.probability()).isCloseTo(pf, withinPercentage(0.05));
        assertThat(system.share(2)).isCloseTo(tail(2.5) * (1 - pair + pair / 3) / pf, within(1e-3));
    }

    @Test
    void dependentPlanesMakeASlabOrNothing() {
        assertThat(new Multinormal(List.of(List.of(plane(0, 3, 1), plane(1, -3.2, -1)))).probability())
                .isCloseTo(tail(3) - tail(3.2), withinPercentage(1e-6));
        assertThat(new Multinormal(List.of(List.of(plane(0, 3, 1), plane(1, 1, -1)))).probability())
                .isZero();
        assertThat(new Multinormal(List.of(List.of(plane(0, 6, 1, 1)), List.of(plane(1, 6, 1, 1)))).probability())
                .isCloseTo(tail(6), withinPercentage(0.01));
    }
}

package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class OrthonormalBasisTest {
    @Test
    void skipsADependentVectorAndProjectsOntoTheRest() {
        OrthonormalBasis basis = new OrthonormalBasis(3);
        basis.extend(new double[] {3, 4, 0}, 1e-9);
        basis.extend(new double[] {-6, -8, 0}, 1e-9);
        basis.extend(new double[] {3, 4, 7}, 1e-9);
        assertThat(basis.coordinates(new double[] {1, 0, 2})).containsExactly(new double[] {0.6, 2}, within(1e-14));
        assertThat(basis.remainder(new double[] {1, 0, 2}))
                .containsExactly(new double[] {0.64, -0.48, 0}, within(1e-14));
    }
}

package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BisectionTest {
    @Test
    void givesAsManyWholeLevelsAsFit() {
        assertThat(Bisection.midpoints(0, 8, 5, 7)).containsExactly(4.0, 2.0, 6.0, 1.0, 3.0, 5.0, 7.0);
        assertThat(Bisection.midpoints(0, 8, 5, 6)).containsExactly(4.0, 2.0, 6.0);
        assertThat(Bisection.midpoints(0, 8, 1, 64)).containsExactly(4.0);
    }
}

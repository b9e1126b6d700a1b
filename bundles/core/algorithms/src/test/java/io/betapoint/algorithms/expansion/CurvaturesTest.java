package io.betapoint.algorithms.expansion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class CurvaturesTest {
    @Test
    void curvaturesOfASphereAreItsInverseRadius() {
        // This is g = |u - c|^2 - 4, at a point of its surface.
        double[][] hessian = {{2, 0, 0}, {0, 2, 0}, {0, 0, 2}};
        assertArrayEquals(new double[] {0.5, 0.5}, Curvatures.of(hessian, new double[] {2.4, 0, -3.2}), 1e-12);
    }
}

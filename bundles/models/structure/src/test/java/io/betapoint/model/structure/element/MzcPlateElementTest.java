package io.betapoint.model.structure.element;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.model.structure.parameter.SlotProduct;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MzcPlateElementTest {
    private static final double WIDTH = 3;
    private static final double HEIGHT = 2;
    private static final double POISSON = 0.3;
    private static final double RIGIDITY = 1 / (12 * (1 - POISSON * POISSON));

    private final MzcPlateElement element = new MzcPlateElement(WIDTH, HEIGHT, POISSON);
    private final ElementArray stiffness =
            new ElementArray(SlotProduct.ONE, IntStream.range(0, 12).toArray(), element.stiffness());

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 0", "0, 1"})
    void resistsNoRigidMotion(int m, int n) {
        double[] forces = new double[12];
        stiffness.addInternalForces(forces, 1, monomial(m, n));
        assertThat(forces).containsExactly(new double[12], within(1e-14));
    }

    /** Twice the energy is the integral of D (wxx^2 + wyy^2 + 2 nu wxx wyy + 2 (1 - nu) wxy^2). */
    @Test
    void storesTheExactEnergyOfItsPolynomials() {
        double area = WIDTH * HEIGHT;
        assertThat(energy(2, 0, 2, 0)).isCloseTo(4 * area, within(1e-11));
        assertThat(energy(0, 2, 0, 2)).isCloseTo(4 * area, within(1e-11));
        assertThat(energy(2, 0, 0, 2)).isCloseTo(4 * POISSON * area, within(1e-11));
        assertThat(energy(1, 1, 1, 1)).isCloseTo(2 * (1 - POISSON) * area, within(1e-11));
        double bending = 4 * Math.pow(area, 3);
        double twisting = 18 * (1 - POISSON) * Math.pow(WIDTH, 5) / 5 * HEIGHT;
        assertThat(energy(3, 1, 3, 1)).isCloseTo(bending + twisting, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 0", "2, 0", "1, 1", "0, 3", "2, 1", "3, 1"})
    void loadsDoTheWorkOfThePressure(int m, int n) {
        double integral = Math.pow(WIDTH, m + 1) / (m + 1) * Math.pow(HEIGHT, n + 1) / (n + 1);
        assertThat(Vectors.dot(element.pressure(), monomial(m, n))).isCloseTo(-integral, within(1e-12));
    }

    @Test
    void givesTheMomentsOfACubicAtACorner() {
        // At the far corner, w = x^2 y has wxx = 2 HEIGHT, wyy = 0 and wxy = 2 WIDTH.
        double[] moments = Arrays.stream(element.momentsAt(2))
                .mapToDouble(row -> Vectors.dot(row, monomial(2, 1)) / RIGIDITY)
                .toArray();
        assertThat(moments)
                .containsExactly(
                        new double[] {2 * HEIGHT, POISSON * 2 * HEIGHT, (1 - POISSON) * 2 * WIDTH}, within(1e-12));
    }

    private double energy(int m, int n, int otherM, int otherN) {
        return stiffness.bilinearForm(monomial(m, n), monomial(otherM, otherN)) / RIGIDITY;
    }

    /** Returns the nodal values and slopes of w = x^m y^n. */
    private static double[] monomial(int m, int n) {
        return Stream.of(new double[][] {{0, 0}, {WIDTH, 0}, {WIDTH, HEIGHT}, {0, HEIGHT}})
                .flatMapToDouble(p -> Arrays.stream(new double[] {
                    Math.pow(p[0], m) * Math.pow(p[1], n),
                    m == 0 ? 0 : m * Math.pow(p[0], m - 1) * Math.pow(p[1], n),
                    n == 0 ? 0 : n * Math.pow(p[0], m) * Math.pow(p[1], n - 1)
                }))
                .toArray();
    }
}

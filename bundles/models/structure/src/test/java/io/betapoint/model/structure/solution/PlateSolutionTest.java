package io.betapoint.model.structure.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.model.Model;
import io.betapoint.model.structure.TestStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlateSolutionTest {
    /** The modulus makes the rigidity E t^3 / (12 (1 - nu^2)) equal to t^3. */
    private static final String SQUARE = """
            plate: {size: [1, 1], mesh: [%d, %<d], thickness: t, E: 10.92, poisson: 0.3}
            supports: %s
            loads: [{pressure: 1}]
            outputs: {sag: {max_abs: uz}, moment: {max: mx}, stress: {value: stress, at: [0.5, 0.5]}}
            """;

    @Test
    void convergesToNaviersSeriesAtSecondOrder() {
        double sag = 0;
        double moment = 0;
        for (int m = 1; m < 200; m += 2) {
            for (int n = 1; n < 200; n += 2) {
                double sign = (m + n) % 4 == 2 ? 1 : -1;
                double term = sign * 16 / (Math.pow(Math.PI, 6) * m * n * Math.pow(m * m + n * n, 2));
                sag += term;
                moment += term * Math.PI * Math.PI * (m * m + 0.3 * n * n);
            }
        }
        double[] coarse = TestStructure.outputs(square(8, "{edges: simple}"), 1);
        double[] fine = TestStructure.outputs(square(16, "{edges: simple}"), 1);
        assertThat(fine[0]).isCloseTo(sag, withinPercentage(0.5));
        assertThat(fine[1]).isCloseTo(moment, withinPercentage(1));
        assertThat((coarse[0] - sag) / (fine[0] - sag)).isCloseTo(4, within(0.1));
    }

    @Test
    void scalesWithTheThickness() {
        Model model = square(4, "{edges: simple}");
        double[] thin = TestStructure.outputs(model, 1);
        // At the centre mx = my and mxy = 0, so the von Mises stress is 6 mx / t^2.
        assertThat(TestStructure.outputs(model, 2))
                .containsExactly(new double[] {thin[0] / 8, thin[1], 6 * thin[1] / 4}, within(1e-13));
    }

    @Test
    void bendsAsAClampedBeamBetweenEdgesOfSymmetry() {
        Model strip = square(4, "{left: clamped, right: clamped, top: symmetry, bottom: symmetry}");
        assertThat(TestStructure.outputs(strip, 1)[0]).isCloseTo(1.0 / 384, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{left: simple}", "{edges: symmetry}", "{1: simple, 13: simple, 25: simple}"})
    void refusesSupportsThatAllowARigidMotion(String supports) {
        assertThatThrownBy(() -> square(4, supports)).hasMessageContaining("can move or tilt freely");
    }

    private static Model square(int elements, String supports) {
        return TestStructure.of(SQUARE.formatted(elements, supports), "t");
    }
}

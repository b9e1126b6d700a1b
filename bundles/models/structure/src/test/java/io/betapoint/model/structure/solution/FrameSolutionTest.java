package io.betapoint.model.structure.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.model.Model;
import io.betapoint.model.structure.TestStructure;
import org.junit.jupiter.api.Test;

/** The expected values are those of statics and of Euler-Bernoulli beam theory. */
class FrameSolutionTest {
    private static final String TWO_BARS = """
            nodes: {1: [-3, 0], 2: [3, 0], 3: [0, %s]}
            members: {legs: {bars: [[1, 3], [2, 3]], E: 100, A: %s}}
            supports: {1: pinned, 2: pinned}
            loads: [{node: 3, y: -8}]
            outputs:
              sag: {value: uy, node: 3}
              force: {value: axial, member: 1}
              stress: {max_abs: stress}
            """;

    @Test
    void solvesTwoBarsAgainAtEachGeometry() {
        Model model = TestStructure.of(TWO_BARS.formatted("h", "A"), "h", "A");
        for (double h : new double[] {4, 1, 7}) {
            double length = Math.hypot(3, h);
            double force = -8 * length / (2 * h);
            assertThat(TestStructure.outputs(model, h, 2))
                    .containsExactly(
                            new double[] {force * length * length / (200 * h), force, -force / 2}, within(1e-12));
        }
    }

    @Test
    void solvesATripodInSpace() {
        Model model = TestStructure.of("""
                nodes: {1: [0, 0, 0], 2: [2, 0, 0], 3: [0, 3, 0], 4: [0, 0, 4]}
                members: {legs: {bars: [[1, 2], [1, 3], [1, 4]], EA: 10}}
                supports: {2..4: pinned}
                loads: [{node: 1, force: 3, toward: [1, 2, 2]}]
                outputs: {z: {value: uz, node: 1}, all: {max: displacement}}
                """);
        assertThat(TestStructure.outputs(model))
                .containsExactly(new double[] {0.8, Math.sqrt(0.04 + 0.36 + 0.64)}, within(1e-14));
    }

    @Test
    void bendsAnInclinedCantileverUnderAUniformLoad() {
        Model model = TestStructure.of("""
                nodes: {1: [0, 0], 2: [3, 4]}
                members: {arm: {beams: [[1, 2]], E: 100, A: 2, I: 3, W: 0.5}}
                supports: {1: fixed}
                loads: [{member: 1, normal: q}]
                outputs:
                  tip: {value: displacement, node: 2}
                  slope: {value: rz, node: 2}
                  shear: {max_abs: shear}
                  middle: {value: moment, member: 1, at: 0.5}
                  stress: {max: stress}
                """, "q");
        double q = 2;
        double[] expected = {q * 625 / (8 * 300), q * 125 / (6 * 300), q * 5, q * 25 / 8, q * 25 / 2 / 0.5};
        assertThat(TestStructure.outputs(model, q)).containsExactly(expected, within(1e-11));
    }

    @Test
    void findsTheLargestMomentBetweenTheNodesOfAProppedCantilever() {
        Model model = TestStructure.of("""
                nodes: {1: [0, 0], 2: [8, 0]}
                members: {span: {beams: [[1, 2]], EA: 1000, EI: 50}}
                supports: {1: fixed, 2: [y]}
                loads: [{member: 1, y: -2}]
                outputs: {sagging: {max: moment}, hogging: {min: moment}}
                """);
        assertThat(TestStructure.outputs(model))
                .containsExactly(new double[] {9 * 2 * 64 / 128.0, -2 * 64 / 8.0}, within(1e-12));
    }

    @Test
    void namesTheNodeOfAMechanism() {
        assertThatThrownBy(() -> TestStructure.of(TWO_BARS.formatted(0, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("node 3 moves freely in y");
    }

    @Test
    void failsAtASampleThatIsAMechanismButForRounding() {
        Model model = TestStructure.of(TWO_BARS.formatted("h", 1), "h");
        assertThat(TestStructure.outputs(model, 4)[1]).isCloseTo(-5, within(1e-12));
        assertThatThrownBy(() -> TestStructure.outputs(model, 1e-9))
                .isInstanceOf(ModelFailedException.class)
                .hasMessageContaining("node 3 moves freely in y");
    }

    @Test
    void explainsANegativeArea() {
        Model model = TestStructure.of(TWO_BARS.formatted(4, "A"), "A");
        assertThat(TestStructure.outputs(model, -1)[0]).isNaN();
        assertThat(model.explain(new double[] {-1})).contains("member 1 (legs) has A = -1.0, which is not positive");
    }
}

package io.betapoint.model.structure.adjoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Model;
import io.betapoint.model.structure.TestStructure;
import io.betapoint.numerics.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the adjoint gradient of every output with central differences. */
class AdjointSolverTest {
    @Test
    void differentiatesAFrameByItsSectionsLoadsAndCoordinates() {
        Model model = TestStructure.of("""
                nodes: {1: [0, 0], 2: [a, b], 3: [c, 3.5], 4: [5, 0]}
                members:
                  portal: {beams: [[1, 2], [2, 3], [3, 4]], E: E, A: A, I: I, W: W}
                  brace: {bars: [[1, 3]], E: 150, A: B}
                supports: {1: fixed, 4: pinned}
                loads:
                  - {node: 2, x: P, moment: M}
                  - {node: 3, force: F, toward: [t, -1]}
                  - {member: 2, x: p, y: q, normal: n}
                outputs:
                  sway: {value: ux, node: 2}
                  turn: {max_abs: rz}
                  moved: {max: displacement}
                  axial: {value: axial, member: 2, at: 0.2}
                  shear: {value: shear, member: 2, at: 0.7}
                  sagging: {max: moment, member: 2}
                  beam_stress: {min: stress, members: portal}
                  bar_stress: {value: stress, member: 4}
                """, "a", "b", "c", "E", "A", "I", "W", "B", "P", "M", "F", "t", "p", "q", "n");
        assertGradients(model, 0.4, 3, 4.6, 200, 0.5, 0.1, 0.3, 0.2, 2, 1.5, 3, 1, 0.7, -4, -1);
    }

    @Test
    void differentiatesASpaceTruss() {
        Model model = TestStructure.of("""
                nodes: {1: [x, y, z], 2: [2, 0, 0], 3: [0, 3, 0], 4: [-2, -1, 0], 5: [1, -2, 0]}
                members: {legs: {bars: [[1, 2], [1, 3], [1, 4]], EA: k}, extra: {bars: [[5, 1]], EA: 7}}
                supports: {2..5: pinned}
                loads: [{node: 1, z: P}, {node: 1, force: 3, toward: [1, 2, t]}]
                outputs: {sag: {value: uz, node: 1}, force: {min: axial}}
                """, "x", "y", "z", "k", "P", "t");
        assertGradients(model, 0.2, -0.3, 4, 10, -2, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "lognormal"})
    void differentiatesAPlateThroughARandomField(String distribution) {
        Model model = TestStructure.of("""
                fields:
                  E: {distribution: %s, mean: 100, cov: 0.1, kernel: exponential, length: 2, terms: 3}
                plate: {size: [3, 2], mesh: [3, 3], thickness: t, E: E, poisson: 0.3}
                supports: {left: clamped, bottom: simple}
                loads: [{pressure: q}, {z: P, node: 11}]
                outputs: {sag: {min: uz}, twist: {value: mxy, node: 7}, stress: {max: stress}}
                """.formatted(distribution), "t", "q", "P");
        assertGradients(model, 0.5, 2, -1, 0.3, -1.2, 0.8);
    }

    private static void assertGradients(Model model, double... x) {
        Differentiable exact = model.ability(Differentiable.class).orElseThrow();
        for (int k = 0; k < model.outputs().size(); k++) {
            double[] weights = new double[model.outputs().size()];
            weights[k] = 2;
            double[] expected = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                double[] step = new double[x.length];
                step[i] = 1e-5 * Math.abs(x[i]);
                double above = TestStructure.outputs(model, Vectors.plus(x, 1, step))[k];
                double below = TestStructure.outputs(model, Vectors.plus(x, -1, step))[k];
                expected[i] = weights[k] * (above - below) / (2 * step[i]);
            }
            assertThat(Vectors.norm(expected)).isPositive();
            assertThat(exact.gradient(x, weights))
                    .as(model.outputs().get(k))
                    .containsExactly(expected, within(1e-7 * Vectors.norm(expected)));
        }
    }
}

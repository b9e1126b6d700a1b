package io.betapoint.itests.structures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** Outputs against closed forms, and adjoint gradients against differences. */
class StructureMechanicsIT extends StructureFixture {

    @Test
    void solvesATwoBarTruss() throws Exception {
        // Statics gives -P/(2 sin) in each bar, and virtual work the sag P L/(2 E A sin^2).
        Map<String, Double> outputs = solve("""
                nodes: {left: [0, 0], right: [8, 0], top: [4, 3]}
                supports: {left: pinned, right: [x, y]}
                members: {rafters: {bars: [[left, top], [top, right]], E: 1000, A: 2}}
                loads: [{node: top, y: -5}, {node: top, y: -7}]
                outputs:
                  sag: {value: uy, node: top}
                  force: {value: axial, member: 2}
                  stress: {max_abs: stress}
                  moved: {max: displacement}
                """);
        double sag = 12 * 5 / (2 * 2000 * 0.36);
        assertClose(outputs, Map.of("sag", -sag, "force", -10.0, "stress", 5.0, "moved", sag));
    }

    @Test
    void solvesATripodUnderAnAimedForce() throws Exception {
        Map<String, Double> outputs = solve("""
                nodes: {1..3: [3*cos(2*pi*i/3), 3*sin(2*pi*i/3), 0], 4: [0, 0, 4]}
                supports: {1..3: pinned}
                members: {legs: {bars: [[1, 4], [2, 4], [3, 4]], EA: 500}}
                loads: [{node: 4, force: 12, toward: [0, 0, -1]}]
                outputs: {sag: {min: uz}, least: {min: axial, members: legs}, most: {max: axial, members: 1..3}}
                """);
        assertClose(outputs, Map.of("sag", -12 * 5 / (3 * 500 * 0.64), "least", -5.0, "most", -5.0));
    }

    @Test
    void solvesAProppedCantileverUnderAUniformLoad() throws Exception {
        Map<String, Double> outputs = solve("""
                nodes: {1: [0, 0], 2: [8, 0]}
                supports: {1: fixed, 2: [y]}
                members: {span: {beams: [[1, 2]], E: 1000, A: 2, I: 3, W: 4}}
                loads: [{member: 1, y: -5}, {node: 2, x: -6}]
                outputs:
                  root: {value: moment, member: 1, at: 0}
                  field: {max: moment}
                  shear: {value: shear, member: 1, at: 0}
                  prop: {min: shear}
                  turn: {value: rz, node: 2}
                  pulled: {max: stress}
                  pushed: {min: stress}
                """);
        assertClose(outputs, Map.of("root", -5.0 * 64 / 8, "field", 9 * 5.0 * 64 / 128, "shear", 25.0, "prop", -15.0));
        assertClose(outputs, Map.of("turn", 5.0 * 512 / (48 * 3000), "pulled", -3.0 + 10, "pushed", -3.0 - 10));
    }

    @Test
    void solvesAnInclinedCantilever() throws Exception {
        // The weight of 10 has 8 along the beam and 6 across it; with the normal load, 4 remain across.
        Map<String, Double> outputs = solve("""
                nodes: {1: [0, 0], 2: [3, 4]}
                supports: {1: fixed}
                members: {arm: {beams: [[1, 2]], EA: 2000, EI: 3000}}
                loads: [{member: arm, y: -10, normal: 2}, {node: 2, moment: 7}]
                outputs:
                  ux: {value: ux, node: 2}
                  uy: {value: uy, node: 2}
                  axial: {value: axial, member: 1, at: 25%}
                  root: {value: moment, member: 1, at: 0}
                """);
        double along = -8.0 * 25 / (2 * 2000);
        double across = -4.0 * 625 / (8 * 3000) + 7.0 * 25 / (2 * 3000);
        assertClose(outputs, Map.of("ux", 0.6 * along - 0.8 * across, "uy", 0.8 * along + 0.6 * across));
        assertClose(outputs, Map.of("axial", -8 * 3.75, "root", 7 - 4.0 * 25 / 2));
    }

    @Test
    void sharesALoadBetweenABeamAndABar() throws Exception {
        // Two springs side by side: 3 EI/L^3 = 30 and EA/L = 20.
        Map<String, Double> outputs = solve("""
                nodes: {1: [0, 0], 2: [2, 0], 3: [2, 5]}
                supports: {1: fixed, 3: pinned}
                members: {arm: {beams: [[1, 2]], EA: 1000, EI: 80}, hanger: {bars: [[3, 2]], EA: 100}}
                loads: [{node: 2, y: -10}]
                outputs: {tip: {value: uy, node: 2}, hanger: {value: axial, member: hanger}, root: {max_abs: moment}}
                """);
        assertClose(outputs, Map.of("tip", -0.2, "hanger", 4.0, "root", 12.0));
    }

    @Test
    void solvesABeamWithNoFreedom() throws Exception {
        Map<String, Double> outputs = solve("""
                nodes: {1: [0, 0], 2: [6, 0]}
                supports: {all: fixed}
                members: {span: {beams: [[1, 2]], EA: 1, EI: 1}}
                loads: [{members: all, y: -2}]
                outputs: {ends: {min: moment}, middle: {max: moment}}
                """);
        assertClose(outputs, Map.of("ends", -2.0 * 36 / 12, "middle", 2.0 * 36 / 24));
    }

    @Test
    void differentiatesAFrameByEverything() throws Exception {
        assertGradients(26, """
                nodes: {1: ["v[1]", "v[2]"], 2: ["v[3]", "4 + v[4]"], 3: ["6 + v[5]", "5*exp(v[6])"], 4: [7, "v[7]"]}
                supports: {1: fixed, 4: pinned}
                members:
                  frame:
                    beams: [[1, 2], [2, 3], [4, 3]]
                    E: 900 + 500*v[8]
                    A: 2 + v[8 + i]
                    I: 1 + v[11 + i]
                    W: v[15]
                  brace: {bars: [[1, 3]], E: "900 + 500*v[8]", A: "v[16]"}
                loads:
                  - {node: 2, x: "v[17]", y: "-v[18]*v[17]", moment: "v[19]"}
                  - {node: 3, force: "9*v[20]", toward: ["v[21]", "v[22]"]}
                  - {member: 2, x: "v[23]", y: "-20*v[24]", normal: "v[25]"}
                  - {members: frame, y: "-v[26]"}
                outputs:
                  a: {value: ux, node: 3}
                  b: {value: rz, node: 4}
                  c: {max: displacement}
                  d: {value: axial, member: 2, at: 0.2}
                  e: {value: shear, member: 2, at: 0.9}
                  f: {max: moment, member: 2}
                  g: {max_abs: moment, member: 1}
                  h: {max: stress, member: 2}
                  j: {min: stress}
                  k: {value: stress, member: brace}
                  l: {max_abs: uy}
                """);
    }

    @Test
    void differentiatesASpaceTrussByEverything() throws Exception {
        assertGradients(24, """
                nodes:
                  1..4: ["3*cos(i*pi/2) + v[i]", "3*sin(i*pi/2) + v[4 + i]", "v[8 + i]"]
                  5: ["v[13]", "v[14]", "4 + v[15]"]
                supports: {1..4: pinned}
                members: {legs: {bars: [[1, 5], [5, 2], [3, 5], [4, 5]], E: "900*v[16]", A: "v[16 + i]"}}
                loads: [{node: 5, x: "v[21]", z: "-9*v[22]"}, {node: 5, force: "v[23]", toward: [1, 2, "v[24]"]}]
                outputs: {a: {value: uz, node: 5}, b: {max: displacement}, c: {min: axial}, d: {max_abs: stress}}
                """);
    }

    private static void assertClose(Map<String, Double> actual, Map<String, Double> expected) {
        expected.forEach(
                (name, value) -> assertThat(actual.get(name)).as(name).isCloseTo(value, withinPercentage(1e-9)));
    }
}

package io.betapoint.itests.structures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The plate against series solutions, from Timoshenko and Woinowsky-Krieger unless they are summed here. */
class StructurePlateIT extends StructureFixture {
    /** With this modulus, a plate of unit thickness has unit rigidity. */
    private static final String SQUARE =
            "plate: {size: [1, 1], mesh: [24, 24], thickness: 1, E: 10.92, poisson: 0.3}\n";

    @Test
    void convergesToNaviersSeriesAtSecondOrder() throws Exception {
        double rigidity = 210e9 * Math.pow(0.05, 3) / 10.92;
        double deflection = 0;
        double moment = 0;
        for (int m = 1; m < 400; m += 2) {
            for (int n = 1; n < 400; n += 2) {
                double kx = m * Math.PI / 4;
                double ky = n * Math.PI / 2;
                double wave = 16e4
                        / (Math.PI * Math.PI * m * n)
                        / Math.pow(kx * kx + ky * ky, 2)
                        * Math.sin(2 * kx)
                        * Math.sin(ky);
                deflection += wave / rigidity;
                moment += wave * (ky * ky + 0.3 * kx * kx);
            }
        }
        String plate = """
                plate: {size: [4, 2], mesh: MESH, thickness: 0.05, E: 210e9, poisson: 0.3}
                supports: {edges: simple}
                loads: [{pressure: 1e4}]
                outputs: {w: {value: uz, at: [2, 1]}, m: {max: my}}
                """;
        Map<String, Double> fine = solve(plate.replace("MESH", "[40, 20]"));
        assertThat(-fine.get("w")).isCloseTo(deflection, withinPercentage(0.1));
        assertThat(fine.get("m")).isCloseTo(moment, withinPercentage(0.3));
        // The expected value is from an independent computation with the same element.
        assertThat(-fine.get("w")).isCloseTo(6.748078e-4, within(1e-10));
        double coarse = solve(plate.replace("MESH", "[20, 10]")).get("w");
        assertThat((coarse + deflection) / (fine.get("w") + deflection)).isCloseTo(4, within(0.1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            edges: clamped                               | pressure: 1           | 0.001265
            edges: simple, left: clamped, right: clamped | pressure: 1           | 0.00192
            edges: simple, top: free                     | pressure: 1           | 0.01285
            edges: simple                                | at: [0.5, 0.5], z: -1 | 0.01160
            1: simple, 25: simple, 601: simple, 625: simple | pressure: 1        | 0.0255
            """)
    void deflectsAsTheTablesSay(String supports, String load, double largest) throws Exception {
        String text = SQUARE + "supports: {" + supports + "}\nloads: [{" + load + "}]\noutputs: {w: {min: uz}}";
        assertThat(-solve(text).get("w")).isCloseTo(largest, withinPercentage(0.7));
    }

    @Test
    void hasTheMomentsAndStressesOfASimplySupportedSquare() throws Exception {
        Map<String, Double> found = solve(SQUARE + """
                supports: {edges: simple}
                loads: [{pressure: 1}]
                outputs:
                  mx: {value: mx, at: [0.5, 0.5]}
                  twist: {max_abs: mxy}
                  centre: {value: stress, at: [0.5, 0.5]}
                  corner: {value: stress, node: 1}
                  slope: {min: slope_x, nodes: left}
                """);
        assertThat(found.get("mx")).isCloseTo(0.0479, withinPercentage(0.5));
        assertThat(found.get("twist")).isCloseTo(0.0325, withinPercentage(1));
        assertThat(found.get("centre")).isCloseTo(6 * 0.0479, withinPercentage(0.5));
        assertThat(found.get("corner")).isCloseTo(6 * Math.sqrt(3) * 0.0325, withinPercentage(1));
        assertThat(found.get("slope")).isCloseTo(-0.01348, withinPercentage(0.5));
    }

    @Test
    void solvesAQuarterByItsSymmetry() throws Exception {
        String rest = "\nloads: [{pressure: 1}]\noutputs: {w: {min: uz}}";
        double quarter = solve(SQUARE.replace("[1, 1]", "[0.5, 0.5]").replace("24", "12")
                        + "supports: {edges: symmetry, left: simple, bottom: simple}" + rest)
                .get("w");
        assertThat(quarter)
                .isCloseTo(solve(SQUARE + "supports: {edges: simple}" + rest).get("w"), withinPercentage(1e-7));
    }

    @Test
    void hasExactGradientsThroughFieldsAndMeans() throws Exception {
        assertGradients(3, """
                fields:
                  E: {distribution: lognormal, mean: 10, cov: 10%, kernel: matern, smoothness: 1.5, length: 1, terms: 3}
                  q: {distribution: normal, mean: 2, std: 0.3, kernel: separable-exponential, length: [1, 2], terms: 3}
                plate: {size: [3, 2], mesh: [4, 3], thickness: "exp(v[1]/20)", E: E, poisson: 0.2}
                supports: {left: clamped, top: simple}
                loads: [{pressure: "q*(1 + v[2]/10)", elements: 1..7}, {node: 5, z: "v[3]/10 - q"}]
                outputs:
                  a: {min: uz, relative: true}
                  b: {max_abs: mx}
                  c: {max: stress, nodes: 6..9, map: true, relative: true}
                  d: {value: slope_y, node: 4}
                """);
    }
}

package io.betapoint.itests.papers;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.example;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's four functions, and its Tables 1 and 2 row by row. */
class AdhikariIT {
    private static Result iterate(int example) {
        return run(example("adhikari-" + example), Analysis.of("form").withSolver("gradient-iteration"));
    }

    /** Each row is the design vector, and then beta. */
    private static void assertRows(Result result, double[]... rows) {
        for (int k = 0; k < rows.length; k++) {
            Result.Iteration iteration = result.history().get(k + 1);
            double[] actual = Stream.concat(iteration.u().values().stream(), Stream.of(iteration.beta()))
                    .mapToDouble(value -> value)
                    .toArray();
            assertArrayEquals(rows[k], actual, 1e-4, "iteration " + (k + 1));
        }
    }

    @Test
    void aPlaneIsFoundAtOnce() {
        assertRows(iterate(1), new double[] {-2, 4, 4.4721});
    }

    @Test
    void tableOne() {
        Result result = iterate(2);
        assertRows(
                result,
                new double[] {-1.0623, 3.3195, 3.4854},
                new double[] {-1.8075, 2.7389, 3.2815},
                new double[] {-2.1591, 2.4033, 3.2307},
                new double[] {-2.2914, 2.2667, 3.2231},
                new double[] {-2.3367, 2.2186, 3.2222});
        assertThat(result.history()).hasSize(6);
    }

    @Test
    void tableTwo() {
        Result result = iterate(3);
        assertRows(
                result,
                new double[] {4.2245, 11.1758, 4.4703, 12.7565},
                new double[] {3.8085, -0.5572, 0.4140, 3.8713},
                new double[] {2.8825, 0.8490, 1.1654, 3.2230},
                new double[] {2.4309, 1.1219, 1.6046, 3.1213},
                new double[] {2.2506, 1.2375, 1.7476, 3.1066},
                new double[] {2.1788, 1.2610, 1.8163, 3.1042});
        assertThat(beta(result)).isCloseTo(3.1038, within(2e-4));
    }

    @Test
    void theRippledSurfaceEndsOnThePapersLocalPoint() {
        Result result = iterate(4);
        assertThat(result.history()).hasSize(17);
        assertThat(beta(result)).isCloseTo(3.163, within(1e-3));
        assertThat(result.designPoints().get(0).u().get("x1")).isCloseTo(-2.732, within(1e-3));
    }

    @Test
    void droppingTheRestIsFlaggedAndLumpingItIsExactOnAPlane() {
        Problem plane = standard(4, "6 - 2*u1 - u2 - u3 - u4");
        Analysis one = Analysis.of("form").withOption("keep", 1);
        Result dropped = run(plane, one.withSolver("dominant-gradient"));
        assertThat(beta(dropped)).isCloseTo(3, within(1e-9));
        assertThat(codes(dropped)).containsExactly("not-nearest");
        Result lumped = run(plane, one.withSolver("relative-importance"));
        assertThat(beta(lumped)).isCloseTo(6 / Math.sqrt(7), within(1e-9));
        assertThat(lumped.warnings()).isEmpty();
    }

    /** These frames stand in for the paper's, so beta was recomputed in NumPy. */
    @ParameterizedTest
    @CsvSource({"frame-3, 3, 3.579374, 3.579374", "frame-20, 5, 3.397063, 3.398402"})
    void theThreeSolversAgreeOnTheFrames(String frame, int keep, double full, double dominant) {
        Analysis kept = Analysis.of("form").withOption("keep", keep);
        assertThat(beta(run(example(frame), Analysis.of("form").withSolver("gradient-iteration"))))
                .isCloseTo(full, within(1e-5));
        assertThat(beta(run(example(frame), kept.withSolver("relative-importance"))))
                .isCloseTo(full, within(1e-5));
        assertThat(beta(run(example(frame), kept.withSolver("dominant-gradient"))))
                .isCloseTo(dominant, within(1e-5));
    }

    @Test
    void theRatioChoosesHowManyToKeep() {
        Problem plane = standard(3, "6 - 2*u1 - u2 - 0.2*u3");
        Analysis dominant = Analysis.of("form").withSolver("dominant-gradient");
        assertThat(beta(run(plane, dominant.withOption("ratio", 0.3)))).isCloseTo(6 / Math.sqrt(5), within(1e-9));
        assertThat(beta(run(plane, dominant))).isCloseTo(6 / Math.sqrt(5.04), within(1e-9));
    }
}

package io.betapoint.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.FailureMap;
import io.betapoint.api.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FailureMapDrawingTest {
    /** Draws nodes in a row, on which these numbers of a million samples failed. */
    private static String draw(int... failures) {
        Mesh row = new Mesh(
                IntStream.range(0, failures.length)
                        .mapToObj(k -> List.of((double) k, 0.0))
                        .toList(),
                List.of());
        FailureMap map = new FailureMap(
                row, Arrays.stream(failures).mapToObj(count -> count / 1e6).toList());
        return FailureMapDrawing.of(map, 1e6).toString();
    }

    @Test
    void differencesWithinTheNoiseShareOneColour() {
        assertThat(draw(100, 110, 120))
                .contains("1.00e-4 to 1.20e-4", "allow 1 colour")
                .doesNotContain("uncertain");
    }

    /** The two classes meet at 500 failures, which have an error of 44. */
    @Test
    void aNodeNearTheBoundaryOfTwoClassesIsHatched() {
        assertThat(draw(400, 625)).contains("4.00e-4 to 5.00e-4").doesNotContain("uncertain");
        assertThat(draw(400, 520, 625)).contains("too uncertain to tell from the next");
    }

    @Test
    void aNodeWithFewFailuresHasNoColour() {
        assertThat(draw(5, 1000)).contains("fewer than 36 failures").doesNotContain("5.00e-6");
    }
}

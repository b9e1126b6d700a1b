package io.betapoint.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlotTest {
    private static Plot unitSquare() {
        return new Plot(
                Plot.FULL_WIDTH, 100, Axis.linear("x", DoubleStream.of(0, 1)), Axis.linear("y", DoubleStream.of(0, 1)));
    }

    @Test
    void aLineHasAGapAtAMissingPoint() {
        List<PlotPoint> points = List.of(
                new PlotPoint(0, 0),
                new PlotPoint(0.2, 1),
                new PlotPoint(0.5, Double.NaN),
                new PlotPoint(0.8, 0),
                new PlotPoint(1, 1));
        assertThat(unitSquare().line("trend", points, "").figure("", "").toString())
                .containsPattern("class=\"trend\" d=\"(M[\\d. ]+L[\\d. ]+){2}\"");
    }

    @Test
    void theLegendListsOnlyWhatIsDrawn() {
        String figure = unitSquare()
                .marks("safe", PlotMarker.DOT, List.of(new PlotPoint(0, 0)), "safe point")
                .marks("failed", PlotMarker.CROSS, List.of(), "failed point")
                .figure("", "")
                .toString();
        assertThat(figure).contains("safe point").doesNotContain("failed point");
    }

    @Test
    void coordinatesAreRoundedAndClamped() {
        assertThat(new PlotPoint(1.26, 3.0).path()).isEqualTo("1.3 3");
        assertThat(new PlotPoint(Double.POSITIVE_INFINITY, -1e30).path()).isEqualTo("20000 -20000");
    }

    @Test
    void thinningKeepsBothEnds() {
        assertThat(PlotData.thinEvenly(IntStream.rangeClosed(0, 100).boxed().toList(), 5))
                .containsExactly(0, 25, 50, 75, 100);
    }
}

package io.betapoint.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelProjectionTest {
    @Test
    void aPlaneModelIsToScaleWithYUpward() {
        ModelProjection projection = new ModelProjection(List.of(List.of(0.0, 0.0), List.of(4.0, 1.0)));
        PlotPoint origin = projection.place(List.of(0.0, 0.0));
        PlotPoint corner = projection.place(List.of(4.0, 1.0));
        assertThat((corner.x() - origin.x()) / (origin.y() - corner.y())).isCloseTo(4, within(1e-12));
        assertThat(List.of(origin.x(), corner.x())).allMatch(x -> x > 0 && x < Plot.FULL_WIDTH);
        assertThat(projection.extent).isEqualTo("To scale, with x from 0 to 4, y from 0 to 1.");
    }

    @Test
    void thinningKeepsTheFirstOfACrowdAndAnIsolatedPoint() {
        List<PlotPoint> points = new ArrayList<>(IntStream.range(0, 100)
                .mapToObj(k -> new PlotPoint(k / 10.0, 0))
                .toList());
        points.add(new PlotPoint(500, 0));
        assertThat(ModelProjection.thinned(points, point -> point, 4))
                .hasSizeLessThanOrEqualTo(4)
                .contains(new PlotPoint(0, 0), new PlotPoint(500, 0));
    }
}

package io.betapoint.report.chart;

import io.betapoint.report.NumberText;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Maps a model's coordinates to the pixels of a canvas, to scale. A model in space is drawn in a parallel projection,
 * seen from above and from one side.
 */
final class ModelProjection {
    /** The pixels around the model, which leave room for the longest arrow of a load and for labels. */
    private static final int MARGIN = 52;

    /** Keeps a drawing to less than half of a printed page, in pixels. */
    private static final int MAX_HEIGHT = 400;

    /**
     * The rotation about z. It is not 30 or 45 degrees, at which the nodes of a regular grid tend to hide each other.
     */
    private static final double AZIMUTH = Math.toRadians(24);

    private static final double ELEVATION = Math.toRadians(30);

    final SvgCanvas canvas;
    final String extent;
    private final double scale;
    private final PlotPoint corner;

    ModelProjection(List<List<Double>> points) {
        DoubleSummaryStatistics xs =
                points.stream().mapToDouble(point -> project(point).x()).summaryStatistics();
        DoubleSummaryStatistics ys =
                points.stream().mapToDouble(point -> project(point).y()).summaryStatistics();
        double across = xs.getMax() - xs.getMin();
        double down = ys.getMax() - ys.getMin();
        double fit = Math.min((Plot.FULL_WIDTH - 2 * MARGIN) / across, (MAX_HEIGHT - 2 * MARGIN) / down);
        scale = Double.isFinite(fit) ? fit : 1;
        corner = new PlotPoint(
                (Plot.FULL_WIDTH - scale * across) / 2 - scale * xs.getMin(), MARGIN - scale * ys.getMin());
        int height = (int) (scale * down) + 2 * MARGIN;
        canvas = new SvgCanvas(Plot.FULL_WIDTH, height);
        int dimension = Math.min(3, points.get(0).size());
        List<String> ranges = new ArrayList<>();
        for (int axis = 0; axis < dimension; axis++) {
            int along = axis;
            String name = "xyz".substring(axis, axis + 1);
            DoubleSummaryStatistics range =
                    points.stream().mapToDouble(point -> point.get(along)).summaryStatistics();
            if (range.getMin() < range.getMax()) {
                ranges.add(name + " from " + NumberText.significant(range.getMin(), 4) + " to "
                        + NumberText.significant(range.getMax(), 4));
            }
            PlotPoint unit = project(IntStream.range(0, dimension)
                    .mapToObj(k -> k == along ? 1.0 : 0.0)
                    .toList());
            PlotPoint origin = new PlotPoint(6, height - 14);
            canvas.paths(
                    "frame", Stream.of(SvgCanvas.polyline(List.of(origin, origin.plus(20 * unit.x(), 20 * unit.y())))));
            canvas.text("mid small", origin.plus(28 * unit.x(), 28 * unit.y() + 3), name);
        }
        extent = "To scale, with " + String.join(", ", ranges) + ".";
    }

    /** Projects a vector onto the picture, whose y axis points down. */
    static PlotPoint project(List<Double> vector) {
        double x = vector.get(0);
        double y = vector.size() > 1 ? vector.get(1) : 0;
        if (vector.size() < 3) {
            return new PlotPoint(x, -y);
        }
        double depth = y * Math.cos(AZIMUTH) - x * Math.sin(AZIMUTH);
        return new PlotPoint(
                x * Math.cos(AZIMUTH) + y * Math.sin(AZIMUTH),
                -depth * Math.sin(ELEVATION) - vector.get(2) * Math.cos(ELEVATION));
    }

    PlotPoint place(List<Double> point) {
        PlotPoint flat = project(point);
        return corner.plus(scale * flat.x(), scale * flat.y());
    }

    /**
     * Returns the SVG paths of lines or outlines. If there are too many, they are snapped to coarser and coarser grids
     * until enough of them coincide.
     */
    Stream<String> paths(List<List<List<Double>>> lines, int limit) {
        List<List<PlotPoint>> snapped = lines.stream()
                .map(line -> line.stream().map(this::place).toList())
                .toList();
        for (double cell = 1; snapped.size() > limit; cell *= 2) {
            double size = cell;
            snapped = snapped.stream()
                    .map(line -> line.stream()
                            .map(point -> point.snapped(size))
                            .distinct()
                            .toList())
                    .filter(line -> line.size() > 1)
                    .distinct()
                    .toList();
        }
        return snapped.stream().map(line -> SvgCanvas.polyline(line) + (line.size() > 2 ? "z" : ""));
    }

    /** Keeps the first item in each cell of a grid, which is coarsened until at most {@code limit} items remain. */
    static <T> List<T> thinned(List<T> items, Function<T, PlotPoint> place, int limit) {
        List<T> kept = items;
        for (double cell = 2; kept.size() > limit; cell *= 1.3) {
            double size = cell;
            Set<PlotPoint> taken = new HashSet<>();
            kept = items.stream()
                    .filter(item -> taken.add(place.apply(item).snapped(size)))
                    .toList();
        }
        return kept;
    }
}

package io.betapoint.report.chart;

import io.betapoint.report.Numbers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a model's points on a picture, to scale: as they are in a plane, and seen from above and aside in space. */
final class View {
    private static final int MARGIN = 52;
    private static final int TALLEST = 400;
    private static final double TURN = Math.toRadians(24);
    private static final double TILT = Math.toRadians(30);

    final Canvas canvas;
    final String extent;
    private final double scale;
    private final Xy corner;

    View(List<List<Double>> points) {
        DoubleSummaryStatistics xs =
                points.stream().mapToDouble(point -> project(point).x()).summaryStatistics();
        DoubleSummaryStatistics ys =
                points.stream().mapToDouble(point -> project(point).y()).summaryStatistics();
        double across = xs.getMax() - xs.getMin();
        double down = ys.getMax() - ys.getMin();
        double fit = Math.min((Plot.WIDE - 2 * MARGIN) / across, (TALLEST - 2 * MARGIN) / down);
        scale = Double.isFinite(fit) ? fit : 1;
        corner = new Xy((Plot.WIDE - scale * across) / 2 - scale * xs.getMin(), MARGIN - scale * ys.getMin());
        int height = (int) (scale * down) + 2 * MARGIN;
        canvas = new Canvas(Plot.WIDE, height);
        int dimension = Math.min(3, points.get(0).size());
        List<String> ranges = new ArrayList<>();
        for (int axis = 0; axis < dimension; axis++) {
            int along = axis;
            String name = "xyz".substring(axis, axis + 1);
            DoubleSummaryStatistics range =
                    points.stream().mapToDouble(point -> point.get(along)).summaryStatistics();
            if (range.getMin() < range.getMax()) {
                ranges.add(name + " from " + Numbers.significant(range.getMin(), 4) + " to "
                        + Numbers.significant(range.getMax(), 4));
            }
            Xy unit = project(IntStream.range(0, dimension)
                    .mapToObj(k -> k == along ? 1.0 : 0.0)
                    .toList());
            Xy origin = new Xy(6, height - 14);
            canvas.paths(
                    "frame", Stream.of(Canvas.through(List.of(origin, origin.plus(20 * unit.x(), 20 * unit.y())))));
            canvas.text("mid small", origin.plus(28 * unit.x(), 28 * unit.y() + 3), name);
        }
        extent = "To scale, with " + String.join(", ", ranges) + ".";
    }

    /** A direction on the picture, whose y runs down. */
    static Xy project(List<Double> vector) {
        double x = vector.get(0);
        double y = vector.size() > 1 ? vector.get(1) : 0;
        if (vector.size() < 3) {
            return new Xy(x, -y);
        }
        double depth = y * Math.cos(TURN) - x * Math.sin(TURN);
        return new Xy(
                x * Math.cos(TURN) + y * Math.sin(TURN), -depth * Math.sin(TILT) - vector.get(2) * Math.cos(TILT));
    }

    Xy place(List<Double> point) {
        Xy flat = project(point);
        return corner.plus(scale * flat.x(), scale * flat.y());
    }

    /** Lines or outlines as paths. Too many are snapped to ever coarser grids, where neighbours merge. */
    Stream<String> paths(List<List<List<Double>>> lines, int most) {
        List<List<Xy>> snapped = lines.stream()
                .map(line -> line.stream().map(this::place).toList())
                .toList();
        for (double cell = 1; snapped.size() > most; cell *= 2) {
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
        return snapped.stream().map(line -> Canvas.through(line) + (line.size() > 2 ? "z" : ""));
    }

    /** The first item in each cell of a grid that is just coarse enough to leave no more than so many. */
    static <T> List<T> thinned(List<T> items, Function<T, Xy> place, int most) {
        List<T> kept = items;
        for (double cell = 2; kept.size() > most; cell *= 1.3) {
            double size = cell;
            Set<Xy> taken = new HashSet<>();
            kept = items.stream()
                    .filter(item -> taken.add(place.apply(item).snapped(size)))
                    .toList();
        }
        return kept;
    }
}

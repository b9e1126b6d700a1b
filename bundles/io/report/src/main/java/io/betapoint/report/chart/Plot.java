package io.betapoint.report.chart;

import io.betapoint.api.Status;
import io.betapoint.report.markup.Markup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A plot of lines and markers over two axes. Points whose position is not finite are left out. */
public final class Plot {
    /** The width in pixels of a plot that fills the page's column of text. */
    public static final int FULL_WIDTH = 760;

    /** The width in pixels of each of two plots that stand side by side. */
    public static final int HALF_WIDTH = 372;

    private static final int TOP_MARGIN = 8;
    private static final int BOTTOM_MARGIN = 42;
    private static final int RIGHT_MARGIN = 22;

    private final SvgCanvas canvas;
    private final Axis x;
    private final Axis y;
    private final int left;
    private final int right;
    private final int bottom;

    /** Takes the width of the whole figure and the height of the area between the axes, in pixels. */
    public Plot(int width, int height, Axis x, Axis y) {
        this(x, y, width - RIGHT_MARGIN - leftMargin(y), height);
    }

    private Plot(Axis x, Axis y, int across, int height) {
        this.x = x;
        this.y = y;
        left = leftMargin(y);
        right = left + across;
        bottom = TOP_MARGIN + height;
        canvas = new SvgCanvas(right + RIGHT_MARGIN, bottom + BOTTOM_MARGIN);
        canvas.paths(
                "rule",
                Stream.concat(
                        x.ticks().keySet().stream()
                                .map(tick -> "M" + new PlotPoint(pixelX(tick), TOP_MARGIN).path() + "V" + bottom),
                        y.ticks().keySet().stream()
                                .map(tick -> "M" + new PlotPoint(left, pixelY(tick)).path() + "H" + right)));
    }

    /** Returns a plot with the same scale on both axes, so that distances and angles are true. */
    public static Plot toScale(String first, String second, List<PlotPoint> points) {
        int across = 680;
        int height = 440;
        DoubleSummaryStatistics xs = points.stream().mapToDouble(PlotPoint::x).summaryStatistics();
        DoubleSummaryStatistics ys = points.stream().mapToDouble(PlotPoint::y).summaryStatistics();
        double half = Math.max((xs.getMax() - xs.getMin()) / across, (ys.getMax() - ys.getMin()) / height) / 2;
        double midX = (xs.getMax() + xs.getMin()) / 2;
        double midY = (ys.getMax() + ys.getMin()) / 2;
        return new Plot(
                Axis.linear(first, DoubleStream.of(midX - half * across, midX + half * across)),
                Axis.linear(second, DoubleStream.of(midY - half * height, midY + half * height)),
                across,
                height);
    }

    private static int leftMargin(Axis y) {
        return y.labelWidth() + (y.title.isEmpty() ? 10 : 30);
    }

    public Plot line(String style, List<PlotPoint> points, String label) {
        return lines(style, List.of(points), label);
    }

    /** Draws lines, each with a gap wherever a point has no finite position. */
    public Plot lines(String style, List<List<PlotPoint>> lines, String label) {
        List<String> paths = lines.stream()
                .map(this::path)
                .filter(path -> path.contains("L"))
                .toList();
        canvas.paths(style, paths.stream());
        canvas.addLegendEntry(style, PlotMarker.LINE, paths.isEmpty() ? "" : label);
        return this;
    }

    private String path(List<PlotPoint> points) {
        StringBuilder path = new StringBuilder();
        String last = "";
        for (PlotPoint point : points) {
            String next = toPixels(point).isFinite() ? toPixels(point).path() : "";
            if (!next.isEmpty() && !next.equals(last)) {
                path.append(last.isEmpty() ? "M" : "L").append(next);
            }
            last = next;
        }
        return path.toString();
    }

    /** Draws intervals. One whose end is 0 on a logarithmic axis runs to the edge of the plot. */
    public Plot errorBars(String style, List<List<PlotPoint>> segments) {
        canvas.paths(
                "whisker " + style,
                segments.stream()
                        .map(ends -> SvgCanvas.polyline(
                                ends.stream().map(this::toPixels).toList()))
                        .filter(path -> path.split(" ").length > 2));
        return this;
    }

    public Plot band(String style, List<PlotPoint> lower, List<PlotPoint> upper, String label) {
        List<PlotPoint> around = new ArrayList<>(lower);
        Collections.reverse(around);
        around.addAll(upper);
        if (lower.size() > 1) {
            canvas.paths(
                    "band " + style,
                    Stream.of(around.stream()
                            .map(point -> toPixels(point).path())
                            .collect(Collectors.joining(" ", "M", "z"))));
            canvas.addLegendEntry("band " + style, PlotMarker.AREA, label);
        }
        return this;
    }

    public Plot marks(String style, PlotMarker marker, List<PlotPoint> points, String label) {
        canvas.marks(
                style,
                marker,
                points.stream().map(this::toPixels).filter(PlotPoint::isFinite).toList(),
                label);
        return this;
    }

    /** Draws estimates with the marker of their status, which is the same on every page. */
    public Plot estimates(Status status, List<PlotPoint> points, boolean inLegend) {
        return markByStatus(status, points, inLegend ? status.toString() : "");
    }

    /** Draws estimates likewise, with words before the status in the legend. */
    public Plot estimates(Status status, List<PlotPoint> points, String prefix) {
        return markByStatus(status, points, prefix + status);
    }

    private Plot markByStatus(Status status, List<PlotPoint> points, String label) {
        return switch (status) {
            case VERIFIED -> marks("solid verified", PlotMarker.DISC, points, label);
            case APPROXIMATE -> marks("hollow approximate", PlotMarker.DIAMOND, points, label);
            case INCONCLUSIVE -> marks("bold inconclusive", PlotMarker.LARGE_CROSS, points, label);
        };
    }

    /** Draws a dashed line at a value of y. */
    public Plot horizontalLine(double value, String label) {
        return guide(new PlotPoint(left, pixelY(value)), "H" + right, label);
    }

    /** Draws a dashed line at a value of x. */
    public Plot verticalLine(double value, String label) {
        return guide(new PlotPoint(pixelX(value), TOP_MARGIN), "V" + bottom, label);
    }

    /** Draws a line at each of several values of x, with one entry in the legend. */
    public Plot verticalLines(String style, Collection<Double> values, String label) {
        canvas.paths(
                style,
                values.stream().map(value -> "M" + new PlotPoint(pixelX(value), TOP_MARGIN).path() + "V" + bottom));
        canvas.addLegendEntry(style, PlotMarker.LINE, values.isEmpty() ? "" : label);
        return this;
    }

    private Plot guide(PlotPoint start, String path, String label) {
        if (start.isFinite()) {
            canvas.paths("guide", Stream.of("M" + start.path() + path));
            canvas.addLegendEntry("guide", PlotMarker.LINE, label);
        }
        return this;
    }

    public Markup figure(String description, String caption) {
        canvas.crop(left, TOP_MARGIN, right, bottom);
        canvas.paths("frame", Stream.of("M" + left + " " + TOP_MARGIN + "H" + right + "V" + bottom + "H" + left + "z"));
        // Skip labels at a regular stride where they would otherwise overlap.
        int stride = (int) Math.ceil((x.labelWidth() + 6.0) * x.ticks().size() / (right - left));
        List<Double> ticks = List.copyOf(x.ticks().keySet());
        for (int k = 0; k < ticks.size(); k += stride) {
            canvas.text(
                    "mid small",
                    new PlotPoint(pixelX(ticks.get(k)), bottom + 15),
                    x.ticks().getOrDefault(ticks.get(k), ""));
        }
        y.ticks()
                .forEach((tick, label) -> canvas.text(
                        y.title.isEmpty() ? "end" : "end small", new PlotPoint(left - 5, pixelY(tick) + 4), label));
        canvas.text("mid", new PlotPoint((left + right) / 2.0, bottom + 34), x.title);
        canvas.verticalText(new PlotPoint(13, (TOP_MARGIN + bottom) / 2.0), y.title);
        return canvas.figure(description, caption);
    }

    private PlotPoint toPixels(PlotPoint point) {
        return new PlotPoint(pixelX(point.x()), pixelY(point.y()));
    }

    private double pixelX(double value) {
        return left + (right - left) * x.fraction(value);
    }

    private double pixelY(double value) {
        return bottom - (bottom - TOP_MARGIN) * y.fraction(value);
    }
}

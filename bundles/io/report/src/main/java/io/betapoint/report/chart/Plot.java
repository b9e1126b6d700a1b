package io.betapoint.report.chart;

import io.betapoint.api.Status;
import io.betapoint.report.markup.Markup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Lines and marks over two axes. What has no finite place is left out. */
public final class Plot {
    public static final int WIDE = 760;
    public static final int HALF = 372;

    private static final int TOP = 8;
    private static final int BELOW = 42;
    private static final int RIGHT = 22;

    private final Canvas canvas;
    private final Axis x;
    private final Axis y;
    private final int left;
    private final int right;
    private final int bottom;

    /** The height is that of the area between the axes. */
    public Plot(int width, int height, Axis x, Axis y) {
        this(x, y, width - RIGHT - margin(y), height);
    }

    private Plot(Axis x, Axis y, int across, int height) {
        this.x = x;
        this.y = y;
        left = margin(y);
        right = left + across;
        bottom = TOP + height;
        canvas = new Canvas(right + RIGHT, bottom + BELOW);
        canvas.paths(
                "rule",
                Stream.concat(
                        x.ticks().keySet().stream().map(tick -> "M" + new Xy(across(tick), TOP).path() + "V" + bottom),
                        y.ticks().keySet().stream().map(tick -> "M" + new Xy(left, down(tick)).path() + "H" + right)));
    }

    /** With one scale on both axes, so that distances and angles are true. */
    public static Plot toScale(String first, String second, List<Xy> points) {
        int across = 680;
        int height = 440;
        DoubleSummaryStatistics xs = points.stream().mapToDouble(Xy::x).summaryStatistics();
        DoubleSummaryStatistics ys = points.stream().mapToDouble(Xy::y).summaryStatistics();
        double half = Math.max((xs.getMax() - xs.getMin()) / across, (ys.getMax() - ys.getMin()) / height) / 2;
        double midX = (xs.getMax() + xs.getMin()) / 2;
        double midY = (ys.getMax() + ys.getMin()) / 2;
        return new Plot(
                Axis.linear(first, DoubleStream.of(midX - half * across, midX + half * across)),
                Axis.linear(second, DoubleStream.of(midY - half * height, midY + half * height)),
                across,
                height);
    }

    private static int margin(Axis y) {
        return y.labelWidth() + (y.title.isEmpty() ? 10 : 30);
    }

    public Plot line(String style, List<Xy> points, String meaning) {
        return lines(style, List.of(points), meaning);
    }

    /** Each is broken where a point has no place. */
    public Plot lines(String style, List<List<Xy>> lines, String meaning) {
        List<String> paths = lines.stream()
                .map(this::path)
                .filter(path -> path.contains("L"))
                .toList();
        canvas.paths(style, paths.stream());
        canvas.key(style, Symbol.LINE, paths.isEmpty() ? "" : meaning);
        return this;
    }

    private String path(List<Xy> points) {
        StringBuilder path = new StringBuilder();
        String last = "";
        for (Xy point : points) {
            String next = place(point).isFinite() ? place(point).path() : "";
            if (!next.isEmpty() && !next.equals(last)) {
                path.append(last.isEmpty() ? "M" : "L").append(next);
            }
            last = next;
        }
        return path.toString();
    }

    /** Segments that run off the plot where an end is zero on a logarithmic axis, as an interval's may be. */
    public Plot whiskers(String style, List<List<Xy>> segments) {
        canvas.paths(
                "whisker " + style,
                segments.stream()
                        .map(ends ->
                                Canvas.through(ends.stream().map(this::place).toList()))
                        .filter(path -> path.split(" ").length > 2));
        return this;
    }

    public Plot band(String style, List<Xy> lower, List<Xy> upper, String meaning) {
        List<Xy> around = new ArrayList<>(lower);
        Collections.reverse(around);
        around.addAll(upper);
        if (lower.size() > 1) {
            canvas.paths(
                    "band " + style,
                    Stream.of(around.stream()
                            .map(point -> place(point).path())
                            .collect(Collectors.joining(" ", "M", "z"))));
            canvas.key("band " + style, Symbol.AREA, meaning);
        }
        return this;
    }

    public Plot marks(String style, Symbol symbol, List<Xy> points, String meaning) {
        canvas.marks(
                style,
                symbol,
                points.stream().map(this::place).filter(Xy::isFinite).toList(),
                meaning);
        return this;
    }

    /** Figures in the mark of their status, which is the same on every page. */
    public Plot figures(Status status, List<Xy> points, boolean explained) {
        String meaning = explained ? status.toString() : "";
        return switch (status) {
            case VERIFIED -> marks("solid verified", Symbol.DISC, points, meaning);
            case APPROXIMATE -> marks("hollow approximate", Symbol.DIAMOND, points, meaning);
            case INCONCLUSIVE -> marks("bold inconclusive", Symbol.LARGE_CROSS, points, meaning);
        };
    }

    /** A dashed line across the plot, at a value of y. */
    public Plot level(double value, String meaning) {
        return guide(new Xy(left, down(value)), "H" + right, meaning);
    }

    /** The same at a value of x. */
    public Plot upright(double value, String meaning) {
        return guide(new Xy(across(value), TOP), "V" + bottom, meaning);
    }

    private Plot guide(Xy start, String path, String meaning) {
        if (start.isFinite()) {
            canvas.paths("guide", Stream.of("M" + start.path() + path));
            canvas.key("guide", Symbol.LINE, meaning);
        }
        return this;
    }

    public Markup figure(String description, String caption) {
        canvas.crop(left, TOP, right, bottom);
        canvas.paths("frame", Stream.of("M" + left + " " + TOP + "H" + right + "V" + bottom + "H" + left + "z"));
        // Where the labels would touch, only every other is written.
        int stride = (int) Math.ceil((x.labelWidth() + 6.0) * x.ticks().size() / (right - left));
        List<Double> ticks = List.copyOf(x.ticks().keySet());
        for (int k = 0; k < ticks.size(); k += stride) {
            canvas.text(
                    "mid small",
                    new Xy(across(ticks.get(k)), bottom + 15),
                    x.ticks().getOrDefault(ticks.get(k), ""));
        }
        y.ticks()
                .forEach((tick, label) ->
                        canvas.text(y.title.isEmpty() ? "end" : "end small", new Xy(left - 5, down(tick) + 4), label));
        canvas.text("mid", new Xy((left + right) / 2.0, bottom + 34), x.title);
        canvas.upright(new Xy(13, (TOP + bottom) / 2.0), y.title);
        return canvas.figure(description, caption);
    }

    private Xy place(Xy point) {
        return new Xy(across(point.x()), down(point.y()));
    }

    private double across(double value) {
        return left + (right - left) * x.share(value);
    }

    private double down(double value) {
        return bottom - (bottom - TOP) * y.share(value);
    }
}

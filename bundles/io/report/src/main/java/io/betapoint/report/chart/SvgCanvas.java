package io.betapoint.report.chart;

import io.betapoint.report.markup.Markup;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collects the SVG elements of one figure, in pixels, and the entries of its legend. */
final class SvgCanvas {
    private final int width;
    private final int height;
    private final Markup legend = new Markup();
    private Markup picture = new Markup();

    SvgCanvas(int width, int height) {
        this.width = width;
        this.height = height;
    }

    static String polyline(List<PlotPoint> points) {
        return points.stream().map(PlotPoint::path).distinct().collect(Collectors.joining(" ", "M", ""));
    }

    /** Draws paths of one style as a single element, and identical ones only once, which keeps the file small. */
    void paths(String style, Stream<String> paths) {
        String all = paths.distinct().collect(Collectors.joining());
        if (!all.isEmpty()) {
            picture.add("path", "", "class", style, "d", all);
        }
    }

    void marks(String style, PlotMarker marker, List<PlotPoint> points, String label) {
        paths(style, points.stream().map(at -> "M" + at.path() + marker.path));
        if (!points.isEmpty()) {
            addLegendEntry(style, marker, label);
        }
    }

    void text(String style, PlotPoint at, String text) {
        picture.add("text", text, "class", style, "x", PlotPoint.pixels(at.x()), "y", PlotPoint.pixels(at.y()));
    }

    /** Defines the pattern with which the style sheet hatches an area. */
    void defineHatching() {
        picture.add(
                "pattern",
                Markup.of("path", "", "class", "hatch", "d", "M0 7L7 0"),
                "id",
                "hatch",
                "width",
                "7",
                "height",
                "7",
                "patternUnits",
                "userSpaceOnUse");
    }

    void verticalText(PlotPoint at, String text) {
        picture.add("text", text, "class", "mid", "transform", "translate(" + at.path() + ") rotate(-90)");
    }

    void addLegendEntry(String style, PlotMarker marker, String label) {
        if (!label.isEmpty()) {
            Markup mark = Markup.of(
                    "path", "", "class", style, "d", (marker == PlotMarker.TRIANGLE ? "M12 2" : "M12 8") + marker.path);
            legend.add(
                    "span",
                    Markup.of("svg", mark, "width", "24", "height", "16", "aria-hidden", "true")
                            .text(label),
                    "class",
                    "key");
        }
    }

    /** Cuts off what has been drawn so far outside a rectangle. */
    void crop(int left, int top, int right, int bottom) {
        String across = Integer.toString(right - left);
        String down = Integer.toString(bottom - top);
        picture = Markup.of(
                "svg",
                picture,
                "x",
                Integer.toString(left),
                "y",
                Integer.toString(top),
                "width",
                across,
                "height",
                down,
                "viewBox",
                left + " " + top + " " + across + " " + down);
    }

    /** Returns the finished figure. The description is its alternative text for screen readers. */
    Markup figure(String description, String caption) {
        Markup svg = Markup.of(
                "svg",
                picture,
                "width",
                Integer.toString(width),
                "height",
                Integer.toString(height),
                "viewBox",
                "0 0 " + width + " " + height,
                "role",
                "img",
                "aria-label",
                description);
        Markup below = legend.isEmpty() ? new Markup() : Markup.of("span", legend, "class", "keys");
        return Markup.of("figure", svg.add("figcaption", below.text(caption)));
    }
}

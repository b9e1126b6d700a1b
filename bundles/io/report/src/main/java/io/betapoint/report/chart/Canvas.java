package io.betapoint.report.chart;

import io.betapoint.report.markup.Markup;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A figure under way: an SVG picture in pixels, and the keys to its marks. */
final class Canvas {
    private final int width;
    private final int height;
    private final Markup keys = new Markup();
    private Markup picture = new Markup();

    Canvas(int width, int height) {
        this.width = width;
        this.height = height;
    }

    static String through(List<Xy> points) {
        return points.stream().map(Xy::path).distinct().collect(Collectors.joining(" ", "M", ""));
    }

    /** All of one style go into one element, and those that coincide are drawn once. */
    void paths(String style, Stream<String> paths) {
        String all = paths.distinct().collect(Collectors.joining());
        if (!all.isEmpty()) {
            picture.add("path", "", "class", style, "d", all);
        }
    }

    void marks(String style, Symbol symbol, List<Xy> points, String meaning) {
        paths(style, points.stream().map(at -> "M" + at.path() + symbol.path));
        if (!points.isEmpty()) {
            key(style, symbol, meaning);
        }
    }

    void text(String style, Xy at, String text) {
        picture.add("text", text, "class", style, "x", Xy.pixels(at.x()), "y", Xy.pixels(at.y()));
    }

    void upright(Xy at, String text) {
        picture.add("text", text, "class", "mid", "transform", "translate(" + at.path() + ") rotate(-90)");
    }

    void key(String style, Symbol symbol, String meaning) {
        if (!meaning.isEmpty()) {
            Markup mark = Markup.of(
                    "path", "", "class", style, "d", (symbol == Symbol.TRIANGLE ? "M12 2" : "M12 8") + symbol.path);
            keys.add(
                    "span",
                    Markup.of("svg", mark, "width", "24", "height", "16", "aria-hidden", "true")
                            .text(meaning),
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

    /** The description is for those who cannot see the picture. */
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
        Markup below = keys.isEmpty() ? new Markup() : Markup.of("span", keys, "class", "keys");
        return Markup.of("figure", svg.add("figcaption", below.text(caption)));
    }
}

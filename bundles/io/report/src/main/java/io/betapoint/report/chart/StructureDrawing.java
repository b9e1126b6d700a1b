package io.betapoint.report.chart;

import io.betapoint.api.Shape;
import io.betapoint.report.Numbers;
import io.betapoint.report.markup.Markup;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model's members, supports and loads. */
public final class StructureDrawing {
    private static final int MOST_LINES = 4000;
    private static final int MOST_LABELS = 60;
    private static final int MOST_LOADS = 90;
    private static final int MOST_SUPPORTS = 200;
    private static final int LARGE_SUPPORTS = 30;

    private final Map<String, List<Shape>> kinds;
    private final View view;

    private StructureDrawing(List<Shape> shapes) {
        kinds = shapes.stream().collect(Collectors.groupingBy(Shape::kind));
        view = new View(shapes.stream()
                .flatMap(shape -> shape.points().stream().limit(isLoad(shape) ? 1 : Long.MAX_VALUE))
                .toList());
    }

    /** Empty where there is nothing to draw. */
    public static Markup of(List<Shape> drawing, String caption) {
        List<Shape> sound = drawing.stream()
                .filter(shape -> shape.points().size() > (isLoad(shape) ? 1 : 0))
                .filter(shape -> shape.points().stream()
                        .allMatch(point -> !point.isEmpty() && point.stream().allMatch(Double::isFinite)))
                .toList();
        return sound.isEmpty() ? new Markup() : new StructureDrawing(sound).draw(caption);
    }

    private static boolean isLoad(Shape shape) {
        return shape.kind().equals("force") || shape.kind().equals("moment");
    }

    private Markup draw(String caption) {
        for (String kind : List.of("face", "grid", "bar", "beam")) {
            view.canvas.paths(
                    kind, view.paths(kind(kind).stream().map(Shape::points).toList(), MOST_LINES));
        }
        for (String kind : List.of("bar", "beam")) {
            view.canvas.key(
                    kind,
                    Symbol.LINE,
                    kind(kind).isEmpty() ? "" : Numbers.count(kind(kind).size(), kind));
        }
        boolean large =
                kind("fixed").size() + kind("pinned").size() + kind("sliding").size() <= LARGE_SUPPORTS;
        Symbol triangle = large ? Symbol.TRIANGLE : Symbol.SMALL_TRIANGLE;
        marks("fixed", "fixed", large ? Symbol.SQUARE : Symbol.SMALL_SQUARE, "fixed");
        marks("pinned", "pinned", triangle, "pinned");
        marks("sliding", "sliding", triangle, "held in some directions");
        if (large) {
            kind("sliding")
                    .forEach(support -> view.canvas.text(
                            "mid small halo", at(support).plus(0, 24), Markup.clip(support.label(), 12)));
        }
        forces();
        marks("moment", "force", Symbol.TURN, "moment");
        if (kind("node").size() <= MOST_LABELS) {
            marks("node", "node", Symbol.RING, "");
            kind("node")
                    .forEach(node ->
                            view.canvas.text("small halo", at(node).plus(7, -7), Markup.clip(node.label(), 12)));
        }
        boolean thinned = kind("force").size() > MOST_LOADS
                || kind("bar").size() > MOST_LINES
                || kind("beam").size() > MOST_LINES;
        return view.canvas.figure(
                "Drawing of the structure",
                caption + " " + view.extent + (thinned ? " Crowded parts are thinned out." : ""));
    }

    private void marks(String kind, String style, Symbol symbol, String meaning) {
        view.canvas.marks(
                style,
                symbol,
                View.thinned(kind(kind).stream().map(this::at).toList(), point -> point, MOST_SUPPORTS),
                meaning);
    }

    private void forces() {
        List<Shape> forces = kind("force").stream()
                .sorted(Comparator.comparingDouble(force -> -(float) size(force)))
                .toList();
        if (!forces.isEmpty()) {
            double largest = size(forces.get(0));
            List<Shape> shown = View.thinned(forces, this::at, MOST_LOADS);
            view.canvas.paths(
                    "force",
                    shown.stream()
                            .map(force -> arrow(
                                    force, 14 + (shown.size() > MOST_LOADS / 3 ? 10 : 28) * size(force) / largest)));
            view.canvas.key("force", Symbol.LINE, "load, longer where it is larger");
        }
    }

    /** It ends just short of its point. */
    private String arrow(Shape force, double length) {
        Xy along = View.project(force.points().get(1));
        double angle = Math.atan2(along.y(), along.x()) + Math.PI;
        Xy tip = at(force).plus(3 * Math.cos(angle), 3 * Math.sin(angle));
        return Stream.of(new Xy(length, 0), new Xy(6, 0.45), new Xy(6, -0.45))
                .map(arm -> Canvas.through(List.of(
                        tip, tip.plus(arm.x() * Math.cos(angle + arm.y()), arm.x() * Math.sin(angle + arm.y())))))
                .collect(Collectors.joining());
    }

    private static double size(Shape load) {
        return load.points().get(1).stream().reduce(0.0, Math::hypot);
    }

    private Xy at(Shape shape) {
        return view.place(shape.points().get(0));
    }

    private List<Shape> kind(String kind) {
        return kinds.getOrDefault(kind, List.of());
    }
}

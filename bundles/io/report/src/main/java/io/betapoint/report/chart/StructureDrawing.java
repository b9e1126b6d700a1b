package io.betapoint.report.chart;

import io.betapoint.api.Shape;
import io.betapoint.report.NumberText;
import io.betapoint.report.markup.Markup;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Draws a model's members, supports and loads. Each kind is limited in number, by judgement of what stays legible on a
 * figure of the page's width.
 */
public final class StructureDrawing {
    private static final int MAX_LINES = 4000;
    private static final int MAX_LABELS = 60;
    private static final int MAX_LOADS = 90;
    private static final int MAX_SUPPORTS = 200;
    private static final int MAX_LARGE_SUPPORTS = 30;

    private static final int MAX_LABELLED_LOADS = 12;

    private final Map<String, List<Shape>> kinds;
    private final ModelProjection projection;

    private StructureDrawing(List<Shape> shapes) {
        kinds = shapes.stream().collect(Collectors.groupingBy(Shape::kind));
        projection = new ModelProjection(shapes.stream()
                .flatMap(shape -> shape.points().stream().limit(isLoad(shape) ? 1 : Long.MAX_VALUE))
                .toList());
    }

    /** Returns the drawing with some members marked as governing, or nothing if no shape has finite coordinates. */
    public static Markup of(List<Shape> drawing, Set<String> governing, String caption) {
        List<Shape> valid = drawing.stream()
                .filter(shape -> shape.points().size() > (isLoad(shape) ? 1 : 0))
                .filter(shape -> shape.points().stream()
                        .allMatch(point -> !point.isEmpty() && point.stream().allMatch(Double::isFinite)))
                .toList();
        return valid.isEmpty() ? new Markup() : new StructureDrawing(valid).draw(governing, caption);
    }

    private static boolean isLoad(Shape shape) {
        return shape.kind().equals("force") || shape.kind().equals("moment");
    }

    private Markup draw(Set<String> governing, String caption) {
        List<Shape> members = Stream.concat(shapesOf("bar").stream(), shapesOf("beam").stream())
                .filter(member -> member.points().size() == 2)
                .toList();
        List<Shape> marked = members.stream()
                .filter(member -> governing.contains(member.label()))
                .toList();
        projection.canvas.paths(
                "governing", projection.paths(marked.stream().map(Shape::points).toList(), MAX_LINES));
        projection.canvas.addLegendEntry("governing", PlotMarker.LINE, marked.isEmpty() ? "" : "governs");
        for (String kind : List.of("face", "grid", "bar", "beam")) {
            projection.canvas.paths(
                    kind,
                    projection.paths(shapesOf(kind).stream().map(Shape::points).toList(), MAX_LINES));
        }
        for (String kind : List.of("bar", "beam")) {
            projection.canvas.addLegendEntry(
                    kind,
                    PlotMarker.LINE,
                    shapesOf(kind).isEmpty()
                            ? ""
                            : NumberText.count(shapesOf(kind).size(), kind));
        }
        boolean large = shapesOf("fixed").size()
                        + shapesOf("pinned").size()
                        + shapesOf("sliding").size()
                <= MAX_LARGE_SUPPORTS;
        PlotMarker triangle = large ? PlotMarker.TRIANGLE : PlotMarker.SMALL_TRIANGLE;
        marks("fixed", "fixed", large ? PlotMarker.SQUARE : PlotMarker.SMALL_SQUARE, "fixed");
        marks("pinned", "pinned", triangle, "pinned");
        marks("sliding", "sliding", triangle, "held in some directions");
        if (large) {
            shapesOf("sliding")
                    .forEach(support -> projection.canvas.text(
                            "mid small halo", at(support).plus(0, 24), Markup.clip(support.label(), 12)));
        }
        forces();
        marks("moment", "force", PlotMarker.TURN, "moment");
        if (shapesOf("node").size() <= MAX_LABELS) {
            marks("node", "node", PlotMarker.RING, "");
            shapesOf("node")
                    .forEach(node ->
                            projection.canvas.text("small halo", at(node).plus(7, -7), Markup.clip(node.label(), 12)));
        }
        MemberLabels labels =
                new MemberLabels(projection, shapesOf("node").size() <= MAX_LABELS ? shapesOf("node") : List.of());
        Stream.concat(marked.stream(), members.size() <= MAX_LABELS ? members.stream() : Stream.empty())
                .distinct()
                .forEachOrdered(labels::place);
        boolean thinned = shapesOf("force").size() > MAX_LOADS
                || shapesOf("bar").size() > MAX_LINES
                || shapesOf("beam").size() > MAX_LINES;
        return projection.canvas.figure(
                "Drawing of the structure",
                caption + " " + projection.extent + labels.caption(members.size())
                        + (thinned ? " Crowded parts are thinned out." : ""));
    }

    private void marks(String kind, String style, PlotMarker marker, String meaning) {
        projection.canvas.marks(
                style,
                marker,
                ModelProjection.thinned(shapesOf(kind).stream().map(this::at).toList(), point -> point, MAX_SUPPORTS),
                meaning);
    }

    private void forces() {
        List<Shape> forces = shapesOf("force").stream()
                .sorted(Comparator.comparingDouble(force -> -(float) size(force)))
                .toList();
        if (!forces.isEmpty()) {
            double largest = size(forces.get(0));
            List<Shape> shown = ModelProjection.thinned(forces, this::at, MAX_LOADS);
            ToDoubleFunction<Shape> length =
                    force -> 14 + (shown.size() > MAX_LOADS / 3 ? 10 : 28) * size(force) / largest;
            projection.canvas.paths("force", shown.stream().map(force -> arrow(force, length.applyAsDouble(force))));
            projection.canvas.addLegendEntry("force", PlotMarker.LINE, "load, longer where it is larger");
            List<Shape> labelled =
                    shown.stream().filter(force -> !force.label().isEmpty()).toList();
            if (labelled.size() <= MAX_LABELLED_LOADS) {
                labelled.forEach(force -> labelArrow(force, length.applyAsDouble(force)));
            }
        }
    }

    /** Returns the path of a force's arrow, whose tip stops three pixels short of the loaded point. */
    private String arrow(Shape force, double length) {
        double angle = tailAngle(force);
        PlotPoint tip = at(force).plus(3 * Math.cos(angle), 3 * Math.sin(angle));
        return Stream.of(new PlotPoint(length, 0), new PlotPoint(6, 0.45), new PlotPoint(6, -0.45))
                .map(arm -> SvgCanvas.polyline(List.of(
                        tip, tip.plus(arm.x() * Math.cos(angle + arm.y()), arm.x() * Math.sin(angle + arm.y())))))
                .collect(Collectors.joining());
    }

    /** Writes a force's label at the tail of its arrow. */
    private void labelArrow(Shape force, double length) {
        double angle = tailAngle(force);
        PlotPoint tail = at(force).plus(length * Math.cos(angle), length * Math.sin(angle));
        boolean vertical = Math.abs(Math.cos(angle)) < 0.5;
        projection.canvas.text(
                (vertical ? "end" : "mid") + " small halo load",
                vertical ? tail.plus(-4, 4) : tail.plus(0, -5),
                Markup.clip(force.label(), 12));
    }

    /** The direction on the picture from a force's point to the tail of its arrow. */
    private static double tailAngle(Shape force) {
        PlotPoint along = ModelProjection.project(force.points().get(1));
        return Math.atan2(along.y(), along.x()) + Math.PI;
    }

    private static double size(Shape load) {
        return load.points().get(1).stream().reduce(0.0, Math::hypot);
    }

    private PlotPoint at(Shape shape) {
        return projection.place(shape.points().get(0));
    }

    private List<Shape> shapesOf(String kind) {
        return kinds.getOrDefault(kind, List.of());
    }
}

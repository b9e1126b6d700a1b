package io.betapoint.report.chart;

import io.betapoint.api.Shape;
import io.betapoint.report.markup.Markup;
import java.util.ArrayList;
import java.util.List;

/** Writes members' names beside them in a drawing, wherever they keep clear of the other labels. */
final class MemberLabels {
    /** The places that are tried, as fractions of a member's length. The middle is last, as diagonals cross there. */
    private static final double[] STATIONS = {0.38, 0.62, 0.25, 0.75, 0.5};

    /** The distance from a member in pixels, which clears the wide line of a governing one. */
    private static final double OFFSET = 10;

    /** The pixels that a label of two digits takes. */
    private static final PlotPoint SIZE = new PlotPoint(19, 13);

    private final ModelProjection projection;
    private final List<PlotPoint> taken = new ArrayList<>();
    private int written;

    /** Keeps clear of the labels of these nodes, which stand above them and to the right. */
    MemberLabels(ModelProjection projection, List<Shape> nodes) {
        this.projection = projection;
        nodes.forEach(node -> taken.add(projection.place(node.points().get(0)).plus(12, -7)));
    }

    /** Labels a member, unless it has no name or there is no room. */
    void place(Shape member) {
        if (member.label().isEmpty()) {
            return;
        }
        PlotPoint start = projection.place(member.points().get(0));
        PlotPoint end = projection.place(member.points().get(1));
        double across = end.x() - start.x();
        double down = end.y() - start.y();
        // The first side is above the member, or to the right of a vertical one.
        double aside =
                (across > 0 || (across == 0 && down > 0) ? OFFSET : -OFFSET) / Math.max(1, Math.hypot(across, down));
        for (double side : new double[] {aside, -aside}) {
            for (double station : STATIONS) {
                PlotPoint at = start.plus(station * across + side * down, station * down - side * across + 4);
                if (taken.stream()
                        .allMatch(other ->
                                Math.abs(other.x() - at.x()) >= SIZE.x() || Math.abs(other.y() - at.y()) >= SIZE.y())) {
                    taken.add(at);
                    written++;
                    projection.canvas.text("mid halo member", at, Markup.clip(member.label(), 12));
                    return;
                }
            }
        }
    }

    /** The sentence for the caption of a drawing with this many members, with a space before it. */
    String caption(int members) {
        return written == 0
                ? ""
                : " Members are numbered in italics" + (written < members ? ", where there is room." : ".");
    }
}

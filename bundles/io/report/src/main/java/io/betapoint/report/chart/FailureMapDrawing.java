package io.betapoint.report.chart;

import io.betapoint.api.FailureMap;
import io.betapoint.report.NumberText;
import io.betapoint.report.markup.Markup;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws the probability of failure over a mesh. A patch that covers several nodes gets the colour of the largest pf
 * among them.
 */
public final class FailureMapDrawing {
    /**
     * The classes of pf, evenly spaced in its logarithm. The style sheet has a colour for each, {@code p1} to
     * {@code p6}.
     */
    private static final int SHADES = 6;

    /** A mesh with more cells is drawn as a grid of squares, of which the largest picture holds about as many. */
    private static final int MAX_CELLS = 3300;

    /** The discs drawn for a mesh without faces. More would overlap. */
    private static final int MAX_NODES = 1000;

    /** The side of a square of that grid. */
    private static final int PATCH_PIXELS = 8;

    private final FailureMap map;
    private final ModelProjection projection;
    private final double[] edges = new double[SHADES + 1];

    private FailureMapDrawing(FailureMap map) {
        this.map = map;
        projection = new ModelProjection(map.mesh().points());
        DoubleSummaryStatistics seen =
                map.pf().stream().mapToDouble(pf -> pf).filter(pf -> pf > 0).summaryStatistics();
        Arrays.setAll(edges, k -> seen.getMin() * Math.pow(seen.getMax() / seen.getMin(), (double) k / SHADES));
    }

    public static Markup of(FailureMap map) {
        return map.pf().isEmpty() ? new Markup() : new FailureMapDrawing(map).draw();
    }

    private Markup draw() {
        Map<Boolean, List<List<Integer>>> cells =
                map.mesh().cells().stream().collect(Collectors.partitioningBy(cell -> cell.size() > 2));
        List<List<Integer>> faces = cells.getOrDefault(true, List.of());
        projection.canvas.paths(
                "trend",
                projection.paths(
                        cells.getOrDefault(false, List.of()).stream()
                                .map(this::corners)
                                .toList(),
                        MAX_CELLS));
        List<Integer> worstFirst = IntStream.range(0, map.pf().size())
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -map.pf().get(node)))
                .toList();
        Map<String, Integer> patches =
                faces.isEmpty() ? discs(worstFirst) : faces.size() <= MAX_CELLS ? outlines(faces) : squares(faces);
        for (int shade = SHADES; shade >= 0; shade--) {
            if (patches.containsValue(shade)) {
                projection.canvas.addLegendEntry(
                        "shade p" + shade,
                        PlotMarker.AREA,
                        shade == 0
                                ? "no failure seen"
                                : NumberText.probability(edges[shade - 1]) + " to "
                                        + NumberText.probability(edges[shade]));
            }
        }
        IntStream.rangeClosed(0, SHADES)
                .forEach(shade -> projection.canvas.paths(
                        "shade p" + shade,
                        patches.entrySet().stream()
                                .filter(patch -> patch.getValue() == shade)
                                .map(Map.Entry::getKey)));
        int worst = worstFirst.get(0);
        if (map.pf().get(worst) > 0) {
            String at = map.mesh().points().get(worst).stream()
                    .map(x -> NumberText.significant(x, 4))
                    .collect(Collectors.joining(", ", "(", ")"));
            projection.canvas.marks(
                    "point",
                    PlotMarker.STAR,
                    List.of(place(worst)),
                    "the worst node: " + NumberText.probability(map.pf().get(worst)) + " at " + at);
        }
        return projection.canvas.figure(
                "Map of the probability of failure",
                "The probability that each of " + NumberText.count(map.pf().size(), "node")
                        + " fails. The colours span only the figures that were found, so a small difference, which"
                        + " may be the noise of sampling, can look large. "
                        + (faces.isEmpty() ? "" : "Each patch has the colour of its worst node. ") + projection.extent);
    }

    private Map<String, Integer> discs(List<Integer> worstFirst) {
        Map<String, Integer> patches = new LinkedHashMap<>();
        ModelProjection.thinned(worstFirst, this::place, MAX_NODES)
                .forEach(node -> patches.merge(
                        "M" + place(node).path() + PlotMarker.DISC.path, shade(List.of(node)), Math::max));
        return patches;
    }

    private Map<String, Integer> outlines(List<List<Integer>> faces) {
        Map<String, Integer> patches = new LinkedHashMap<>();
        faces.forEach(face -> patches.merge(
                SvgCanvas.polyline(face.stream().map(this::place).toList()) + "z", shade(face), Math::max));
        return patches;
    }

    /**
     * Returns the squares of a fixed grid, each with the highest shade of the faces whose bounding boxes overlap it.
     */
    private Map<String, Integer> squares(List<List<Integer>> faces) {
        Map<String, Integer> patches = new LinkedHashMap<>();
        for (List<Integer> face : faces) {
            DoubleSummaryStatistics xs = face.stream()
                    .mapToDouble(node -> place(node).x() / PATCH_PIXELS)
                    .summaryStatistics();
            DoubleSummaryStatistics ys = face.stream()
                    .mapToDouble(node -> place(node).y() / PATCH_PIXELS)
                    .summaryStatistics();
            for (int i = (int) xs.getMin(); i < xs.getMax(); i++) {
                for (int j = (int) ys.getMin(); j < ys.getMax(); j++) {
                    patches.merge(
                            "M" + i * PATCH_PIXELS + " " + j * PATCH_PIXELS + "h" + PATCH_PIXELS + "v" + PATCH_PIXELS
                                    + "h-" + PATCH_PIXELS + "z",
                            shade(face),
                            Math::max);
                }
            }
        }
        return patches;
    }

    private int shade(List<Integer> nodes) {
        double pf = nodes.stream().mapToDouble(map.pf()::get).max().orElse(0);
        return pf > 0
                ? 1
                        + (int) IntStream.range(1, SHADES)
                                .filter(k -> pf >= edges[k])
                                .count()
                : 0;
    }

    private List<List<Double>> corners(List<Integer> cell) {
        return cell.stream().map(map.mesh().points()::get).toList();
    }

    private PlotPoint place(int node) {
        return projection.place(map.mesh().points().get(node));
    }
}

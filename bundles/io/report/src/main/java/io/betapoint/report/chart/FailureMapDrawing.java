package io.betapoint.report.chart;

import io.betapoint.api.FailureMap;
import io.betapoint.api.Result;
import io.betapoint.report.NumberText;
import io.betapoint.report.markup.Markup;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws the probability of failure over a mesh. A patch that covers several nodes gets the colour of the largest pf
 * among them. Where too few samples failed to tell one class of pf from the next, it is hatched.
 */
public final class FailureMapDrawing {
    /**
     * The most classes of pf, evenly spaced in its logarithm. The style sheet has a colour for each, {@code p1} to
     * {@code p6}.
     */
    private static final int SHADES = 6;

    /** With fewer failures, the ends of the 95% interval of a node's pf are more than a factor of 2 apart. */
    private static final int MIN_FAILURES = 36;

    private static final double NORMAL_QUANTILE_975 = 1.96;

    /** A mesh with more cells is drawn as a grid of squares, of which the largest picture holds about as many. */
    private static final int MAX_CELLS = 3300;

    /** The discs drawn for a mesh without faces. More would overlap. */
    private static final int MAX_NODES = 1000;

    /** The side of a square of that grid. */
    private static final int PATCH_PIXELS = 8;

    private final FailureMap map;
    private final ModelProjection projection;

    /** The number of samples on which the map was counted, or infinity if the method does not say. */
    private final double samples;

    private final double[] edges;

    private FailureMapDrawing(FailureMap map, double samples) {
        this.map = map;
        this.samples = samples;
        projection = new ModelProjection(map.mesh().points());
        DoubleSummaryStatistics seen =
                map.pf().stream().mapToDouble(pf -> pf).filter(this::isReadable).summaryStatistics();
        // No class is narrower than the 95% interval of the least pf that is coloured.
        double noise = 2 * relativeError(seen.getMin());
        int classes = (int) Math.min(SHADES, Math.log(seen.getMax() / seen.getMin()) / noise);
        edges = new double[Math.max(1, classes) + 1];
        Arrays.setAll(edges, k -> seen.getMin() * Math.pow(seen.getMax() / seen.getMin(), (double) k / classes()));
    }

    private int classes() {
        return edges.length - 1;
    }

    /** Half the 95% interval of a node's pf, relative to that. */
    private double relativeError(double pf) {
        return NORMAL_QUANTILE_975 * Math.sqrt((1 - pf) / (pf * samples));
    }

    /** The style of a class of pf, counted from 1. Fewer classes are spread over the same range of colours. */
    private String style(int shade) {
        return "shade p" + (shade == 0 ? 0 : (int) Math.ceil(SHADES * (shade - 0.5) / classes()));
    }

    /** Returns the drawing, or nothing if the result has no map. */
    public static Markup of(Result result) {
        double samples = result.figures().getOrDefault("samples", Double.POSITIVE_INFINITY);
        return result.field().map(map -> of(map, samples)).orElseGet(Markup::new);
    }

    static Markup of(FailureMap map, double samples) {
        return map.pf().isEmpty() ? new Markup() : new FailureMapDrawing(map, samples).draw();
    }

    private boolean isReadable(double pf) {
        return pf > 0 && Math.rint(pf * samples) >= MIN_FAILURES;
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
        projection.canvas.defineHatching();
        List<Integer> worstFirst = IntStream.range(0, map.pf().size())
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -map.pf().get(node)))
                .toList();
        Map<String, Double> patches =
                faces.isEmpty() ? discs(worstFirst) : faces.size() <= MAX_CELLS ? outlines(faces) : squares(faces);
        paint(patches);
        return projection.canvas.figure(
                "Map of the probability of failure",
                "The probability that each of " + NumberText.count(map.pf().size(), "node") + " fails"
                        + (Double.isFinite(samples) ? ", from " + NumberText.count((long) samples, "sample") : "")
                        + ". " + worstNode(worstFirst.get(0))
                        + (Double.isFinite(samples)
                                        && classes() < SHADES
                                        && isReadable(map.pf().get(worstFirst.get(0)))
                                ? "The samples allow " + NumberText.count(classes(), "colour")
                                        + "; more would show only noise. "
                                : "")
                        + (faces.isEmpty() ? "" : "Each patch has the colour of its worst node. ") + projection.extent);
    }

    /** Draws the patches, which are given as paths with their pf, and adds the legend. */
    private void paint(Map<String, Double> patches) {
        for (int shade = classes(); shade > 0; shade--) {
            int own = shade;
            paint(
                    patches,
                    pf -> shade(pf) == own,
                    style(shade),
                    NumberText.probability(edges[shade - 1]) + " to " + NumberText.probability(edges[shade]));
        }
        paint(
                patches,
                pf -> !isReadable(pf),
                style(0),
                Double.isFinite(samples)
                        ? "too uncertain to read: fewer than " + MIN_FAILURES + " failures"
                        : "no failure seen");
        paint(patches, this::straddles, "straddles", "over a colour: too uncertain to tell from the next");
    }

    private void paint(Map<String, Double> patches, DoublePredicate chosen, String style, String meaning) {
        List<String> paths = patches.entrySet().stream()
                .filter(patch -> chosen.test(patch.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        projection.canvas.paths(style, paths.stream());
        projection.canvas.addLegendEntry(style, PlotMarker.AREA, paths.isEmpty() ? "" : meaning);
    }

    /** Marks the worst node if its figure can be read, and says how many others may be as bad. */
    private String worstNode(int worst) {
        double pf = map.pf().get(worst);
        if (!isReadable(pf)) {
            return Double.isFinite(samples) ? "No node failed often enough for a figure; give more --samples. " : "";
        }
        String at = map.mesh().points().get(worst).stream()
                .map(x -> NumberText.significant(x, 4))
                .collect(Collectors.joining(", ", "(", ")"));
        projection.canvas.marks(
                "point",
                PlotMarker.STAR,
                List.of(place(worst)),
                "the worst node: " + NumberText.probability(pf) + " at " + at);
        if (!Double.isFinite(samples)) {
            return "The error of its figures is not known. ";
        }
        double error = pf * relativeError(pf);
        long rivals = map.pf().stream()
                        .filter(other -> other >= pf - Math.sqrt(2) * error)
                        .count()
                - 1;
        return "The worst node's figure is good to ±" + NumberText.fixed(100 * error / pf, 0) + "%, and smaller ones"
                + " less so, which can make the map of a symmetric structure lopsided. "
                + (rivals == 0
                        ? ""
                        : "Within that noise, " + NumberText.count(rivals, "other node") + " may be as bad. ");
    }

    private Map<String, Double> discs(List<Integer> worstFirst) {
        Map<String, Double> patches = new LinkedHashMap<>();
        ModelProjection.thinned(worstFirst, this::place, MAX_NODES)
                .forEach(node -> patches.merge(
                        "M" + place(node).path() + PlotMarker.DISC.path,
                        map.pf().get(node),
                        Math::max));
        return patches;
    }

    private Map<String, Double> outlines(List<List<Integer>> faces) {
        Map<String, Double> patches = new LinkedHashMap<>();
        faces.forEach(face -> patches.merge(
                SvgCanvas.polyline(face.stream().map(this::place).toList()) + "z", worst(face), Math::max));
        return patches;
    }

    /**
     * Returns the squares of a fixed grid, each with the largest pf of the faces whose bounding boxes overlap it.
     */
    private Map<String, Double> squares(List<List<Integer>> faces) {
        Map<String, Double> patches = new LinkedHashMap<>();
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
                            worst(face),
                            Math::max);
                }
            }
        }
        return patches;
    }

    private double worst(List<Integer> nodes) {
        return nodes.stream().mapToDouble(map.pf()::get).max().orElse(0);
    }

    /** Whether the 95% interval of a coloured pf holds the boundary of two classes. */
    private boolean straddles(double pf) {
        return isReadable(pf)
                && IntStream.range(1, classes()).anyMatch(k -> Math.abs(edges[k] - pf) < pf * relativeError(pf));
    }

    private int shade(double pf) {
        return isReadable(pf)
                ? 1
                        + (int) IntStream.range(1, classes())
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

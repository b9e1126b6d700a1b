package io.betapoint.report.chart;

import io.betapoint.api.FailureMap;
import io.betapoint.report.Numbers;
import io.betapoint.report.markup.Markup;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The probability of failure over a mesh. Wherever nodes share a patch of colour, it is that of the worst. */
public final class MapDrawing {
    private static final int SHADES = 6;
    private static final int MOST_CELLS = 3300;
    private static final int MOST_NODES = 1000;
    private static final int PATCH = 8;

    private final FailureMap map;
    private final View view;
    private final double[] edges = new double[SHADES + 1];

    private MapDrawing(FailureMap map) {
        this.map = map;
        view = new View(map.mesh().points());
        DoubleSummaryStatistics seen =
                map.pf().stream().mapToDouble(pf -> pf).filter(pf -> pf > 0).summaryStatistics();
        Arrays.setAll(edges, k -> seen.getMin() * Math.pow(seen.getMax() / seen.getMin(), (double) k / SHADES));
    }

    public static Markup of(FailureMap map) {
        return map.pf().isEmpty() ? new Markup() : new MapDrawing(map).draw();
    }

    private Markup draw() {
        Map<Boolean, List<List<Integer>>> cells =
                map.mesh().cells().stream().collect(Collectors.partitioningBy(cell -> cell.size() > 2));
        List<List<Integer>> faces = cells.getOrDefault(true, List.of());
        view.canvas.paths(
                "trend",
                view.paths(
                        cells.getOrDefault(false, List.of()).stream()
                                .map(this::corners)
                                .toList(),
                        MOST_CELLS));
        List<Integer> worstFirst = IntStream.range(0, map.pf().size())
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -map.pf().get(node)))
                .toList();
        Map<String, Integer> patches =
                faces.isEmpty() ? discs(worstFirst) : faces.size() <= MOST_CELLS ? outlines(faces) : squares(faces);
        for (int shade = SHADES; shade >= 0; shade--) {
            if (patches.containsValue(shade)) {
                view.canvas.key(
                        "shade p" + shade,
                        Symbol.AREA,
                        shade == 0
                                ? "no failure seen"
                                : Numbers.probability(edges[shade - 1]) + " to " + Numbers.probability(edges[shade]));
            }
        }
        IntStream.rangeClosed(0, SHADES)
                .forEach(shade -> view.canvas.paths(
                        "shade p" + shade,
                        patches.entrySet().stream()
                                .filter(patch -> patch.getValue() == shade)
                                .map(Map.Entry::getKey)));
        int worst = worstFirst.get(0);
        if (map.pf().get(worst) > 0) {
            String at = map.mesh().points().get(worst).stream()
                    .map(x -> Numbers.significant(x, 4))
                    .collect(Collectors.joining(", ", "(", ")"));
            view.canvas.marks(
                    "point",
                    Symbol.STAR,
                    List.of(place(worst)),
                    "the worst node: " + Numbers.probability(map.pf().get(worst)) + " at " + at);
        }
        return view.canvas.figure(
                "Map of the probability of failure",
                "The probability that each of " + Numbers.count(map.pf().size(), "node")
                        + " fails. The colours span only the figures that were found, so a small difference, which"
                        + " may be the noise of sampling, can look large. "
                        + (faces.isEmpty() ? "" : "Each patch has the colour of its worst node. ") + view.extent);
    }

    private Map<String, Integer> discs(List<Integer> worstFirst) {
        Map<String, Integer> patches = new LinkedHashMap<>();
        View.thinned(worstFirst, this::place, MOST_NODES)
                .forEach(node ->
                        patches.merge("M" + place(node).path() + Symbol.DISC.path, shade(List.of(node)), Math::max));
        return patches;
    }

    private Map<String, Integer> outlines(List<List<Integer>> faces) {
        Map<String, Integer> patches = new LinkedHashMap<>();
        faces.forEach(face ->
                patches.merge(Canvas.through(face.stream().map(this::place).toList()) + "z", shade(face), Math::max));
        return patches;
    }

    /** Each face colours the squares of a fixed grid that it reaches into. */
    private Map<String, Integer> squares(List<List<Integer>> faces) {
        Map<String, Integer> patches = new LinkedHashMap<>();
        for (List<Integer> face : faces) {
            DoubleSummaryStatistics xs =
                    face.stream().mapToDouble(node -> place(node).x() / PATCH).summaryStatistics();
            DoubleSummaryStatistics ys =
                    face.stream().mapToDouble(node -> place(node).y() / PATCH).summaryStatistics();
            for (int i = (int) xs.getMin(); i < xs.getMax(); i++) {
                for (int j = (int) ys.getMin(); j < ys.getMax(); j++) {
                    patches.merge(
                            "M" + i * PATCH + " " + j * PATCH + "h" + PATCH + "v" + PATCH + "h-" + PATCH + "z",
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

    private Xy place(int node) {
        return view.place(map.mesh().points().get(node));
    }
}

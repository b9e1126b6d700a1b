package io.betapoint.optimization.verified;

import io.betapoint.api.design.Study;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A target's limit states along one line, combined as its cut sets say, in standard deviations along that line. */
final class LineMargin {
    /** A face that a line approaches more slowly than this is no guide to the slope along it. */
    private static final double MIN_APPROACH = 0.2;

    private final Study study;
    private final double[] design;
    private final ReliabilityTarget target;
    private final LinePool.Line line;
    private final Map<String, Double> slopes = new HashMap<>();

    LineMargin(Study study, double[] design, ReliabilityTarget target, LinePool.Line line) {
        this.study = study;
        this.design = design;
        this.target = target;
        this.line = line;
        double approach = Math.max(MIN_APPROACH, Vectors.dot(line.face().normal, line.direction()));
        // Of a limit state's faces, the one that is likeliest to give its value comes last.
        Stream.of(target.faces(), line.region().faces, List.of(line.face()))
                .flatMap(List::stream)
                .filter(face -> !face.isJump())
                .forEach(face -> slopes.put(face.limitState, approach * face.slope()));
    }

    /** Where the line fails. With {@code together}, that takes more calls and fewer rounds. */
    double crossing(boolean together) {
        DoubleUnaryOperator g = t -> values(new double[] {t})[0];
        if (line.from() >= line.to()) {
            return line.from();
        } else if (target.mixesScales()) {
            return LineCrossing.enclose(g, line.guess(), line.from(), line.to());
        }
        return together
                ? LineCrossing.inRounds(this::values, line.guess(), line.from(), line.to())
                : LineCrossing.find(g, line.guess(), line.from(), line.to());
    }

    private double[] values(double[] positions) {
        List<double[]> points = Arrays.stream(positions).mapToObj(line::at).toList();
        Map<String, double[]> margins = new HashMap<>();
        slopes.forEach((name, slope) -> margins.put(
                name, Vectors.times(1 / slope, study.limitState(name, design).values(points))));
        return IntStream.range(0, positions.length)
                .mapToDouble(k -> target.cutSets.stream()
                        .mapToDouble(set -> set.stream()
                                .mapToDouble(name -> Objects.requireNonNull(margins.get(name))[k])
                                .max()
                                .orElseThrow())
                        .min()
                        .orElseThrow())
                .toArray();
    }
}

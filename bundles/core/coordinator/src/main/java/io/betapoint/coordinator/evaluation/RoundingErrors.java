package io.betapoint.coordinator.evaluation;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.api.Analysis;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.execution.JournaledModel;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.transform.Transformation;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How far a model's values may be off, and the record of gradients that this has spoilt. One serves all modes. */
public final class RoundingErrors {
    private final Transformation transformation;
    private final Model model;
    private final Optional<JournaledModel> program;
    private final Optional<Double> stated;
    private final Optional<Double> step;
    private @Nullable Warning lost;
    private boolean latestLost;

    /** Of a program's values of g: the one nearest to zero with its point, and the moments of all. */
    private double nearest = Double.POSITIVE_INFINITY;

    private double[] atNearest = new double[0];
    private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    private double squares;

    RoundingErrors(Transformation transformation, Model model, Analysis analysis) {
        this.transformation = transformation;
        this.model = model;
        this.program = model.ability(JournaledModel.class)
                .filter(ledger -> ledger.program().isPresent());
        this.stated = analysis.setting("precision").map(value -> value.number("precision"));
        this.step = analysis.setting("step").map(value -> value.number("step"));
    }

    boolean isExact() {
        return stated.map(precision -> precision == 0).orElse(program.isEmpty());
    }

    Optional<Double> stepByHand() {
        return step;
    }

    /** The error of an output that the program's own outputs bring, through the problem's formulas. */
    double ofValue(double[] u, int output) {
        if (stated.isPresent()) {
            return stated.get();
        }
        double[] x = transformation.toPhysical(u);
        List<Reply> replies = program.orElseThrow().roundings(x);
        Evaluator evaluator = model.evaluator(replies.size());
        Block same = Block.of(x.length, replies.size());
        Block values = Block.of(model.outputs().size(), replies.size());
        IntStream.range(0, replies.size()).forEach(s -> same.setPoint(s, x));
        program.get().serve(same, replies, () -> evaluator.evaluate(same, values));
        double[] g = values.row(output);
        return Arrays.stream(g)
                .map(value -> Math.abs(value - g[0]))
                .filter(Double::isFinite)
                .sum();
    }

    /** For each variable, in standard deviations, the most by which it is changed on its way to the program. */
    double[] ofInputs(double[] u) {
        if (program.isEmpty()) {
            return new double[u.length];
        }
        double[] x = transformation.toPhysical(u);
        return transformation.toStandardErrors(
                x, program.get().program().orElseThrow().rounding(x));
    }

    /** Takes note of the values that a program gives for g. */
    Evaluator watching(Evaluator g) {
        return program.isEmpty() || isExact()
                ? g
                : (u, outputs) -> {
                    g.evaluate(u, outputs);
                    note(u, outputs.row(0));
                };
    }

    private synchronized void note(Block u, double[] g) {
        for (int s = 0; s < u.size(); s++) {
            if (Double.isFinite(g[s])) {
                seen.accept(g[s]);
                squares += g[s] * g[s];
            }
            if (Math.abs(g[s]) < nearest) {
                nearest = Math.abs(g[s]);
                atNearest = u.point(s);
            }
        }
    }

    /** Samples within rounding of the surface may all be counted on one side, which no interval shows. */
    private synchronized Optional<Warning> bias(Estimate estimate) {
        double error = atNearest.length == 0 ? 0 : ofValue(atNearest, 0);
        if (!(nearest < error) || !Double.isFinite(estimate.beta())) {
            return Optional.empty();
        }
        // Over standard normal samples, the spread of g is its mean slope.
        double slope = estimate.designPoints().isEmpty()
                ? Math.sqrt(Math.max(0, squares / (double) seen.getCount() - seen.getAverage() * seen.getAverage()))
                : Vectors.norm(estimate.designPoints().get(0).gradient());
        return DesignPointIteration.lowPrecisionWarning(error / slope, estimate.beta());
    }

    String name(int variable) {
        return transformation.names().get(variable);
    }

    /** Notes how a gradient went: lost for this reason, or else sound. */
    void gradientTaken(double[] u, Optional<String> reason) {
        latestLost = reason.isPresent();
        reason.ifPresent(why -> lost = new Warning(
                "gradient-lost",
                "the gradient is lost in rounding at " + transformation.names().describe(transformation.toPhysical(u))
                        + ": " + why));
    }

    /**
     * Adds what rounding has done to an estimate. One that sampling has verified is none the worse for a lost
     * gradient.
     */
    public Estimate judge(Estimate estimate) {
        Estimate.Builder judged = estimate.toBuilder();
        bias(estimate)
                .filter(bias -> estimate.warnings().stream()
                        .noneMatch(given -> given.code().equals(bias.code())))
                .ifPresent(judged::warning);
        if (lost == null) {
            return judged.build();
        }
        if (estimate.status() == Status.VERIFIED) {
            return judged.note(lost.message()).build();
        }
        return (latestLost ? judged.inconclusive(lost) : judged.warning(lost)).build();
    }
}

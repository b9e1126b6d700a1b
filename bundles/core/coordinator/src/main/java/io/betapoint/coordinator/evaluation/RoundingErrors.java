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
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates how far rounding may have changed a model's inputs and values, and warns where that spoils a gradient or an
 * estimate. All modes of a system share one instance.
 */
public final class RoundingErrors {
    private final Transformation transformation;
    private final Model model;
    private final Optional<JournaledModel> program;
    private final Optional<Double> statedPrecision;
    private final Optional<Double> step;
    private @Nullable Warning lostGradient;
    private boolean latestLost;
    private double noise;

    /** The least |g| that the program has given. */
    private double nearest = Double.POSITIVE_INFINITY;

    private double[] atNearest = new double[0];
    private final DoubleSummaryStatistics valueStatistics = new DoubleSummaryStatistics();
    private double sumOfSquares;

    RoundingErrors(Transformation transformation, Model model, Analysis analysis) {
        this.transformation = transformation;
        this.model = model;
        this.program = model.ability(JournaledModel.class)
                .filter(journaled -> journaled.program().isPresent());
        this.statedPrecision = analysis.setting("precision").map(value -> value.number("precision"));
        this.step = analysis.setting("step").map(value -> value.number("step"));
    }

    boolean isExact() {
        return statedPrecision.map(precision -> precision == 0).orElse(program.isEmpty());
    }

    Optional<Double> userStep() {
        return step;
    }

    /**
     * The error of one output of g: the stated precision, or else the rounding of the program's outputs, propagated
     * through the problem's formulas.
     */
    double valueError(double[] u, int output) {
        if (statedPrecision.isPresent()) {
            return statedPrecision.get();
        }
        double[] x = transformation.toPhysical(u);
        List<Reply> replies = program.orElseThrow().perturbedReplies(x);
        Evaluator evaluator = model.evaluator(replies.size());
        Block same = Block.of(x.length, replies.size());
        Block values = Block.of(model.outputs().size(), replies.size());
        IntStream.range(0, replies.size()).forEach(s -> same.setPoint(s, x));
        program.get().evaluateWith(same, replies, () -> evaluator.evaluate(same, values));
        double[] g = values.row(output);
        return Arrays.stream(g)
                .map(value -> Math.abs(value - g[0]))
                .filter(Double::isFinite)
                .sum();
    }

    /** The most by which writing each variable for the program changes it, in standard deviations. */
    double[] inputErrors(double[] u) {
        if (program.isEmpty()) {
            return new double[u.length];
        }
        double[] x = transformation.toPhysical(u);
        return transformation.toStandardErrors(
                x, program.get().program().orElseThrow().rounding(x));
    }

    /** Records a program's values of g for {@link #bias}. */
    void record(Block u, double[] g) {
        if (program.isPresent() && !isExact()) {
            recordValues(u, g);
        }
    }

    private synchronized void recordValues(Block u, double[] g) {
        for (int s = 0; s < u.size(); s++) {
            if (Double.isFinite(g[s])) {
                valueStatistics.accept(g[s]);
                sumOfSquares += g[s] * g[s];
            }
            if (Math.abs(g[s]) < nearest) {
                nearest = Math.abs(g[s]);
                atNearest = u.point(s);
            }
        }
    }

    /**
     * Warns if samples lie within rounding of the limit state. They may all be counted on one side, a bias that the
     * interval does not show.
     */
    private synchronized Optional<Warning> bias(Estimate estimate) {
        double error = atNearest.length == 0 ? 0 : valueError(atNearest, 0);
        if (!(nearest < error) || !Double.isFinite(estimate.beta())) {
            return Optional.empty();
        }
        // Without a design point, take the standard deviation of g over the samples as its slope. That is exact for a
        // linear g.
        double slope = estimate.designPoints().isEmpty()
                ? Math.sqrt(Math.max(
                        0,
                        sumOfSquares / (double) valueStatistics.getCount()
                                - valueStatistics.getAverage() * valueStatistics.getAverage()))
                : Vectors.norm(estimate.designPoints().get(0).gradient());
        return DesignPointIteration.lowPrecisionWarning(error / slope, estimate.beta());
    }

    /** Records noise that the differences have allowed for. */
    void recordNoise(double error) {
        noise = Math.max(noise, error);
    }

    String remedy() {
        return program.isPresent() ? "have the program print more digits" : "give the model more digits";
    }

    String name(int variable) {
        return transformation.names().get(variable);
    }

    /** Records whether the latest gradient was lost in rounding, and why. */
    void gradientTaken(double[] u, Optional<String> reason) {
        latestLost = reason.isPresent();
        reason.ifPresent(why -> lostGradient = new Warning(
                "gradient-lost",
                "the gradient is lost in rounding at " + transformation.names().describe(transformation.toPhysical(u))
                        + ": " + why));
    }

    /** Runs work whose gradients the estimate does not rest on, so that losing one earns no warning. */
    public <T> T withoutWarnings(Supplier<T> work) {
        Warning earlier = lostGradient;
        boolean wasLost = latestLost;
        try {
            return work.get();
        } finally {
            lostGradient = earlier;
            latestLost = wasLost;
        }
    }

    /**
     * Adds the warnings about rounding to an estimate. A lost gradient is only a note on a verified estimate, and makes
     * any other inconclusive if it was the last one taken.
     */
    public Estimate addWarnings(Estimate estimate) {
        Estimate.Builder warned = estimate.toBuilder();
        if (noise > 0) {
            warned.note(String.format(
                    Locale.ROOT,
                    "g has noise of about %.1g, so the differences were widened; the setting precision can state it",
                    noise));
        }
        bias(estimate)
                .filter(bias -> estimate.warnings().stream()
                        .noneMatch(given -> given.code().equals(bias.code())))
                .ifPresent(warned::warning);
        if (lostGradient == null) {
            return warned.build();
        }
        if (estimate.status() == Status.VERIFIED) {
            return warned.note(lostGradient.message()).build();
        }
        return (latestLost ? warned.inconclusive(lostGradient) : warned.warning(lostGradient)).build();
    }
}

package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.evaluation.PointHash;
import io.betapoint.coordinator.evaluation.Sparsity;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Differences of one quantity by design variables, at a fixed u. All their calls go out together, and the variables
 * that have had no slope share one.
 */
final class DesignDifferences {
    /**
     * Converts a step in standard deviations to a relative one, by assuming a typical coefficient of variation of 10%.
     */
    private static final double STDS_PER_VALUE = 10;

    /** A smaller relative step would change only the last two of the six digits that programs commonly print. */
    private static final double MIN_ROUNDED_STEP = 1e-4;

    /** At this relative step, a central difference has a truncation error of order 1e-3. */
    private static final double MAX_ROUNDED_STEP = 0.03;

    /**
     * The relative step where differences at the step for exact models have shown noise, of a size that is not known.
     */
    private static final Step NOISY_STEP = new Step(1e-2, true);

    /** An exact model's slopes predict a change within their own step to about 1e-6, and a float's to about 5%. */
    private static final double MAX_PREDICTION_ERROR = 1e-3;

    /** The probe's step as a share of that for exact models. It is no round number, so that rounding shows. */
    private static final double PROBE_SHARE = 0.618;

    private final DesignSpace space;
    private final DesignModels models;
    private final Quantities quantities;
    private final Sparsity sparsity;
    private @Nullable Step step;
    private boolean probed;

    /** The design whose differences take the probe, so that tasks in lockstep do not each make one. */
    private Optional<PointHash> probedDesign = Optional.empty();

    DesignDifferences(DesignSpace space, DesignModels models, Quantities quantities) {
        this.space = space;
        this.models = models;
        this.quantities = quantities;
        sparsity = quantities.newSparsity();
    }

    /** How many calls differences by these variables would take. */
    int cost(int[] variables, double[] u) {
        return sparsity.calls(variables, u);
    }

    /** Fixes the calls of some differences, so that a task that is begun again asks for the same ones. */
    Stencil plan(Quantity quantity, LimitState g, double[] u, int[] variables) {
        if (step == null && variables.length > 0 && quantities.mayBeRounded()) {
            step = quantities.noise.wasFound()
                    ? NOISY_STEP
                    : new Step(
                            Math.max(MIN_ROUNDED_STEP, Math.min(MAX_ROUNDED_STEP, g.step(u) / STDS_PER_VALUE)), true);
        }
        BitSet flat = quantities.sparsity(quantity).isEmpty() ? new BitSet() : sparsity.flatAmong(variables, u);
        return new Stencil(
                Arrays.stream(variables).filter(j -> !flat.get(j)).boxed().toList(),
                flat,
                step == null ? new Step(DesignSpace.RELATIVE_STEP, false) : step);
    }

    /** The slope by each design variable, with NaN for those that the stencil leaves out. */
    double[] take(Stencil stencil, Quantity quantity, LimitState g, double[] design, double[] u) {
        if (!probed
                && step == null
                && quantities.noise.isMeasurable()
                && !stencil.stepped().isEmpty()) {
            probedDesign = probedDesign.or(() -> Optional.of(PointHash.of(design)));
            if (probedDesign.get().equals(PointHash.of(design))) {
                step = isNoisy(at -> quantities.value(quantity, models.at(at), u), design, stencil) ? NOISY_STEP : null;
                probed = true;
            }
        }
        return differences(
                NOISY_STEP.equals(step) ? new Stencil(stencil.stepped(), stencil.flat(), NOISY_STEP) : stencil,
                quantity,
                g,
                design,
                u);
    }

    /** Whether the slopes fail to predict one more call. An objective may show its noise only here, and not along u. */
    private boolean isNoisy(ToDoubleFunction<double[]> function, double[] design, Stencil stencil) {
        int[] stepped = stencil.stepped().stream().mapToInt(Integer::intValue).toArray();
        double[] moved = design.clone();
        for (int j : stepped) {
            moved[j] = space.beside(design, j, PROBE_SHARE * DesignSpace.RELATIVE_STEP)[j];
        }
        List<double[]> found =
                quantities.lockstep.run(List.of(() -> slopes(function, design, stepped, stencil.step()), () ->
                        new double[] {change(function, design, moved)}));
        double[] moves = Vectors.select(Vectors.plus(moved, -1, design), stepped);
        double[] parts = new double[stepped.length];
        Arrays.setAll(parts, k -> found.get(0)[k] * moves[k]);
        // No change at all counts as noise, since rounding may hide every one of these steps.
        return Math.abs(found.get(1)[0] - Arrays.stream(parts).sum()) >= MAX_PREDICTION_ERROR * Vectors.norm(parts);
    }

    private double[] differences(Stencil stencil, Quantity quantity, LimitState g, double[] design, double[] u) {
        double[] slopes = Vectors.times(Double.NaN, design);
        ToDoubleFunction<double[]> atFixedU = at -> quantities.value(quantity, models.at(at), u);
        int[] stepped = stencil.stepped().stream().mapToInt(Integer::intValue).toArray();
        List<double[]> found = quantities.lockstep.run(List.of(
                () -> slopes(atFixedU, design, stepped, stencil.step()),
                () -> stencil.flat().isEmpty() ? new double[1] : new double[] {change(atFixedU, design, stencil)}));
        slopes = Vectors.replace(slopes, stepped, found.get(0));
        sparsity.record(stepped, found.get(0));
        int[] flat = stencil.flat().stream().toArray();
        double[] rest = new double[flat.length];
        if (found.get(1)[0] != 0) {
            rest = slopes(atFixedU, design, flat, stencil.step());
            sparsity.recordAfterChange(flat, rest);
        }
        if (stencil.step().central() && stepped.length > 0 && !quantities.noise.wasFound() && !probed) {
            double change = IntStream.range(0, stepped.length)
                    .mapToDouble(k -> Math.abs(found.get(0)[k]) * space.scale(design, stepped[k]) * MIN_ROUNDED_STEP)
                    .max()
                    .orElseThrow();
            // Where rounding is as small a part of the least step's change as truncation is, one side will do.
            step = g.precision(u) < MIN_ROUNDED_STEP * change ? new Step(MIN_ROUNDED_STEP, false) : step;
        }
        return Vectors.replace(slopes, flat, rest);
    }

    private double[] slopes(ToDoubleFunction<double[]> function, double[] design, int[] variables, Step width) {
        List<double[]> ends = new ArrayList<>();
        for (int j : variables) {
            ends.add(
                    width.central()
                            ? space.moved(design, j, width.relative())
                            : space.beside(design, j, width.relative()));
            ends.add(width.central() ? space.moved(design, j, -width.relative()) : design);
        }
        List<Double> values = quantities.lockstep.run(ends.stream()
                .<Supplier<Double>>map(end -> () -> function.applyAsDouble(end))
                .toList());
        return IntStream.range(0, variables.length)
                .mapToDouble(k -> (values.get(2 * k) - values.get(2 * k + 1))
                        / (ends.get(2 * k)[variables[k]] - ends.get(2 * k + 1)[variables[k]]))
                .toArray();
    }

    /** The change when all flat variables move at once. It is NaN if there is no value then. */
    private double change(ToDoubleFunction<double[]> function, double[] design, Stencil stencil) {
        double[] moved = design.clone();
        stencil.flat().stream()
                .forEach(j -> moved[j] = space.beside(
                                design,
                                j,
                                2 * Sparsity.weight(j) * stencil.step().relative())[j]);
        return change(function, design, moved);
    }

    private static double change(ToDoubleFunction<double[]> function, double[] design, double[] moved) {
        try {
            return function.applyAsDouble(moved) - function.applyAsDouble(design);
        } catch (NotANumberException | BadInputException noValue) {
            return Double.NaN;
        }
    }

    /** A step as a share of each variable's scale. */
    record Step(double relative, boolean central) {}

    /** The variables that are stepped one by one, and those that are moved together. */
    record Stencil(List<Integer> stepped, BitSet flat, Step step) {}
}

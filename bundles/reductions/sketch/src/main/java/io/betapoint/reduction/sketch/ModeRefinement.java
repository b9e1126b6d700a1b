package io.betapoint.reduction.sketch;

import io.betapoint.api.ModelFailedException;
import io.betapoint.api.NotANumberException;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.check.FarFieldCheck;
import io.betapoint.reduction.sketch.gradient.GradientSketch;
import io.betapoint.reduction.sketch.gradient.StrongVariableSelection;
import io.betapoint.reduction.sketch.remainder.CumulantSensitivity;
import io.betapoint.reduction.sketch.remainder.RemainderFit;
import io.betapoint.reduction.sketch.space.LimitStateProbe;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import io.betapoint.reduction.sketch.space.SubspaceSlice;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Improves the reduction of one failure mode, each time by the cheapest means that would help: more antithetic pairs,
 * another sketch, or the full gradient. Methods that return a boolean say whether the subspace must change.
 *
 * <p>The constants are judgements of cost, for which no separate measurements are recorded. The sketch's benchmark
 * measures their joint effect.
 */
final class ModeRefinement {
    /** A larger misfit makes the reduction doubtful. It is about 6% of pf, over twice the default sampling error. */
    static final double MAX_MISFIT = 0.06;

    /** This beta (pf near 1%) is assumed until a design point is known. It is low because a sketch can be resumed. */
    private static final double ASSUMED_BETA = 2.3;

    /** A sketch aims at this fraction of the wanted error, since it underestimates the slopes that it leaves. */
    private static final double SKETCH_ERROR_FACTOR = 0.65;

    /** The limit on further sketches, on full gradients, and on repeated far-field checks that may add variables. */
    private static final int MAX_ATTEMPTS = 3;

    /**
     * The rough cost in calls of one more coordinate, for each strong variable that it is paired with in derivatives.
     */
    private static final double CALLS_PER_COORDINATE = 4.0;

    /** Another sketch is tried when the pairs would have to grow by more than this factor, to halve the error. */
    private static final int RESKETCH_PAIRS_FACTOR = 4;

    /** A dense gradient is sketched again only if the pairs show this many times the scatter that it predicted. */
    private static final double MIN_RESKETCH_STD_RATIO = 1.5;

    /** Recovered slopes get a direction at this ratio to the unexplained ones, which is a fifth of the variance. */
    private static final double MIN_RECOVERED_RATIO = 0.5;

    /** A doubtful fit lowers the threshold by this factor, which admits variables with a tenth of the variance. */
    private static final double LOWERED_THRESHOLD_FACTOR = 0.3;

    /** A gradient that explains less than this ratio of the odd part, 1% of its variance, has found nothing new. */
    private static final double MIN_NEW_SLOPE_RATIO = 0.1;

    /** A short search ends when the unexplained slopes fall to this ratio of the gradient, 1% of the variance. */
    private static final double MAX_UNEXPLAINED_RATIO = 0.1;

    /** The saving, per ln n, that lets a sketch add about as many directions again as it begins with. */
    private static final int SHORT_SEARCH_SAVING = 20;

    private final LimitStateProbe probe;
    private final SketchSettings settings;
    private final StrongVariableSelection slopes;
    private final long seed;
    private final int n;

    private int seedsUsed;
    private boolean dense;
    private int sketchesLeft = MAX_ATTEMPTS;
    private int gradientsLeft = MAX_ATTEMPTS;
    private boolean thresholdLowered;
    private int farFieldChecks;
    private boolean hiddenVariables;
    private boolean hiddenMode;
    private @Nullable String unchecked;

    /** The modes of a system are given the same seed, so that they ask for the same points and share model calls. */
    ModeRefinement(LimitStateProbe probe, SketchSettings settings, BitSet strong, long seed) {
        this.probe = probe;
        this.settings = settings;
        this.seed = seed;
        this.n = probe.g().dimension();
        this.slopes = new StrongVariableSelection(n, strong, settings.threshold());
    }

    /**
     * Takes the first sketch at a random point. Unlike the origin, such a point includes the weak variables' mean
     * shift, and gives a slope to variables that enter only by a square or a product.
     */
    void begin() {
        RetainedSubspace none = RetainedSubspace.empty(n);
        double[] point = none.draw(nextSeed());
        GradientSketch sketch = new GradientSketch(probe, none, point, nextSeed());
        GradientSketch.Recovery first = sketch.run(partial -> saving(
                new CumulantSensitivity(ASSUMED_BETA, partial.slope()), partial.unexplained(), settings.error()));
        probe.adaptStep(point, first.slope());
        adopt(first, new CumulantSensitivity(ASSUMED_BETA, first.slope()));
        if (first.unexplained() > 0 && !first.dense()) {
            // Resume the sketch with the actual beta, which decides what unknown slopes cost. Slopes found later would
            // make the first set of pairs useless.
            RetainedSubspace subspace = slopes.subspace();
            CumulantSensitivity sensitivity = CumulantSensitivity.at(RemainderFit.locate(
                    slice(subspace), new double[subspace.size() + 1], slopes.unknownNorm(), fitSeed()));
            adopt(
                    sketch.run(partial ->
                            saving(sensitivity, partial.unexplained(), SKETCH_ERROR_FACTOR * settings.error())),
                    sensitivity);
        }
    }

    /**
     * Stores a recovery's slopes, but drops the weak ones if they save fewer calls than their coordinate would cost.
     */
    private void adopt(GradientSketch.Recovery recovery, CumulantSensitivity sensitivity) {
        dense = recovery.dense();
        slopes.replaceSlopes(recovery.slopes(), recovery.unexplained());
        double worth = saving(sensitivity, Math.hypot(slopes.weakNorm(), slopes.unknownNorm()), settings.error())
                - saving(sensitivity, slopes.unknownNorm(), settings.error());
        if (slopes.weakNorm() < slopes.unknownNorm() && worth < CALLS_PER_COORDINATE * slopes.strongCount()) {
            slopes.discardWeakSlopes();
        }
    }

    /** Fits the remainder in a subspace, starting from the design point of the earlier fit if there is one. */
    RemainderFit fit(RetainedSubspace subspace, @Nullable RemainderFit earlier) {
        double[] start = earlier == null
                ? new double[subspace.size()]
                : subspace.coordinates(earlier.subspace().lift(earlier.start()));
        return new RemainderFit(
                slice(subspace), Arrays.copyOf(start, subspace.size() + 1), slopes.unknownNorm(), fitSeed());
    }

    /** The value at which slices fix the remainder. It is random, so that they include the remainder's mean shift. */
    double[] remainderAnchor(RetainedSubspace subspace) {
        return subspace.draw(Seeds.derive(seed, -1));
    }

    /**
     * Completes a fit, unless it finds that the subspace must change.
     *
     * @param weight this mode's share of pf, which scales its errors
     * @param target this mode's allowed relative error
     * @param mayChange false if the subspace is final
     * @return whether the subspace must change
     */
    boolean improve(RemainderFit fit, double weight, double target, boolean mayChange) {
        if (mayChange && probe.isExact() && !tookGradient() && takeGradient(fit)) {
            return true;
        }
        if (reduceError(fit, target, mayChange)) {
            return true;
        }
        try {
            fit.measureInteraction(finalRequests(fit));
        } catch (NotANumberException e) {
            unchecked = e.getMessage();
        }
        if (reduceError(fit, target, mayChange)) {
            return true;
        }
        boolean doubtful = weight * Math.max(fit.shapeMisfit(), fit.interactionMisfit()) > MAX_MISFIT;
        if (mayChange && doubtful && (lowerThreshold(fit) || (!tookGradient() && takeGradient(fit)))) {
            return true;
        }
        return checkFarField(fit, mayChange);
    }

    /** Adds pairs until the error meets the target, unless measuring more slopes is cheaper. */
    private boolean reduceError(RemainderFit fit, double target, boolean mayChange) {
        while (fit.error() > target) {
            if (mayChange && measureMoreSlopes(fit, target)) {
                return true;
            }
            if (!PairSampleSize.grow(fit, target, settings.maxPairs(), probe.allowance())) {
                break;
            }
        }
        return false;
    }

    /** Measures more slopes, where that costs less than the pairs that it would save. */
    private boolean measureMoreSlopes(RemainderFit fit, double target) {
        int count = fit.pairs().count();
        double needed = PairSampleSize.needed(fit, fit.error(), target);
        double unavoidable = PairSampleSize.needed(fit, fit.cumulants().errorWithoutSlopes(fit.sensitivity()), target);
        double avoidable = needed - Math.max(count, unavoidable);
        boolean gradientIsCheaper =
                2 * avoidable > probe.gradientCost() || (needed > settings.maxPairs() && avoidable > needed / 2);
        return (needed > RESKETCH_PAIRS_FACTOR * count && sketchAgain(fit, target))
                || (gradientIsCheaper && takeGradient(fit));
    }

    /**
     * The calls, beyond the first pairs, that unknown slopes of this norm would cost. N pairs estimate their variance
     * with a relative error of sqrt(2 / N).
     */
    private double saving(CumulantSensitivity sensitivity, double std, double target) {
        double pairs = 2 * Math.pow(sensitivity.inUnitsOf(std).of(2) / target, 2);
        return 2 * Math.max(0, pairs - RemainderFit.minPairs(n));
    }

    private boolean sketchAgain(RemainderFit fit, double target) {
        if (sketchesLeft == 0 || (dense && fit.cumulants().std() < MIN_RESKETCH_STD_RATIO * slopes.unknownNorm())) {
            return false;
        }
        sketchesLeft--;
        CumulantSensitivity sensitivity = fit.sensitivity();
        GradientSketch.Recovery recovery =
                sketch(fit, fit.pairs().location(), partial -> saving(sensitivity, partial.unexplained(), target));
        dense = recovery.dense();
        if (!tookGradient() && Vectors.norm(recovery.slopes()) > MIN_RECOVERED_RATIO * recovery.unexplained()) {
            slopes.replaceSlopes(withSubspaceGradient(fit, recovery), recovery.unexplained());
            return true;
        }
        boolean found = slopes.keep(withSubspaceGradient(fit, recovery), recovery.unexplained(), 1);
        sketchesLeft = found ? sketchesLeft : 0;
        return found;
    }

    /** Looks once for variables just below the threshold, since one of them may be the cause of a misfit. */
    private boolean lowerThreshold(RemainderFit fit) {
        if (thresholdLowered) {
            return false;
        }
        thresholdLowered = true;
        GradientSketch.Recovery recovery = sketch(fit, fit.pairs().location(), this::shortSearchSaving);
        return slopes.keep(withSubspaceGradient(fit, recovery), recovery.unexplained(), LOWERED_THRESHOLD_FACTOR);
    }

    /** Takes the full gradient with the remainder at zero, where the slopes of skewed variables are typical. */
    private boolean takeGradient(RemainderFit fit) {
        if (gradientsLeft == 0
                || !(settings.takesGradient() || probe.isExact())
                || fit.cumulants().oddStd() == 0
                || !probe.allowance().allows(probe.gradientCost())) {
            return false;
        }
        gradientsLeft--;
        double[] gradient = probe.gradient(fit.subspace().lift(fit.start()));
        // The odd part is not caused by slopes, so further gradients would not help either.
        if (!(Vectors.norm(fit.subspace().projectOut(gradient))
                > MIN_NEW_SLOPE_RATIO * fit.cumulants().oddStd())) {
            gradientsLeft = 0;
            return slopes.keep(gradient, 0, 1);
        }
        slopes.replaceSlopes(gradient, 0);
        return true;
    }

    private boolean checkFarField(RemainderFit fit, boolean mayChange) {
        FarFieldCheck check = new FarFieldCheck(fit);
        boolean mayKeep = mayChange && farFieldChecks <= MAX_ATTEMPTS;
        int known = slopes.strongCount();
        try {
            probe.prefetch(finalRequests(fit));
            OptionalInt variable = check.tailVariable(tailSeed());
            hiddenMode = variable.isPresent() || check.remainderFailsOpposite();
            if (mayKeep && variable.isPresent()) {
                slopes.keep(variable.getAsInt());
            } else if (mayKeep && hiddenMode) {
                GradientSketch.Recovery recovery = sketch(fit, check.opposite(), this::shortSearchSaving);
                slopes.keep(recovery.slopes(), recovery.unexplained(), 1);
            }
        } catch (ModelFailedException e) {
            unchecked = e.getMessage();
        }
        farFieldChecks++;
        hiddenVariables |= slopes.strongCount() > known;
        return slopes.strongCount() > known;
    }

    /** Sketches at one of the two draws nearest to the rarer event, where the variables that cause it have slopes. */
    private GradientSketch.Recovery sketch(
            RemainderFit fit, double[] x, ToDoubleFunction<GradientSketch.Recovery> saving) {
        int[] ranked = fit.pairs().drawsByValue();
        int rank = seedsUsed % 2;
        double[] remainder = fit.pairs().draw(ranked[fit.sensitivity().beta() < 0 ? ranked.length - 1 - rank : rank]);
        return new GradientSketch(probe, fit.subspace(), fit.subspace().point(x, remainder), nextSeed()).run(saving);
    }

    /**
     * A nominal saving that keeps a sketch going briefly, where the aim is to find a variable and not to save calls.
     */
    private double shortSearchSaving(GradientSketch.Recovery partial) {
        return partial.unexplained() > MAX_UNEXPLAINED_RATIO * partial.slope() ? SHORT_SEARCH_SAVING * Math.log(n) : 0;
    }

    private static double[] withSubspaceGradient(RemainderFit fit, GradientSketch.Recovery across) {
        return Vectors.plus(fit.subspace().lift(fit.at().gradient()), 1, across.slopes());
    }

    private SubspaceSlice slice(RetainedSubspace subspace) {
        return new SubspaceSlice(probe, subspace, remainderAnchor(subspace));
    }

    /** The few calls that test and describe a finished fit, which can share a round. */
    private List<Runnable> finalRequests(RemainderFit fit) {
        FarFieldCheck check = new FarFieldCheck(fit);
        return List.of(() -> check.tailVariable(tailSeed()), check::remainderFailsOpposite, fit::valueAtMedians);
    }

    private long tailSeed() {
        return Seeds.derive(seed, -3L - farFieldChecks);
    }

    private long fitSeed() {
        return Seeds.derive(seed, -2);
    }

    private long nextSeed() {
        return Seeds.derive(seed, seedsUsed++);
    }

    double[] gradient() {
        return slopes.known();
    }

    boolean tookGradient() {
        return gradientsLeft < MAX_ATTEMPTS;
    }

    /** Whether some variables were kept for what they do far from the design point. */
    boolean hasHiddenVariables() {
        return hiddenVariables;
    }

    /** Whether the last far-field check found an effect of the remainder that is absent at the design point. */
    boolean hasHiddenMode() {
        return hiddenMode;
    }

    /** The model's error, if the far-field check could not be run. */
    Optional<String> unchecked() {
        return Optional.ofNullable(unchecked);
    }
}

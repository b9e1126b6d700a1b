package io.betapoint.reduction.sketch;

import io.betapoint.api.ModelFailedException;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Learns about one limit state, each time by the cheapest means that would help: more pairs, another sketch, or the
 * full gradient.
 */
final class Study {
    /** The error in ln pf from what the reduction cannot carry, above which it is in doubt. */
    static final double TOLERATED_MISFIT = 0.06;

    /** Stands for beta until there is a design point. It is low, since a sketch can be taken up again. */
    private static final double FIRST_BETA = 2.3;

    /** A sketch aims below the wanted error, since it underrates what it leaves. */
    private static final double THOROUGHNESS = 0.65;

    private static final int MOST_TRIES = 3;

    private final Probe probe;
    private final Settings settings;
    private final Slopes slopes;
    private final long seed;
    private final int n;

    private int seedsUsed;
    private boolean dense;
    private int sketchesLeft = MOST_TRIES;
    private int gradientsLeft = MOST_TRIES;
    private boolean keptMore;
    private int lookouts;
    private boolean hiddenVariables;
    private boolean hiddenMode;
    private @Nullable String unchecked;

    /** With one seed, the modes of a system share most of their calls. */
    Study(Probe probe, Settings settings, BitSet strong, long seed) {
        this.probe = probe;
        this.settings = settings;
        this.seed = seed;
        this.n = probe.g().dimension();
        this.slopes = new Slopes(n, strong, settings.threshold());
    }

    /**
     * Sketches at a random point. There, unlike at the origin, the weak variables' shift is in place, and a variable
     * that enters by its square or by a product has a slope.
     */
    void begin() {
        Frame none = Frame.empty(n);
        double[] point = none.draw(nextSeed());
        Sketch sketch = new Sketch(probe, none, point, nextSeed());
        Sketch.Finding first = sketch.run(
                sofar -> saving(new Leverage(FIRST_BETA, sofar.slope()), sofar.unexplained(), settings.error()));
        probe.suitStep(point, first.slope());
        adopt(first, new Leverage(FIRST_BETA, first.slope()));
        if (first.unexplained() > 0 && !first.dense()) {
            // What the rest is worth depends on beta, and finding more now is cheaper than after a first set of pairs.
            Frame frame = slopes.frame();
            Leverage leverage =
                    Leverage.at(Fit.locate(slice(frame), new double[frame.size() + 1], slopes.unknown(), fitSeed()));
            adopt(
                    sketch.run(sofar -> saving(leverage, sofar.unexplained(), THOROUGHNESS * settings.error())),
                    leverage);
        }
    }

    /** A few weak slopes that were measured by the way are not worth a coordinate of their own. */
    private void adopt(Sketch.Finding finding, Leverage leverage) {
        dense = finding.dense();
        slopes.learn(finding.slopes(), finding.unexplained());
        double worth = saving(leverage, Math.hypot(slopes.weak(), slopes.unknown()), settings.error())
                - saving(leverage, slopes.unknown(), settings.error());
        if (slopes.weak() < slopes.unknown() && worth < 4.0 * slopes.strongCount()) {
            slopes.forgetWeak();
        }
    }

    /** Goes on from an earlier fit, if there is one. */
    Fit fit(Frame frame, @Nullable Fit earlier) {
        double[] start = earlier == null
                ? new double[frame.size()]
                : frame.coordinates(earlier.frame().lift(earlier.start()));
        return new Fit(slice(frame), Arrays.copyOf(start, frame.size() + 1), slopes.unknown(), fitSeed());
    }

    /** The value at which the rest is held: a random one, so that its shift acts on the strong variables too. */
    double[] anchor(Frame frame) {
        return frame.draw(Seeds.derive(seed, -1));
    }

    /**
     * Completes a fit, or finds that the frame should change, and then returns true.
     *
     * @param weight this mode's share of pf, which scales its errors
     * @param target this mode's allowance of relative error
     * @param mayChange false where the frame is final
     */
    boolean improve(Fit fit, double weight, double target, boolean mayChange) {
        if (mayChange && probe.isExact() && !tookGradient() && takeGradient(fit)) {
            return true;
        }
        if (lowersError(fit, target, mayChange)) {
            return true;
        }
        fit.measureInteraction();
        if (lowersError(fit, target, mayChange)) {
            return true;
        }
        boolean doubtful = weight * Math.max(fit.shapeMisfit(), fit.interactionMisfit()) > TOLERATED_MISFIT;
        if (mayChange && doubtful && (keepMore(fit) || (!tookGradient() && takeGradient(fit)))) {
            return true;
        }
        return looksOut(fit, mayChange);
    }

    /** Adds pairs toward the target, unless more slopes are cheaper. Returns true if any were learned. */
    private boolean lowersError(Fit fit, double target, boolean mayChange) {
        while (fit.error() > target) {
            if (mayChange && learnsSlopes(fit, target)) {
                return true;
            }
            if (!addPairs(fit, target)) {
                break;
            }
        }
        return false;
    }

    /** Measures more slopes, where that costs less than the pairs that it would save. */
    private boolean learnsSlopes(Fit fit, double target) {
        int count = fit.pairs().count();
        double needed = needed(fit, fit.error(), target);
        double unavoidable = needed(fit, fit.moments().errorWithoutSlopes(fit.leverage()), target);
        double avoidable = needed - Math.max(count, unavoidable);
        boolean dear =
                2 * avoidable > probe.gradientCost() || (needed > settings.mostPairs() && avoidable > needed / 2);
        return (needed > 4 * count && sketchAgain(fit, target)) || (dear && takeGradient(fit));
    }

    private boolean addPairs(Fit fit, double target) {
        int count = fit.pairs().count();
        double needed = needed(fit, fit.error(), target);
        // Where the most pairs allowed would still leave pf in doubt, a few give its order of magnitude.
        double most = needed > 16.0 * settings.mostPairs() ? Math.min(100, settings.mostPairs()) : settings.mostPairs();
        double wanted = Math.min(most, Math.min(2.5 * count, 1.05 * needed + 2));
        int more = (int) probe.allowance().grant(2 * (long) Math.max(0, wanted - count)) / 2;
        if (more > 0) {
            fit.addPairs(more);
        }
        return more > 0;
    }

    private static double needed(Fit fit, double error, double target) {
        return fit.pairs().count() * Math.pow(error / target, 2);
    }

    /** The calls, beyond the least number of pairs, that unknown slopes of this norm would take. */
    private double saving(Leverage leverage, double std, double target) {
        double pairs = 2 * Math.pow(leverage.per(std).of(2) / target, 2);
        return 2 * Math.max(0, pairs - Fit.leastPairs(n));
    }

    private boolean sketchAgain(Fit fit, double target) {
        if (sketchesLeft == 0 || (dense && fit.moments().std() < 1.5 * slopes.unknown())) {
            return false;
        }
        sketchesLeft--;
        Leverage leverage = fit.leverage();
        Sketch.Finding finding =
                sketch(fit, fit.pairs().place(), sofar -> saving(leverage, sofar.unexplained(), target));
        dense = finding.dense();
        if (!tookGradient() && Vectors.norm(finding.slopes()) > 0.5 * finding.unexplained()) {
            slopes.learn(withFrame(fit, finding), finding.unexplained());
            return true;
        }
        boolean found = slopes.keep(withFrame(fit, finding), finding.unexplained(), 1);
        sketchesLeft = found ? sketchesLeft : 0;
        return found;
    }

    /** A variable just below the threshold may be what the rest cannot carry. */
    private boolean keepMore(Fit fit) {
        if (keptMore) {
            return false;
        }
        keptMore = true;
        Sketch.Finding finding = sketch(fit, fit.pairs().place(), this::shortSearch);
        return slopes.keep(withFrame(fit, finding), finding.unexplained(), 0.3);
    }

    /** With the rest at the origin, where the slopes of skewed variables are typical and not random. */
    private boolean takeGradient(Fit fit) {
        if (gradientsLeft == 0
                || !(settings.takesGradient() || probe.isExact())
                || fit.moments().sloped() == 0
                || !probe.allowance().allows(probe.gradientCost())) {
            return false;
        }
        gradientsLeft--;
        double[] gradient = probe.gradient(fit.frame().lift(fit.start()));
        // Nothing new shows that the odd part is not one of slopes.
        if (!(Vectors.norm(fit.frame().across(gradient)) > 0.1 * fit.moments().sloped())) {
            gradientsLeft = 0;
            return slopes.keep(gradient, 0, 1);
        }
        slopes.learn(gradient, 0);
        return true;
    }

    private boolean looksOut(Fit fit, boolean mayChange) {
        Lookout lookout = new Lookout(fit);
        boolean mayKeep = mayChange && lookouts <= MOST_TRIES;
        int known = slopes.strongCount();
        try {
            OptionalInt variable = lookout.tailVariable(Seeds.derive(seed, -3L - lookouts));
            hiddenMode = variable.isPresent() || lookout.restActsOpposite();
            if (mayKeep && variable.isPresent()) {
                slopes.keep(variable.getAsInt());
            } else if (mayKeep && hiddenMode) {
                Sketch.Finding finding = sketch(fit, lookout.opposite(), this::shortSearch);
                slopes.keep(finding.slopes(), finding.unexplained(), 1);
            }
        } catch (ModelFailedException e) {
            unchecked = e.getMessage();
        }
        lookouts++;
        hiddenVariables |= slopes.strongCount() > known;
        return slopes.strongCount() > known;
    }

    /** At one of the draws that come nearest to the rarer event, where whatever causes it has a slope. */
    private Sketch.Finding sketch(Fit fit, double[] x, ToDoubleFunction<Sketch.Finding> saving) {
        int[] ranked = fit.pairs().ranked();
        int rank = seedsUsed % 2;
        double[] rest = fit.pairs().draw(ranked[fit.leverage().beta() < 0 ? ranked.length - 1 - rank : rank]);
        return new Sketch(probe, fit.frame(), fit.frame().point(x, rest), nextSeed()).run(saving);
    }

    /** Worth about as many calls again as a sketch begins with, until nearly all is explained. */
    private double shortSearch(Sketch.Finding sofar) {
        return sofar.unexplained() > 0.1 * sofar.slope() ? 20 * Math.log(n) : 0;
    }

    private static double[] withFrame(Fit fit, Sketch.Finding across) {
        return Vectors.plus(fit.frame().lift(fit.at().gradient()), 1, across.slopes());
    }

    private Slice slice(Frame frame) {
        return new Slice(probe, frame, anchor(frame));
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
        return gradientsLeft < MOST_TRIES;
    }

    /** Whether some variables were kept for what they do far from the design point. */
    boolean hasHiddenVariables() {
        return hiddenVariables;
    }

    /** Whether the rest still acts far from the design point as it does not there. */
    boolean hasHiddenMode() {
        return hiddenMode;
    }

    /** Why the look far from the design point failed, if it did. */
    Optional<String> unchecked() {
        return Optional.ofNullable(unchecked);
    }
}

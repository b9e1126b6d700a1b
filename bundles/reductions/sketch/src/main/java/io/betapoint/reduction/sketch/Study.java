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

    /** A second-order method pays for the square of the number kept. */
    private static final int MOST_STRONG = 20;

    private final Probe probe;
    private final Settings settings;
    private final BitSet strong;
    private final long seed;
    private final int n;

    /** The slopes that are known, at the scale of the last place where any was measured. */
    private double[] gradient;

    private double unexplained;
    private boolean dense;
    private int sketches;
    private int sketchesLeft = 3;
    private int gradients;
    private boolean keptMore;
    private int lookouts;
    private boolean hiddenVariables;
    private boolean hiddenMode;
    private @Nullable String unchecked;

    /** Adds to {@code strong}, which the modes of a system share. With one seed they share their calls too. */
    Study(Probe probe, Settings settings, BitSet strong, long seed) {
        this.probe = probe;
        this.settings = settings;
        this.strong = strong;
        this.seed = seed;
        this.n = probe.g().dimension();
        this.gradient = new double[n];
    }

    /**
     * Sketches at a random point. There, unlike at the origin, the weak variables' shift is in place, and a variable
     * that enters by its square or by a product has a slope.
     */
    void begin() {
        Frame none = Frame.empty(n);
        double[] point = none.draw(nextSeed());
        double value = probe.finite(1, k -> point)[0];
        Sketch.Finding finding = new Sketch(probe, none, point, nextSeed()).run(sofar -> {
            double slope = Math.hypot(Vectors.norm(sofar.slopes()), sofar.unexplained());
            double beta = Math.abs(value - Vectors.dot(sofar.slopes(), point)) / slope;
            return saving(new Leverage(Math.max(2, Math.min(4.5, beta)), slope), sofar.unexplained(), settings.error());
        });
        dense = finding.dense();
        know(finding.slopes(), finding.unexplained(), settings.threshold());
    }

    /** Goes on from an earlier fit, if there is one. */
    Fit fit(Frame frame, @Nullable Fit earlier) {
        double[] start = earlier == null
                ? new double[frame.size()]
                : frame.coordinates(earlier.frame().lift(earlier.start()));
        Slice slice = new Slice(probe, frame, anchor(frame));
        return new Fit(slice, Arrays.copyOf(start, frame.size() + 1), unexplained, Seeds.derive(seed, -2));
    }

    /** The value at which the rest is held: a random one, so that its shift acts on the strong variables too. */
    double[] anchor(Frame frame) {
        return frame.draw(Seeds.derive(seed, -3));
    }

    /**
     * Completes a fit, or finds that the frame should change.
     *
     * @param weight this mode's share of pf, which scales its errors
     * @param mayChange false where the frame is final
     * @return whether it should
     */
    boolean improve(Fit fit, double weight, boolean mayChange) {
        double target = settings.error() / weight;
        if (mayChange && probe.isExact() && gradients == 0 && takeGradient(fit)) {
            return true;
        }
        for (double needed = needed(fit, fit.error(), target);
                needed > fit.pairs().count();
                needed = needed(fit, fit.error(), target)) {
            int count = fit.pairs().count();
            double avoidable =
                    needed - Math.max(count, needed(fit, fit.moments().errorWithoutSlopes(fit.leverage()), target));
            boolean dear =
                    2 * avoidable > probe.gradientCost() || (needed > settings.mostPairs() && 2 * avoidable > needed);
            if (mayChange && ((needed > 3 * count && sketchAgain(fit, target)) || (dear && takeGradient(fit)))) {
                return true;
            }
            // Where the most pairs allowed would still leave pf in doubt, a few give its order of magnitude.
            double most =
                    needed > 16.0 * settings.mostPairs() ? Math.min(100, settings.mostPairs()) : settings.mostPairs();
            double wanted = Math.min(most, Math.min(4.0 * count, 1.1 * needed + 2));
            int more = (int) probe.allowance().grant(2 * (long) Math.max(0, wanted - count)) / 2;
            if (more == 0) {
                break;
            }
            fit.addPairs(more);
        }
        fit.measureInteraction();
        boolean doubtful = weight * Math.max(fit.shapeMisfit(), fit.interactionMisfit()) > TOLERATED_MISFIT;
        if (mayChange && doubtful && (keepMore(fit) || (gradients == 0 && takeGradient(fit)))) {
            return true;
        }
        return looksOut(fit, mayChange);
    }

    private static double needed(Fit fit, double error, double target) {
        return fit.pairs().count() * Math.pow(error / target, 2);
    }

    /** The calls, beyond the least number of pairs, that unknown slopes of this norm would take. */
    private double saving(Leverage leverage, double std, double target) {
        double pairs = 2 * Math.pow(leverage.per(std).of(2) / target, 2);
        return 2 * (pairs - Fit.leastPairs(n));
    }

    private boolean sketchAgain(Fit fit, double target) {
        if (sketchesLeft == 0 || (dense && fit.moments().std() < 1.5 * unexplained)) {
            return false;
        }
        sketchesLeft--;
        Leverage leverage = fit.leverage();
        Sketch.Finding finding =
                sketch(fit, fit.pairs().place(), sofar -> saving(leverage, sofar.unexplained(), target));
        dense = finding.dense();
        double[] slopes = withFrame(fit, finding.slopes());
        if (gradients == 0 && Vectors.norm(finding.slopes()) > 0.5 * finding.unexplained()) {
            know(slopes, finding.unexplained(), settings.threshold());
            return true;
        }
        boolean found = keep(slopes, finding.unexplained(), settings.threshold());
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
        return keep(withFrame(fit, finding.slopes()), finding.unexplained(), settings.threshold() / 3);
    }

    /** With the rest at the origin, where the slopes of skewed variables are typical and not random. */
    private boolean takeGradient(Fit fit) {
        if (gradients == 3
                || !(settings.takesGradient() || probe.isExact())
                || fit.moments().sloped() == 0
                || !probe.allowance().allows(probe.gradientCost())) {
            return false;
        }
        gradients++;
        Frame frame = fit.frame();
        double[] slopes = probe.gradient(frame.lift(fit.start()));
        // The same direction again shows that the odd part is not one of slopes.
        if (!(Vectors.norm(frame.across(slopes)) > 0.1 * fit.moments().sloped())) {
            gradients = 3;
            return keep(slopes, 0, settings.threshold());
        }
        know(slopes, 0, settings.threshold());
        return true;
    }

    private boolean looksOut(Fit fit, boolean mayChange) {
        Lookout lookout = new Lookout(fit);
        boolean mayKeep = mayChange && lookouts < 4;
        int known = strong.cardinality();
        try {
            OptionalInt variable = lookout.tailVariable(Seeds.derive(seed, -4 - lookouts));
            hiddenMode = variable.isPresent() || lookout.restActsOpposite();
            if (mayKeep && variable.isPresent()) {
                strong.set(variable.getAsInt());
            } else if (mayKeep && hiddenMode) {
                Sketch.Finding finding = sketch(fit, lookout.opposite(), this::shortSearch);
                keep(finding.slopes(), finding.unexplained(), settings.threshold());
            }
        } catch (ModelFailedException e) {
            unchecked = e.getMessage();
        }
        lookouts++;
        hiddenVariables |= strong.cardinality() > known;
        return strong.cardinality() > known;
    }

    private Sketch.Finding sketch(Fit fit, double[] x, ToDoubleFunction<Sketch.Finding> saving) {
        Frame frame = fit.frame();
        return new Sketch(probe, frame, frame.point(x, frame.draw(nextSeed())), nextSeed()).run(saving);
    }

    /** Worth about as many calls again as a sketch begins with, until nearly all is explained. */
    private double shortSearch(Sketch.Finding sofar) {
        return sofar.unexplained() > 0.1 * Vectors.norm(sofar.slopes()) ? 20 * Math.log(n) : 0;
    }

    private static double[] withFrame(Fit fit, double[] slopesAcross) {
        return Vectors.plus(fit.frame().lift(fit.at().gradient()), 1, slopesAcross);
    }

    private void know(double[] slopes, double unknown, double threshold) {
        gradient = slopes;
        unexplained = unknown;
        keep(slopes, unknown, threshold);
    }

    /** Tells whether any variable is newly strong. Of a crowd above the threshold, only those that stand out are. */
    private boolean keep(double[] slopes, double unknown, double threshold) {
        int[] largest = Vectors.largest(slopes, MOST_STRONG + 1);
        double next = largest.length <= MOST_STRONG
                ? 0
                : Arrays.stream(largest)
                        .mapToDouble(i -> Math.abs(slopes[i]))
                        .min()
                        .orElse(0);
        double least = threshold * Math.hypot(Vectors.norm(slopes), unknown);
        double bar = next > least ? 2 * next : least;
        int known = strong.cardinality();
        Arrays.stream(largest).filter(i -> Math.abs(slopes[i]) > bar).forEach(strong::set);
        return strong.cardinality() > known;
    }

    private long nextSeed() {
        return Seeds.derive(seed, sketches++);
    }

    double[] gradient() {
        return gradient;
    }

    boolean tookGradient() {
        return gradients > 0;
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

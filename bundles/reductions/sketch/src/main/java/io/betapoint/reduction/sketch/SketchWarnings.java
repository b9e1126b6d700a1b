package io.betapoint.reduction.sketch;

import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.reduction.sketch.check.FarFieldCheck;
import io.betapoint.reduction.sketch.check.SecondRegionSearch;
import io.betapoint.reduction.sketch.remainder.RemainderFit;
import io.betapoint.reduction.sketch.space.ReducedLimitState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the warnings that say why an estimate from the reduced limit state may be wrong. */
final class SketchWarnings {
    private static final String SAMPLING_ADVICE = "; check it by sampling without the reduction";

    /** An estimated error is itself noisy, so it may exceed its target by this factor, or twice the variance. */
    private static final double MAX_ERROR_RATIO = 1.4;

    private SketchWarnings() {}

    /** The warnings that are known before the method has run. */
    static List<Warning> ofRemainder(SubspaceRefinement refinement) {
        List<Warning> warnings = new ArrayList<>();
        for (int mode = 0; mode < refinement.fits().size(); mode++) {
            RemainderFit fit = refinement.fits().get(mode);
            ModeRefinement modeRefinement = refinement.modeRefinements().get(mode);
            double tolerated = ModeRefinement.MAX_MISFIT / refinement.weight(mode);
            if (fit.interactionMisfit() > tolerated) {
                warnings.add(doubtful("the weak variables interact with the strong ones"));
            }
            if (fit.shapeMisfit() > tolerated) {
                warnings.add(doubtful("the weak variables' joint effect has a tail that its moments do not describe"));
            }
            if (fit.lacksDesignPoint() && refinement.weight(mode) > ModeRefinement.MAX_MISFIT) {
                warnings.add(doubtful("no design point was found at which to measure the weak variables"));
            }
            if (modeRefinement.hasHiddenMode()) {
                warnings.add(doubtful("the weak variables can cause failure far from the design point"));
            }
            modeRefinement.unchecked().map(SketchWarnings::unchecked).ifPresent(warnings::add);
        }
        return warnings.stream().distinct().toList();
    }

    static void ofSampling(SubspaceRefinement refinement, SketchSettings settings, Estimate.Builder estimate) {
        if (!(refinement.error() > MAX_ERROR_RATIO * settings.error())) {
            return;
        }
        String noise = "sampling the weak variables leaves pf a standard error of "
                + SketchEstimateMapper.percent(refinement.error()) + ", where "
                + SketchEstimateMapper.percent(settings.error()) + " was wanted";
        if (refinement.wasCutShort()) {
            estimate.inconclusive(new Warning("budget-exhausted", noise + "; the budget has no room for more"));
        } else {
            estimate.warning(new Warning(
                    "reduction-noisy",
                    noise + (settings.takesGradient() ? "; raise pairs" : "; set dense=gradient, raise pairs")
                            + ", or sample without the reduction"));
        }
    }

    /** The warnings that depend on the design points that the method found. They cost a few model calls. */
    static List<Warning> ofEstimate(
            SubspaceRefinement refinement, ReducedLimitState reduced, Estimate estimate, long seed) {
        List<Warning> warnings = new ArrayList<>();
        List<Tangent> points = estimate.designPoints();
        try {
            boolean hasAnotherRegion =
                    refinement.modeRefinements().stream().anyMatch(ModeRefinement::hasHiddenVariables);
            boolean remainderDiffers = false;
            for (int mode = 0; mode < refinement.fits().size(); mode++) {
                RemainderFit fit = refinement.fits().get(mode);
                double[] point = refinement.fits().size() == 1 && !points.isEmpty()
                        ? points.get(0).u()
                        : fit.start();
                Optional<double[]> other = SecondRegionSearch.find(point, fit, seed);
                hasAnotherRegion |= other.isPresent() && refinement.weight(mode) > ModeRefinement.MAX_MISFIT;
                remainderDiffers |=
                        other.isPresent() && remainderDiffersAt(fit, other.get(), refinement.weight(mode) / 2);
            }
            for (Tangent point : points) {
                double share = StandardNormal.density(point.beta())
                        / StandardNormal.density(points.get(0).beta());
                remainderDiffers |=
                        remainderDiffersAt(refinement.fits().get(reduced.governingMode(point.u())), point.u(), share);
            }
            // Do not warn if the method found several design points or verified pf by sampling without any, since it
            // has then covered the other regions itself.
            if (hasAnotherRegion && points.size() < 2 && !(points.isEmpty() && estimate.status() == Status.VERIFIED)) {
                warnings.add(new Warning(
                        "several-design-points",
                        "there are signs of another region of failure, which pf may leave out; use a sampling method"));
            }
            if (!points.isEmpty()
                    && estimate.interval().isEmpty()
                    && refinement.fits().size() == 1
                    && refinement.fits().get(0).hasKinkAt(points.get(0).u())) {
                warnings.add(new Warning(
                        "not-smooth", "g has a kink at the design point, so pf may be off; use a sampling method"));
            }
            if (remainderDiffers) {
                warnings.add(doubtful("the weak variables act differently from one region of failure to another"));
            }
        } catch (StoppedException | ModelFailedException e) {
            warnings.add(unchecked(e.getMessage()));
        }
        return warnings;
    }

    /** Whether the remainder departs from its model at a point that accounts for this share of pf. */
    private static boolean remainderDiffersAt(RemainderFit fit, double[] location, double share) {
        return !fit.isNear(location) && share * new FarFieldCheck(fit).misfitAt(location) > ModeRefinement.MAX_MISFIT;
    }

    private static Warning doubtful(String reason) {
        return new Warning("reduction-doubtful", reason + ", so pf may be off" + SAMPLING_ADVICE);
    }

    private static Warning unchecked(@Nullable String cause) {
        return new Warning("reduction-unchecked", "the reduction was not tested away from the design point: " + cause);
    }
}

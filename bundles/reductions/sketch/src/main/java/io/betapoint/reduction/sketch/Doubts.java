package io.betapoint.reduction.sketch;

import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The reasons not to trust a figure from the reduced limit state. */
final class Doubts {
    private static final String CHECK = "; check it by sampling without the reduction";

    /** An estimated error scatters about its target, so it may pass that by this factor. */
    private static final double MARGIN = 1.4;

    private Doubts() {}

    /** Those that are known before any method has run. */
    static List<Warning> ofRest(Refinement refinement) {
        List<Warning> warnings = new ArrayList<>();
        for (int mode = 0; mode < refinement.fits().size(); mode++) {
            Fit fit = refinement.fits().get(mode);
            Study study = refinement.studies().get(mode);
            double tolerated = Study.TOLERATED_MISFIT / refinement.weight(mode);
            if (fit.interactionMisfit() > tolerated) {
                warnings.add(doubtful("the weak variables interact with the strong ones"));
            }
            if (fit.shapeMisfit() > tolerated) {
                warnings.add(doubtful("the weak variables' joint effect has a tail that its moments do not describe"));
            }
            if (fit.isLost() && refinement.weight(mode) > Study.TOLERATED_MISFIT) {
                warnings.add(doubtful("no design point was found at which to measure the weak variables"));
            }
            if (study.hasHiddenMode()) {
                warnings.add(doubtful("the weak variables can cause failure far from the design point"));
            }
            study.unchecked().map(Doubts::unchecked).ifPresent(warnings::add);
        }
        return warnings.stream().distinct().toList();
    }

    static void ofSampling(Refinement refinement, Settings settings, Estimate.Builder estimate) {
        if (!(refinement.error() > MARGIN * settings.error())) {
            return;
        }
        String noise = "sampling the weak variables leaves pf a standard error of " + Report.percent(refinement.error())
                + ", where " + Report.percent(settings.error()) + " was wanted";
        if (refinement.wasCutShort()) {
            estimate.inconclusive(new Warning("budget-exhausted", noise + "; the budget has no room for more"));
        } else {
            estimate.warning(new Warning(
                    "reduction-noisy",
                    noise + (settings.takesGradient() ? "; raise pairs" : "; set dense=gradient, raise pairs")
                            + ", or sample without the reduction"));
        }
    }

    /** Those that depend on what the method found. */
    static List<Warning> ofEstimate(Refinement refinement, Reduced reduced, Estimate estimate, long seed) {
        List<Warning> warnings = new ArrayList<>();
        List<Tangent> points = estimate.designPoints();
        try {
            boolean another = refinement.studies().stream().anyMatch(Study::hasHiddenVariables);
            boolean unlike = false;
            for (int mode = 0; mode < refinement.fits().size(); mode++) {
                Fit fit = refinement.fits().get(mode);
                double[] point = refinement.fits().size() == 1 && !points.isEmpty()
                        ? points.get(0).u()
                        : fit.start();
                Optional<double[]> other = OtherRegion.beside(point, fit, seed);
                another |= other.isPresent() && refinement.weight(mode) > Study.TOLERATED_MISFIT;
                unlike |= other.isPresent() && isUnlike(fit, other.get(), refinement.weight(mode) / 2);
            }
            for (Tangent point : points) {
                double share = StandardNormal.density(point.beta())
                        / StandardNormal.density(points.get(0).beta());
                unlike |= isUnlike(refinement.fits().get(reduced.deciding(point.u())), point.u(), share);
            }
            // A method that found several design points, or samples without any, has looked for itself.
            if (another && points.size() < 2 && !(points.isEmpty() && estimate.status() == Status.VERIFIED)) {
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
            if (unlike) {
                warnings.add(doubtful("the weak variables act differently from one region of failure to another"));
            }
        } catch (StoppedException | ModelFailedException e) {
            warnings.add(unchecked(e.getMessage()));
        }
        return warnings;
    }

    /** Whether the rest is not as modelled at a place that holds this share of pf. */
    private static boolean isUnlike(Fit fit, double[] place, double share) {
        return !fit.isNear(place) && share * new Lookout(fit).misfitAt(place) > Study.TOLERATED_MISFIT;
    }

    private static Warning doubtful(String reason) {
        return new Warning("reduction-doubtful", reason + ", so pf may be off" + CHECK);
    }

    private static Warning unchecked(@Nullable String cause) {
        return new Warning("reduction-unchecked", "the reduction was not tested away from the design point: " + cause);
    }
}

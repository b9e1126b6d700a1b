package io.betapoint.reduction.sketch;

import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
    static List<Warning> ofEstimate(Refinement refinement, Reduced reduced, Estimate estimate) {
        List<Warning> warnings = new ArrayList<>();
        List<Tangent> points = estimate.designPoints();
        boolean global = points.size() > 1 || (points.isEmpty() && estimate.status() == Status.VERIFIED);
        try {
            List<double[]> places =
                    new ArrayList<>(points.stream().map(Tangent::u).toList());
            Optional<double[]> mirrored =
                    mirrored(refinement, reduced, points.isEmpty() ? reduced.start() : places.get(0));
            mirrored.ifPresent(places::add);
            if (!global
                    && (mirrored.isPresent() || refinement.studies().stream().anyMatch(Study::hasHiddenVariables))) {
                warnings.add(new Warning(
                        "several-design-points",
                        "there are signs of another region of failure, which pf may leave out; use a sampling method"));
            }
            for (double[] place : places) {
                Fit fit = refinement.fits().get(reduced.deciding(place));
                double share = Math.min(
                        1,
                        StandardNormal.cdf(-Vectors.norm(place)) / StandardNormal.cdf(-Math.abs(estimate.beta())) * 3);
                if (!fit.isNear(place) && share * new Lookout(fit).misfitAt(place) > Study.TOLERATED_MISFIT) {
                    warnings.add(doubtful(
                            "the weak variables act differently at a design point than where they were measured"));
                }
            }
        } catch (StoppedException | ModelFailedException e) {
            warnings.add(unchecked(e.getMessage()));
        }
        return warnings.stream().distinct().toList();
    }

    /**
     * A mirror image of a design point that is on the surface too. The solver starts beside the point, and so cannot
     * see that the origin favours neither. Tried are the opposite point, and the images in each variable that has
     * little slope at the origin.
     */
    private static Optional<double[]> mirrored(Refinement refinement, Reduced reduced, double[] point) {
        Fit fit = refinement.fits().get(refinement.leading());
        int size = fit.frame().size();
        double beta = fit.leverage().beta();
        if (Math.abs(beta) < 0.5
                || Vectors.norm(Arrays.copyOf(point, size)) < 0.5
                || refinement.fits().size() > 1) {
            return Optional.empty();
        }
        List<double[]> images = new ArrayList<>(List.of(point.clone()));
        Arrays.setAll(images.get(0), i -> i < size ? -point[i] : point[i]);
        double[] first = Vectors.unit(fit.response().roughGradient(new double[size + 1]));
        for (int i = 0; i < size; i++) {
            if (Math.abs(point[i]) > 0.5 && !(-first[i] * beta / point[i] > 0.4)) {
                images.add(Vectors.replace(point, new int[] {i}, new double[] {-point[i]}));
            }
        }
        // This much further out, a region holds about a twentieth of the probability.
        double stretch = Math.sqrt(1 + 6 / (beta * beta));
        double[] values = reduced.values(
                images.stream().map(image -> Vectors.times(stretch, image)).toList());
        return IntStream.range(0, values.length)
                .filter(k -> values[k] * beta <= 0)
                .mapToObj(images::get)
                .findFirst();
    }

    private static Warning doubtful(String reason) {
        return new Warning("reduction-doubtful", reason + ", so pf may be off" + CHECK);
    }

    private static Warning unchecked(@Nullable String cause) {
        return new Warning("reduction-unchecked", "the reduction was not tested away from the design point: " + cause);
    }
}

package io.betapoint.reduction.sketch;

import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.Visit;
import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.remainder.RemainderFit;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** Maps an estimate from the reduced space to the full space, and adds the figures of the weak variables. */
final class SketchEstimateMapper {

    /** The half-width of a 95% interval, in standard errors. */
    private static final double NORMAL_QUANTILE_95 = 1.96;

    /** A shift below this fraction of the remainder's standard deviation is taken for rounding. */
    private static final double RELATIVE_ROUNDING = 1e-9;

    private final SubspaceRefinement refinement;
    private final RemainderFit fit;
    private final RetainedSubspace subspace;
    private final int[] kept;

    /** The mean of g over the weak variables, less its value at their medians. */
    private final double shift;

    SketchEstimateMapper(SubspaceRefinement refinement) {
        this.refinement = refinement;
        this.fit = refinement.fits().get(refinement.leadingMode());
        this.subspace = fit.subspace();
        this.kept = subspace.kept();
        double difference = fit.cumulants().mean() - fit.valueAtMedians();
        // If g is linear in the weak variables the difference is only rounding, so it is reported as zero.
        this.shift = Math.abs(difference) > RELATIVE_ROUNDING * fit.cumulants().std() ? difference : 0;
    }

    Estimate.Builder toFullSpace(Estimate reduced) {
        Estimate.Builder whole = reduced.toBuilder()
                .history(reduced.history().stream().map(this::toFullSpace).toList())
                .designPoints(reduced.designPoints().stream()
                        .flatMap(this::toFullSpace)
                        .toList());
        if (reduced.status() == Status.VERIFIED) {
            whole.status(Status.APPROXIMATE);
        }
        // The error of the pairs is relative to the rarer event, so it is rescaled when pf is above a half.
        double error = refinement.error() * (reduced.pf() > 0.5 ? 1 / reduced.pf() - 1 : 1);
        Interval interval = reduced.interval().orElse(null);
        if (interval != null && reduced.pf() > 0) {
            whole.sampled(widened(interval, reduced.pf(), error), Math.hypot(reduced.cov(), error));
            whole.note("the interval holds the errors of sampling, the sketch's too, and not that of the reduction");
        }
        return describe(
                whole,
                reduced.designPoints().stream().map(Tangent::u).findFirst().orElseGet(fit::start),
                error);
    }

    private Estimate.Builder describe(Estimate.Builder whole, double[] point, double error) {
        double[] slopes = Arrays.copyOfRange(fit.at().gradient(), kept.length, subspace.size());
        double std = Math.hypot(Vectors.norm(slopes), fit.cumulants().std());
        double share = std == 0
                ? 0
                : Math.pow(
                        std
                                / Math.hypot(
                                        std, Vectors.norm(Arrays.copyOf(fit.at().gradient(), kept.length))),
                        2);
        double credited = Math.copySign(
                Vectors.norm(Arrays.copyOfRange(point, kept.length, point.length)),
                fit.sensitivity().beta());
        int pairs = fit.pairs().count();
        if (refinement.modeRefinements().stream().anyMatch(ModeRefinement::tookGradient)) {
            whole.note(
                    fit.reducedMode().slice().probe().isExact()
                            ? "the model has exact gradients, so they took the place of a sketch"
                            : "a sketch was not enough for the weak variables, so the full gradient was taken");
        }
        return whole.kept(new Estimate.Kept(Arrays.stream(kept).boxed().toList(), credited))
                .figure("rest_mean", shift)
                .figure("rest_variance", std * std)
                .figure("rest_share", share)
                .figure("sketch_pairs", pairs)
                .figure("sketch_error", error)
                .note(String.format(
                        Locale.ROOT,
                        "the %,d weak variables shift g by %.3g and add a variance of %.3g, which is %s of the whole;"
                                + " measuring them by %,d pairs leaves pf a standard error of %s",
                        subspace.dimension() - kept.length,
                        shift,
                        std * std,
                        percent(share),
                        pairs,
                        percent(error)));
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    private static Interval widened(Interval interval, double pf, double error) {
        double margin = NORMAL_QUANTILE_95 * error;
        return new Interval(
                pf * Math.exp(-Math.hypot(Math.log(interval.lower() / pf), margin)),
                Math.min(1, pf * Math.exp(Math.hypot(Math.log(interval.upper() / pf), margin))));
    }

    private Visit toFullSpace(Visit visit) {
        return new Visit(
                visit.beta(), visit.value(), visit.u().map(subspace::lift).orElse(new double[0]));
    }

    /** The remainder has no known direction, so its part is zero. A design point that lies wholly in it is dropped. */
    private Stream<Tangent> toFullSpace(Tangent point) {
        double[] gradient = subspace.lift(point.gradient());
        return Vectors.norm(gradient) > 0
                ? Stream.of(new Tangent(subspace.lift(point.u()), gradient, point.beta()))
                : Stream.empty();
    }
}

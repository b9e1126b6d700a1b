package io.betapoint.reduction.sketch;

import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.Visit;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** Takes an estimate from the reduced space to the whole, and says what the weak variables carry. */
final class Report {
    private final Refinement refinement;
    private final Fit fit;
    private final Frame frame;
    private final int[] kept;

    /** The weak variables' mean effect on g, from their medians. */
    private final double shift;

    Report(Refinement refinement) {
        this.refinement = refinement;
        this.fit = refinement.fits().get(refinement.leading());
        this.frame = fit.frame();
        this.kept = frame.kept();
        double[] atMedians = frame.lift(fit.pairs().place());
        double median = fit.response().slice().probe().values(1, k -> atMedians)[0];
        double difference = fit.moments().mean() - median;
        // Linear variables leave only rounding.
        this.shift = Math.abs(difference) > 1e-9 * fit.moments().std() ? difference : 0;
    }

    Estimate.Builder whole(Estimate reduced) {
        Estimate.Builder whole = reduced.toBuilder()
                .history(reduced.history().stream().map(this::whole).toList())
                .designPoints(
                        reduced.designPoints().stream().flatMap(this::whole).toList());
        if (reduced.status() == Status.VERIFIED) {
            whole.status(Status.APPROXIMATE);
        }
        // The pairs' error is relative to the rarer event.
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
        double[] slopes = Arrays.copyOfRange(fit.at().gradient(), kept.length, frame.size());
        double std = Math.hypot(Vectors.norm(slopes), fit.moments().std());
        double share = std == 0
                ? 0
                : Math.pow(
                        std
                                / Math.hypot(
                                        std, Vectors.norm(Arrays.copyOf(fit.at().gradient(), kept.length))),
                        2);
        double credited = Math.copySign(
                Vectors.norm(Arrays.copyOfRange(point, kept.length, point.length)),
                fit.leverage().beta());
        int pairs = fit.pairs().count();
        if (refinement.studies().stream().anyMatch(Study::tookGradient)) {
            whole.note(
                    fit.response().slice().probe().isExact()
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
                        frame.dimension() - kept.length,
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
        double margin = 1.96 * error;
        return new Interval(
                pf * Math.exp(-Math.hypot(Math.log(interval.lower() / pf), margin)),
                Math.min(1, pf * Math.exp(Math.hypot(Math.log(interval.upper() / pf), margin))));
    }

    private Visit whole(Visit visit) {
        return new Visit(visit.beta(), visit.value(), visit.u().map(frame::lift).orElse(new double[0]));
    }

    /** The rest's direction is unknown, so its part is zero. There is no point if nothing else is left. */
    private Stream<Tangent> whole(Tangent point) {
        double[] gradient = frame.lift(point.gradient());
        return Vectors.norm(gradient) > 0
                ? Stream.of(new Tangent(frame.lift(point.u()), gradient, point.beta()))
                : Stream.empty();
    }
}

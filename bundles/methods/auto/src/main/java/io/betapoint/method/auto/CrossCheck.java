package io.betapoint.method.auto;

import io.betapoint.api.Analysis;
import io.betapoint.api.Interval;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Branches;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.api.method.SamplerDeclaration.Placement;
import io.betapoint.numerics.FailureProbability;
import java.util.Locale;
import java.util.Optional;

/**
 * Repeats a verified estimate of an {@link Inexpensive} model by a method that uses neither design points nor
 * surrogates. Its size follows from the size of the formula and never from the clock, so the result is reproducible.
 */
final class CrossCheck {
    /** Plain sampling does this many operations in about a fifth of a second. */
    private static final double PLAIN_OPERATIONS = 2e8;

    private static final long MAX_PLAIN_SAMPLES = 1_000_000;

    /** An adaptive sampler handles its samples one by one, which takes about this many times as long. */
    private static final long ADAPTIVE_COST = 20;

    /** With fewer samples than this, an adaptive sampler's figure is too rough to contradict anything. */
    private static final long MIN_SAMPLES = 5_000;

    /** Plain sampling is used if it expects this many failures, which give pf to 18%. */
    private static final double MIN_EXPECTED_FAILURES = 30;

    /** The 95% intervals are widened this many times, to four standard errors, for one false alarm in 10,000 runs. */
    private static final double WIDENING = 2;

    private CrossCheck() {}

    /** The estimate with the second opinion. It is inconclusive if that contradicts it. */
    static Estimate of(Estimate checked, LimitState g, Context context) {
        Optional<Inexpensive> model = g.ability(Inexpensive.class);
        if (model.isEmpty() || context.analysis().samples().isPresent()) {
            return checked;
        }
        long affordable = (long) Math.min(
                MAX_PLAIN_SAMPLES, PLAIN_OPERATIONS / (double) model.get().operations());
        boolean plain = (double) affordable * checked.pf() >= MIN_EXPECTED_FAILURES;
        long samples = Math.min(plain ? affordable : affordable / ADAPTIVE_COST, context.remainingCalls() / 2);
        Optional<SamplerDeclaration> sampler = context.samplers().stream()
                .filter(each -> each.placement() == (plain ? Placement.PLAIN : Placement.ADAPTIVE))
                .filter(each -> each.maxDimension() == Integer.MAX_VALUE)
                .findFirst();
        if (sampler.isEmpty() || samples < MIN_SAMPLES) {
            return checked;
        }
        String name = sampler.get().name();
        Estimate.Builder result = checked.toBuilder();
        try {
            context.estimate(
                            g.ability(Branches.class).map(Branches::unsplit).orElse(g),
                            Analysis.of(name)
                                    .withSamples(samples)
                                    .withSensitivities(false)
                                    .withTrace(false))
                    .filter(other -> other.interval().isPresent())
                    .ifPresent(other -> compare(
                            checked,
                            other,
                            String.format(Locale.ROOT, "%,d samples of %s", samples, name),
                            plain,
                            result));
        } catch (NotANumberException e) {
            result.note(
                    "a cross-check by " + name + " met a point without a value, and gave no figure: " + e.getMessage());
        }
        return result.build();
    }

    /** An adaptive sampler may miss a region, so only a higher figure of its is evidence. */
    private static void compare(
            Estimate checked, Estimate other, String samples, boolean plain, Estimate.Builder result) {
        Interval own = checked.interval().orElseThrow();
        Interval second = other.interval().orElseThrow();
        boolean higher = other.pf() > 0 && widened(other.pf(), second.lower()) > widened(checked.pf(), own.upper());
        boolean lower = plain && widened(other.pf(), second.upper()) < widened(checked.pf(), own.lower());
        String figure = other.pf() > 0 ? FailureProbability.ofPf(other.pf()).toString() : "no failure";
        if (higher || lower) {
            result.inconclusive(new Warning(
                    "cross-check-failed",
                    "a cross-check by " + samples + " gave " + figure + ", which contradicts this figure"));
        } else {
            result.note("the formula is cheap, so " + samples + " cross-checked it; they gave " + figure
                    + (other.pf() > 0
                            ? " (" + FailureProbability.ofPf(second.lower()) + " to "
                                    + FailureProbability.ofPf(second.upper()) + ")"
                            : ""));
        }
    }

    /** An end of an interval, moved further from the figure: by a factor below it, and by a difference above. */
    private static double widened(double pf, double end) {
        return end < pf ? pf * Math.pow(end / pf, WIDENING) : pf + WIDENING * (end - pf);
    }
}

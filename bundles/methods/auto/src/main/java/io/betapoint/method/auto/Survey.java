package io.betapoint.method.auto;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.designpoint.ReducedCoordinates;
import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Status;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.model.Differentiable;
import io.betapoint.numerics.FailureProbability;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What can be learned of g without sampling: its design points, and the first- and second-order figures. */
final class Survey {
    /** With more variables than this, gradients by differences are worth saving by a reduction. */
    private static final int DEAR = 30;
    /** With more than this, even one is. */
    private static final int VERY_DEAR = 250;
    /** What a second-order figure, which is only shown for comparison, may cost in calls; or in exact gradients. */
    private static final int HESSIAN_CALLS = 250;

    private static final int HESSIAN_GRADIENTS = 600;
    private static final double AGREEMENT = 1.1;

    private final DesignPointSearches g;
    private final Context context;
    private final boolean exact;
    private final List<String> route = new ArrayList<>();
    private @Nullable Estimate first;
    private @Nullable Estimate second;

    Survey(DesignPointSearches g, Context context) {
        this.g = g;
        this.context = context;
        this.exact = g.limitState().ability(Differentiable.class).isPresent();
    }

    DesignPointSearches g() {
        return g;
    }

    void note(String step) {
        route.add(step);
    }

    void run() {
        if (!exact
                && g.limitState().dimension() > DEAR
                && g.limitState().ability(Modes.class).isEmpty()) {
            reduced();
        }
        List<Tangent> before = g.nearest(context).designPoints();
        Search all;
        try {
            all = g.all(context);
        } catch (StoppedException stop) {
            // The nearest point has been paid for, and gives a figure to fall back on.
            first = first == null && !before.isEmpty() ? attempt(Analysis.of("form")) : first;
            throw stop;
        }
        int count = all.designPoints().size();
        note(described(
                all.designPoints(),
                all.designPoints().stream()
                        .filter(point -> !before.contains(point))
                        .count()));
        if (count > 0 && (first == null || !all.designPoints().equals(before))) {
            first = attempt(Analysis.of("form"));
            second = isAffordable(g.limitState().dimension(), count) ? attempt(Analysis.of("sospa")) : null;
        }
    }

    private String described(List<Tangent> points, long probed) {
        if (points.isEmpty()) {
            return "the search found no design point";
        }
        String others = probed > 0 ? "far probes found " + probed + " of them" : "far probes showed no other";
        return String.format(
                Locale.ROOT,
                "%s at beta %.3f; %s",
                points.size() == 1 ? "one design point" : points.size() + " design points, the nearest",
                points.get(0).beta(),
                g.cache().isGlobal() ? others : "no others were looked for");
    }

    /** Finds the first design point under a reduction. */
    private void reduced() {
        boolean sketchFirst = g.limitState().dimension() > Math.min(VERY_DEAR, context.remainingCalls() / 2);
        for (String reduction : sketchFirst ? List.of("sketch", "first-step") : List.of("first-step", "sketch")) {
            // With one seed, the second-order run finds the reduction's calls already paid for.
            long seed = context.nextSeed();
            Estimate estimate = attempt(under(reduction, "form", seed));
            if (estimate != null && !estimate.designPoints().isEmpty()) {
                int kept = estimate.kept()
                        .map(important -> important.variables().size())
                        .orElse(g.limitState().dimension());
                note(String.format(
                        Locale.ROOT,
                        "gradients cost %,d calls each, so the reduction %s went first, and kept %,d variables",
                        g.limitState().dimension(),
                        reduction,
                        kept));
                g.cache().storeLocal(Search.found(estimate.designPoints()).withHistory(estimate.history()));
                first = estimate;
                second = isAffordable(kept, 1) ? attempt(under(reduction, "sospa", seed)) : null;
                return;
            }
        }
    }

    /** The sketch need only give a direction, since its figure will be checked. */
    private static Analysis under(String reduction, String method, long seed) {
        return Analysis.of(method).withReduction(reduction).withSeed(seed).withOption("sketch.error", 0.1);
    }

    private boolean isAffordable(long variables, int points) {
        long calls = points * variables * (variables + 1) / 2;
        return exact
                ? points * variables <= HESSIAN_GRADIENTS
                : calls <= Math.min(HESSIAN_CALLS, context.remainingCalls() / 10);
    }

    /** Null where the method is not installed, or meets a point without a value, which sampling will judge. */
    private @Nullable Estimate attempt(Analysis method) {
        try {
            return context.estimate(g.limitState(), method).orElse(null);
        } catch (NotANumberException e) {
            return null;
        }
    }

    /** The checked figure with the route to it, and the cheap figures beside it. */
    Estimate explain(Estimate checked) {

        Optional<FailureProbability> form = figure(first);
        Optional<FailureProbability> sospa = figure(second);
        Optional<FailureProbability> fallback = sospa.or(() -> form);
        Estimate.Builder whole = checked.toBuilder().notesFirst(route);
        if (Double.isNaN(checked.pf()) && fallback.isPresent()) {
            whole.probability(fallback.get().pf(), fallback.get().beta())
                    .status(
                            checked.warnings().get(0).code().equals("unchecked")
                                    ? Status.APPROXIMATE
                                    : Status.INCONCLUSIVE)
                    .note("the figure is " + (sospa.isPresent() ? "the second-order one" : "FORM's")
                            + ", which nothing has checked");
        }
        g.cache()
                .search()
                .ifPresent(search -> whole.designPoints(search.designPoints()).history(search.history()));
        Optional.ofNullable(first).flatMap(Estimate::kept).ifPresent(whole::kept);
        form.ifPresent(figure -> whole.alternative("form", figure.pf()));
        sospa.ifPresent(figure -> whole.alternative("sospa", figure.pf()));
        if (checked.status() == Status.VERIFIED && form.isPresent() && checked.pf() > 0 && checked.pf() < 1) {
            disagreement(checked, form.get(), sospa).ifPresent(whole::note);
        }
        return whole.build();
    }

    private static Optional<FailureProbability> figure(@Nullable Estimate estimate) {
        return Optional.ofNullable(estimate)
                .filter(one -> one.status() != Status.INCONCLUSIVE)
                .map(one -> new FailureProbability(one.pf(), one.beta()));
    }

    private Optional<String> disagreement(
            Estimate checked, FailureProbability form, Optional<FailureProbability> sospa) {
        boolean secondAgrees = sospa.filter(figure -> agrees(checked, figure)).isPresent();
        if (agrees(checked, form)) {
            return sospa.filter(figure -> !secondAgrees)
                    .map(figure ->
                            "the second-order figure is off, since g is far from quadratic beyond the design point");
        }
        String cause;
        if (secondAgrees) {
            cause = "the surface is curved, which the second-order figure takes in";
        } else if (g.all(context).warnings().stream()
                .anyMatch(warning -> warning.code().equals(DesignPointSearches.UNRESOLVED))) {
            cause = "a part of the failure region has no smooth design point";
        } else if (g.limitState().dimension() > ReducedCoordinates.MAX_SIZE) {
            cause = "the small curvatures of many variables add up";
        } else {
            cause = sospa.isPresent()
                    ? "the surface is neither flat nor quadratic where the failures lie, so the second-order figure"
                            + " is off too"
                    : "the surface is not flat where the failures lie";
        }
        double ratio = form.pf() / checked.pf();
        return Optional.of(String.format(
                Locale.ROOT,
                "FORM is %.3g times too %s: %s",
                Math.max(ratio, 1 / ratio),
                ratio > 1 ? "high" : "low",
                cause));
    }

    private static boolean agrees(Estimate checked, FailureProbability figure) {
        return checked.interval().orElseThrow().contains(figure.pf())
                || Math.max(figure.pf() / checked.pf(), checked.pf() / figure.pf()) <= AGREEMENT;
    }
}

package io.betapoint.method.auto;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.region.OrdinaryCalls;
import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Branches;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.model.Differentiable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** The nearest design point, and the first- and second-order figures that are shown beside the checked one. */
final class Approximations {
    /** Beyond this many variables, the gradients of a search cost more than first-step's reduction does. */
    private static final int MAX_UNREDUCED_DIMENSION = 30;

    /** Beyond this many, one gradient costs more than the sketch's 100 to 150 calls and its risk of failing. */
    private static final int MAX_FIRST_STEP_DIMENSION = 250;

    /** A search under a reduction converges in fewer iterations than this, unless it is circling a corner. */
    private static final int MAX_REDUCED_ITERATIONS = 12;

    /** The sketch need only give a direction, since its figure will be checked. */
    private static final double SKETCH_ERROR = 0.1;

    /**
     * A figure that is only shown for comparison may cost about as many calls as the check, or this many exact
     * gradients. Under {@code --batch} it is not worth a round of waiting.
     */
    private static final int MAX_COMPARISON_CALLS = 150;

    private static final int MAX_COMPARISON_GRADIENTS = 600;

    /** A search on one mode takes about this many gradients. */
    private static final int GRADIENTS_PER_SEARCH = 4;

    /** Figures within this factor agree, since the checked one is held to 10%. */
    private static final double AGREEMENT = 1.1;

    private final DesignPointSearches searches;
    private final LimitState g;
    private final Context context;
    private final Consumer<String> notes;
    private final boolean exact;
    private List<Tangent> nearest = List.of();
    private Optional<Analysis> reduction = Optional.empty();
    private Optional<Estimate> reduced = Optional.empty();

    Approximations(DesignPointSearches searches, Context context, Consumer<String> notes) {
        this.searches = searches;
        this.g = searches.limitState();
        this.context = context;
        this.notes = notes;
        this.exact = g.ability(Differentiable.class).isPresent();
    }

    /**
     * Searches with the user's solver. The modes of a system are left to the search for all regions, which shares
     * calls.
     */
    void findNearestPoint() {
        OrdinaryCalls.prefetch(g, context);
        if (g.ability(Modes.class).isEmpty()) {
            if (!exact && g.dimension() > MAX_UNREDUCED_DIMENSION) {
                searchReduced();
            }
            nearest = searches.nearest(context).designPoints();
        }
    }

    private void searchReduced() {
        boolean sketchFirst = g.dimension() > Math.min(MAX_FIRST_STEP_DIMENSION, context.remainingCalls() / 2);
        for (String name : sketchFirst ? List.of("sketch", "first-step") : List.of("first-step", "sketch")) {
            // With one seed, the second-order run finds the reduction's calls already paid for.
            Analysis route = Analysis.defaults()
                    .withReduction(name)
                    .withSeed(context.nextSeed())
                    .withOption("sketch.error", SKETCH_ERROR);
            if (!DesignPointIteration.isSet(DesignPointIteration.ITERATIONS, context)) {
                route = route.withOption(DesignPointIteration.ITERATIONS.name(), MAX_REDUCED_ITERATIONS);
            }
            Optional<Estimate> estimate = attempt(route.with("method", "form"));
            if (estimate.isEmpty()) {
                continue;
            }
            if (estimate.get().designPoints().isEmpty()) {
                searches.cache()
                        .storeLocal(Search.failed(estimate.get().warnings().get(0)));
            } else {
                notes.accept(String.format(
                        Locale.ROOT,
                        "gradients cost %,d calls each, so the reduction %s went first, and kept %,d variables",
                        g.dimension(),
                        name,
                        kept(estimate.get())));
                // In many variables a gradient costs more than it saves, and under --batch the test costs a round.
                boolean tested = kept(estimate.get()) < g.dimension()
                        && !sketchFirst
                        && context.analysis().batch() == 1;
                searches.cache()
                        .storeLocal(Search.found(estimate.get().designPoints().stream()
                                        .map(point -> tested
                                                ? TangentCheck.corrected(
                                                        point,
                                                        g,
                                                        context.analysis().seed())
                                                : point)
                                        .toList())
                                .withHistory(estimate.get().history()));
                reduction = Optional.of(route);
                reduced = estimate;
            }
            return;
        }
    }

    private int kept(Estimate estimate) {
        return estimate.kept().map(important -> important.variables().size()).orElse(g.dimension());
    }

    /** Empty where the method is not installed, or meets a point without a value, which the samples will judge. */
    private Optional<Estimate> attempt(Analysis route) {
        try {
            return context.estimate(g, route);
        } catch (NotANumberException e) {
            return Optional.empty();
        }
    }

    /**
     * The checked estimate with the design points and the cheap figures. One without a figure gets the best of those.
     */
    Estimate.Builder addTo(Estimate checked) {
        Estimate.Builder whole = checked.toBuilder();
        Optional<Search> search = searches.cache().search();
        search.ifPresent(found -> whole.designPoints(found.designPoints()).history(found.history()));
        List<Tangent> points = search.map(Search::designPoints).orElse(List.of());
        notes.accept(described(points));
        reduced.flatMap(Estimate::kept).ifPresent(whole::kept);
        Optional<Estimate> form = firstOrder(points).filter(Approximations::hasFigure);
        Optional<Estimate> sospa = form.flatMap(any -> secondOrder(points)).filter(Approximations::hasFigure);
        form.ifPresent(figure -> whole.alternative("form", figure.pf()));
        sospa.ifPresent(figure -> whole.alternative("sospa", figure.pf()));
        if (Double.isNaN(checked.pf()) && form.isPresent()) {
            Estimate fallback = sospa.orElse(form.get());
            boolean uncheckable = checked.warnings().stream().map(Warning::code).allMatch("unchecked"::equals);
            whole.probability(fallback.pf(), fallback.beta())
                    .status(uncheckable ? Status.APPROXIMATE : Status.INCONCLUSIVE)
                    .note("the figure is " + (sospa.isPresent() ? "the second-order one" : "FORM's")
                            + ", which nothing has checked");
        } else if (checked.status() == Status.VERIFIED && form.isPresent() && checked.pf() > 0 && checked.pf() < 1) {
            disagreement(checked, form.get(), sospa).ifPresent(whole::note);
        }
        return whole;
    }

    private static String described(List<Tangent> points) {
        return points.isEmpty()
                ? "no design point was found"
                : String.format(
                        Locale.ROOT,
                        "%s at beta %.3f",
                        points.size() == 1 ? "one design point" : points.size() + " design points, the nearest",
                        points.get(0).beta());
    }

    private static boolean hasFigure(Estimate estimate) {
        return estimate.status() != Status.INCONCLUSIVE;
    }

    private Optional<Estimate> firstOrder(List<Tangent> points) {
        if (reduced.isPresent() && points.equals(nearest)) {
            return reduced;
        }
        // On a system FORM searches each cut set itself. Otherwise it takes the known points, and costs no call.
        long gradients = g.ability(Modes.class)
                .map(modes -> GRADIENTS_PER_SEARCH
                        * modes.cutSets().stream().mapToLong(List::size).sum())
                .orElse(0L);
        // A branch of a formula over a program's outputs may be flat, and then takes all of a solver's iterations.
        boolean possible = (!points.isEmpty() || gradients > 0)
                && (exact || gradients == 0 || g.ability(Branches.class).isEmpty());
        return possible && isAffordable(gradients, gradients * g.dimension())
                ? attempt(Analysis.of("form"))
                : Optional.empty();
    }

    /** Hessians are taken only at a solver's points, since at the others another mode may decide half the values. */
    private Optional<Estimate> secondOrder(List<Tangent> points) {
        if (g.ability(Modes.class).isEmpty() && !points.equals(nearest)) {
            return Optional.empty();
        }
        long variables = reduced.map(this::kept).orElse(g.dimension());
        long count = g.ability(Modes.class).map(modes -> modes.cutSets().size()).orElse(points.size());
        return isAffordable(count * variables, count * variables * (variables + 1) / 2)
                ? attempt(reduction.orElse(Analysis.defaults()).with("method", "sospa"))
                : Optional.empty();
    }

    private boolean isAffordable(long gradients, long calls) {
        return exact
                ? gradients <= MAX_COMPARISON_GRADIENTS
                : calls
                        <= Math.min(
                                context.analysis().batch() == 1 ? MAX_COMPARISON_CALLS : 0,
                                context.remainingCalls() / 10);
    }

    /** Says how far the cheap figures are off. It gives a cause only where the second-order figure has shown one. */
    private static Optional<String> disagreement(Estimate checked, Estimate form, Optional<Estimate> sospa) {
        boolean secondAgrees = sospa.filter(figure -> agrees(checked, figure)).isPresent();
        if (agrees(checked, form)) {
            return sospa.filter(figure -> !secondAgrees)
                    .map(figure -> "the second-order figure is " + offBy(checked, figure));
        }
        String cause = secondAgrees
                ? ": the surface is curved, which the second-order figure takes in"
                : sospa.map(figure -> ", and the second-order figure " + offBy(checked, figure))
                        .orElse("");
        return Optional.of("FORM is " + offBy(checked, form) + cause);
    }

    private static String offBy(Estimate checked, Estimate figure) {
        double ratio = figure.pf() / checked.pf();
        return String.format(Locale.ROOT, "%.3g times too %s", Math.max(ratio, 1 / ratio), ratio > 1 ? "high" : "low");
    }

    private static boolean agrees(Estimate checked, Estimate figure) {
        return checked.interval().orElseThrow().contains(figure.pf())
                || Math.max(figure.pf() / checked.pf(), checked.pf() / figure.pf()) <= AGREEMENT;
    }
}

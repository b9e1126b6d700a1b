package io.betapoint.reduction.subspace;

import io.betapoint.algorithms.limitstate.AffineSubspace;
import io.betapoint.algorithms.limitstate.ProjectedLimitState;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Reduction;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * Runs the method on a few orthonormal combinations y of the variables, as g(V y). This is the extension that Yin and
 * Du (2022) name, for a g in which all variables matter but few directions do.
 *
 * <p>The first direction is that of the first HL-RF step, so the rest is credited at first order, as in their
 * reduction. A {@link SubspaceSearch} finds the others. What the dropped directions still do is carried as a {@link
 * SurfaceDisplacement} if there is one design point, and otherwise gives a warning.
 */
@Component(service = Reduction.class, property = Service.NAME + "=subspace")
public final class SubspaceReduction implements Reduction {
    private static final Option DIRECTIONS = Option.whole(
                    "directions", 1, 1000, "The most linear combinations to keep; each costs a gradient")
            .byDefault("12");

    /** An effect on pf above this gets a warning. It is the same judgement of what users notice as in first-step. */
    private static final double MAX_EFFECT = 0.1;

    /** A standard error of pf above this gets a warning, since twice as much is then not rare. */
    private static final double MAX_STANDARD_ERROR = 0.075;

    @Override
    public String summary() {
        return "Keeps the few linear combinations of the variables that g depends on, and tests the rest";
    }

    @Override
    public List<Option> options() {
        return List.of(DIRECTIONS);
    }

    @Override
    public Estimate estimate(LimitState g, Function<LimitState, Estimate> method, Context context) {
        RandomStream random = new RandomStream(context.nextSeed());
        SubspaceSearch search = new SubspaceSearch(g, (int) context.number(DIRECTIONS), random, context);
        Optional<String> obstacle = search.run();
        if (obstacle.isPresent()) {
            return method.apply(g).toBuilder()
                    .kept(new Estimate.Kept(
                            IntStream.range(0, g.dimension()).boxed().toList(), 0))
                    .note(obstacle.get() + ", so nothing was dropped")
                    .build();
        }
        List<Warning> warnings = new ArrayList<>(search.warnings());
        AffineSubspace span = AffineSubspace.of(search.basis, g.dimension());
        Optional<SurfaceDisplacement> rest = measureRest(g, search, random, context, warnings);
        AffineSubspace subspace = rest.map(
                        known -> span.displaced(search.points().get(0).alpha(), known.mean(), known.variance()))
                .orElse(span);
        Estimate reduced = method.apply(
                new ProjectedLimitState(g, subspace, context.analysis().batch()));
        Estimate.Builder whole = toFullSpace(reduced, subspace, search.points())
                .kept(new Estimate.Kept(span.importantVariables(), 0))
                .figure("directions", span.dimension())
                .note(String.format(
                        Locale.ROOT,
                        "%d linear combination%s of the %,d variables %s kept",
                        span.dimension(),
                        span.dimension() == 1 ? "" : "s",
                        g.dimension(),
                        span.dimension() == 1 ? "is" : "are"));
        rest.ifPresent(known -> whole.figure("rest_shift", known.mean())
                .figure("rest_std", Math.sqrt(known.variance()))
                .note(String.format(
                        Locale.ROOT,
                        "the other directions move the design point toward failure by %.3f standard deviations, with a"
                                + " scatter of %.3f; pf includes this, with a standard error of %.1f%%",
                        known.mean(),
                        Math.sqrt(known.variance()),
                        100 * known.standardError())));
        if (warnings.isEmpty()
                && reduced.status() != Status.INCONCLUSIVE
                && g.ability(Modes.class).isEmpty()) {
            checkOtherPoints(
                            g,
                            reduced.designPoints().stream()
                                    .map(subspace::toFullSpace)
                                    .toList(),
                            search,
                            random,
                            context)
                    .ifPresent(warnings::add);
        }
        warnings.forEach(whole::warning);
        return whole.build();
    }

    /**
     * Measures the dropped directions if they matter and can be carried, and adds a warning for what is not carried.
     */
    private static Optional<SurfaceDisplacement> measureRest(
            LimitState g, SubspaceSearch search, RandomStream random, Context context, List<Warning> warnings) {
        if (search.effect() <= SubspaceSearch.TOLERANCE) {
            return Optional.empty();
        }
        if (search.points().size() > 1 || g.ability(Modes.class).isPresent()) {
            ifLarge(search.effect()).ifPresent(warnings::add);
            return Optional.empty();
        }
        try {
            SurfaceDisplacement rest = new SurfaceDisplacement(search.points().get(0), search.basis, random, context);
            ifLarge(rest.neglectedEffect()).ifPresent(warnings::add);
            if (rest.standardError() > MAX_STANDARD_ERROR) {
                warnings.add(new Warning(
                        "reduction-noisy",
                        String.format(
                                Locale.ROOT,
                                "measuring the dropped directions leaves pf a standard error of %.0f%%;"
                                        + " check by sampling",
                                100 * rest.standardError())));
            }
            return Optional.of(rest);
        } catch (NotANumberException e) {
            warnings.add(unchecked(e));
            ifLarge(search.effect()).ifPresent(warnings::add);
            return Optional.empty();
        }
    }

    /** Probes the dropped directions at any design point that the method found and the search did not. */
    private static Optional<Warning> checkOtherPoints(
            LimitState g, List<Tangent> designPoints, SubspaceSearch search, RandomStream random, Context context) {
        List<SurfacePoint> others = designPoints.stream()
                .filter(point -> SubspaceSearch.isNew(point, search.points()))
                .map(point -> new SurfacePoint(g, point))
                .toList();
        List<SurfacePoint> all =
                Stream.concat(search.points().stream(), others.stream()).toList();
        try {
            return ifLarge(ComplementProbe.of(others, search.basis, random, context).stream()
                    .mapToDouble(probe -> probe.effect(all))
                    .sum());
        } catch (StoppedException | NotANumberException e) {
            return Optional.of(unchecked(e));
        }
    }

    private static Estimate.Builder toFullSpace(Estimate reduced, AffineSubspace subspace, List<SurfacePoint> own) {
        Estimate.Builder whole = subspace.toFullSpace(reduced);
        // A sampling method may have no design point, and importance and sensitivities then come from the search's.
        return reduced.designPoints().isEmpty() && reduced.status() != Status.INCONCLUSIVE
                ? whole.designPoints(own.stream().map(SurfacePoint::tangent).toList())
                : whole;
    }

    private static Optional<Warning> ifLarge(double effect) {
        if (effect <= MAX_EFFECT) {
            return Optional.empty();
        }
        return Optional.of(doubtful("a rough test suggests that the dropped directions change pf by "
                + (effect < 1 ? String.format(Locale.ROOT, "%.0f%%", 100 * effect) : "a factor of 2 or more")));
    }

    static Warning doubtful(String finding) {
        return new Warning("reduction-doubtful", finding + "; run without the reduction, or check by sampling");
    }

    static Warning unchecked(RuntimeException cause) {
        return new Warning("reduction-unchecked", "the reduction was not tested: " + cause.getMessage());
    }
}

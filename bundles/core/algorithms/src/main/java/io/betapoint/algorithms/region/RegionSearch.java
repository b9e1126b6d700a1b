package io.betapoint.algorithms.region;

import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Searches for every failure region that matters, from values alone.
 *
 * <p>A fixed set of far {@link Probe}s is placed outside the known regions. A probe that fails is traced to a new
 * region or to a known one, moved out of that, and evaluated again. The search ends only when every probe is safe. A
 * safe probe whose value is far below the prediction is followed too, since another mode decides its value.
 */
public final class RegionSearch {
    /** The warning of a search that saw the surface crossed, but could not account for it. */
    public static final String UNRESOLVED = "unresolved-region";

    /** The warning of a search that met points without a value that are too likely to ignore. */
    public static final String UNDEFINED = "undefined-region";

    /** Probes start no further out than this, and go further by steps only while nothing nearer is known. */
    private static final double FIRST_REACH = 4.5;

    /** Probes at one reach meet regions up to about this much further out, so such steps leave no gap. */
    private static final double REACH_STEP = 1.5;

    /** Where no region is known, the search gives up at this beta, which is a pf of 6e-16. */
    private static final double MAX_BLIND_REACH = 8;

    /** Below this beta, ordinary samples meet every region, and probes at the reach would be no further than they. */
    static final double MIN_REACH = 2;

    /** Probes still count when the reach has grown by this much, since they lie up to 2.5 beyond it. */
    private static final double REACH_SLACK = 0.6;

    /** A surface with beta kappa = -1, the most at a design point, leaves its plane by this within 2 of a beta of 3. */
    private static final double CURVATURE_ALLOWANCE = 0.7;

    /**
     * A formula gets up to this many times the usual probes, as far as each probe's share of these operations allows.
     */
    private static final double MAX_EFFORT = 8;

    private static final double SPARE_OPERATIONS = 20_000;

    private final Context context;
    private final int dimension;
    private final CallArchive archive;
    private final RoundPolicy rounds;
    private final Observation origin;
    private final RareEvent event;
    private final RegionCatalogue catalogue;
    private final RegionRelevance relevance;
    private final UndefinedRegions undefined;
    private final Lookahead lookahead;
    private final ValueResiduals residuals;
    private final CallAccounting accounting;
    /** The number of probes, as a multiple of the usual one. */
    private double effort;

    private ProbeSet probes;

    /** Calls that are accounted for together with the first probes. */
    private List<Observation> deferred;

    /** Starts from the design points that a solver has found, or else from the origin. */
    public RegionSearch(LimitState g, List<Tangent> designPoints, Context context) {
        this.context = context;
        this.dimension = g.dimension();
        this.effort = g.ability(Inexpensive.class)
                .map(model -> Math.max(1, Math.min(MAX_EFFORT, SPARE_OPERATIONS / (double) model.operations())))
                .orElse(1.0);
        RandomStream random = new RandomStream(context.nextSeed());
        this.archive = new CallArchive(g, context);
        this.rounds = archive.rounds();
        OrdinaryCalls ordinary = new OrdinaryCalls(g, archive);
        this.origin = ordinary.origin();
        this.event = ordinary.event();
        this.catalogue = new RegionCatalogue(
                event, archive, new GradientEstimator(g, event, archive, context.nextSeed()), ordinary.safePoint());
        this.relevance = new RegionRelevance(event, catalogue, archive);
        this.lookahead = new Lookahead(g, event, catalogue, archive, context);
        this.undefined = new UndefinedRegions(archive, ordinary.safePoint(), random);
        this.residuals = new ValueResiduals(event, catalogue, lookahead);
        this.accounting = new CallAccounting(event, catalogue, lookahead);
        this.probes = new ProbeSet(dimension, 0, List.of());
        if (designPoints.isEmpty() || g.ability(Modes.class).isPresent()) {
            new OriginDescent(catalogue, lookahead, origin, StandardNormal.MAX_ABS_U)
                    .run(catalogue.linearizeParts(origin));
        } else {
            designPoints.forEach(catalogue::adopt);
        }
        // Under --batch a solver tries many points along the surface, whose curvature the samples will show anyway.
        List<Observation> earlier = archive.observations().stream()
                .filter(call -> !rounds.isShared()
                        || misplacement(call) > CURVATURE_ALLOWANCE
                        || regions().isEmpty())
                .toList();
        // A mode that another's descent has met beyond the nearest region can be traced along with the failed probes.
        Map<Boolean, List<Observation>> byWaiting = earlier.stream()
                .collect(Collectors.partitioningBy(call ->
                        lookahead.isActive() && event.hasNamedModes() && Vectors.norm(call.u()) > nearestBeta()));
        account(byWaiting.getOrDefault(false, List.of()));
        deferred = byWaiting.getOrDefault(true, List.of());
    }

    /** Sets about how many probes must be safe. */
    public void useProbes(int count) {
        effort = (double) count / Probe.set(dimension, 0, 1).size();
    }

    /** Whether probes at one reliability index serve for another. */
    static boolean reaches(double reach, double beta) {
        return reach > 0 && beta <= reach + REACH_SLACK;
    }

    public RareEvent event() {
        return event;
    }

    public CallArchive archive() {
        return archive;
    }

    public Observation origin() {
        return origin;
    }

    /** Every region found, however far out. */
    public List<FailureRegion> regions() {
        return catalogue.regions();
    }

    /** The tangents at safe points, whose modes decide the value of g between the regions. */
    public List<TangentPlane> background() {
        return catalogue.background();
    }

    /** The beta of the nearest region's planes; infinite if none is known. */
    public double nearestBeta() {
        return regions().stream()
                .filter(region -> !region.isRepeat())
                .mapToDouble(FailureRegion::beta)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The regions that may hold a part of a probability with this reliability index, nearest first. */
    public List<FailureRegion> relevantRegions(double beta) {
        return relevance.select(Math.max(beta, nearestBeta()));
    }

    /** Takes one batch of probes at each reach until a region is known within it, and goes on while they find more. */
    public void explore() {
        // Under --batch a further set of probes costs rounds, so the first one goes out to a region that is known.
        boolean skipsStep = rounds.isShared() && nearestBeta() < FIRST_REACH + 2 * REACH_STEP;
        double wanted = skipsStep ? nearestBeta() : Math.min(FIRST_REACH, nearestBeta());
        while (true) {
            if (probes.pending() == 0 || wanted > probes.reach() + REACH_SLACK) {
                begin(wanted);
            }
            // In many variables most probes fail until the first ones have shown how the surface bends.
            boolean allAtOnce = !regions().isEmpty() && dimension <= ModeMatching.MIN_DIMENSION;
            int before;
            do {
                before = catalogue.minima();
                probeBatch(Math.max(
                        Math.min(RoundPolicy.PROBE_BATCH, Math.max(RoundPolicy.PROBE_BATCH / 4, probes.pending() / 3)),
                        allAtOnce ? Math.min(probes.pending(), rounds.probesAtOnce()) : 0));
            } while (catalogue.minima() > before && !rounds.canShare(probes.pending()));
            double furthest = regions().isEmpty() ? MAX_BLIND_REACH : Math.min(StandardNormal.MAX_ABS_U, nearestBeta());
            if (furthest <= probes.reach() + REACH_SLACK) {
                return;
            }
            wanted = Math.min(furthest, probes.reach() + Math.max(REACH_STEP, probes.reach() / 3));
        }
    }

    /** Completes the search for a probability with this reliability index. Does nothing if it is complete. */
    public void complete(double beta) {
        advance(beta, 0);
        while (probes.pending() > 0 && !accounting.isFull()) {
            probeBatch(Math.max(RoundPolicy.PROBE_BATCH, rounds.probesAtOnce()));
        }
        residuals.follow();
    }

    /**
     * The same, except that under {@code --batch} it leaves what can {@linkplain #shareNextRound share later rounds}.
     */
    public void advance(double beta) {
        advance(beta, rounds.spareSlots());
        if (!lookahead.isActive() || lookahead.hasFoundRegion()) {
            complete(beta);
        }
    }

    private void advance(double beta, int unsent) {
        double wanted = Math.max(
                beta, regions().isEmpty() ? MAX_BLIND_REACH : Math.min(nearestBeta(), beta + RegionRelevance.RELEVANT));
        if (!reaches(probes.reach(), Math.min(StandardNormal.MAX_ABS_U, wanted))) {
            begin(wanted);
        }
        while (probes.unsent() > unsent && !accounting.isFull()) {
            probeBatch(Math.max(RoundPolicy.PROBE_BATCH, rounds.probesAtOnce()));
        }
    }

    private void begin(double wanted) {
        double reach = Math.max(MIN_REACH, Math.min(StandardNormal.MAX_ABS_U, wanted));
        probes = new ProbeSet(dimension, reach, Probe.set(dimension, context.nextSeed(), effort));
    }

    /**
     * Under {@code --batch}, lets the search go on in the round of the next call: it sends the probes that are left,
     * and advances the searches in the background. Returns about how many slots that takes.
     */
    public int shareNextRound() {
        return probes.sendAhead(regions(), archive) + lookahead.backgroundCalls();
    }

    /** Under {@code --batch} the batch's residuals are followed later, so that they can share the rounds until then. */
    private void probeBatch(int size) {
        residuals.follow();
        int shared = relevance.sendAhead(nearestBeta());
        List<Observation> calls = probes.next(wholeRounds(size, shared), regions(), event, archive);
        residuals.add(calls, probes.reach());
        account(Stream.concat(deferred.stream(), calls.stream()).toList());
        deferred = List.of();
        if (!lookahead.isActive() || regions().isEmpty()) {
            residuals.follow();
        }
        context.progress("searching for failure regions", probes.safe(), (long) probes.safe() + probes.pending());
    }

    /** Leaves the few probes that would begin a further round, since they can share a later one. */
    private int wholeRounds(int size, int shared) {
        int count = Math.min(probes.pending(), (int) RoundSize.filled(size, context));
        // A region that turns up late costs the samples so far, so fewer wait while no probe has been tried.
        int rest = rounds.excess(count + shared, rounds.spareSlots() / (probes.safe() > 0 ? 1 : 2));
        return count > rest && !regions().isEmpty() ? count - rest : count;
    }

    /** Accounts for the calls at which the event occurred, by known regions or by new ones. */
    public void account(List<Observation> calls) {
        accounting.account(calls, () -> Math.max(probes.reach(), Math.min(FIRST_REACH, nearestBeta())));
    }

    /** How far the planes put a call on the wrong side; zero or less if they put it on the right one. */
    public double misplacement(Observation call) {
        double distance = regions().stream()
                .mapToDouble(region -> region.distance(call.u()))
                .min()
                .orElse(0);
        return event.occurs(call) ? distance : -distance;
    }

    /** Adds the plane that a wrongly predicted call shows to be missing. Returns whether there was one. */
    public boolean refine(Observation call) {
        if (event.censoring().isErratic() && (!event.occurs(call) || catalogue.explains(call.u()))) {
            // At a collapse a further plane beside a known one is no better, and takes samples away from it.
            return false;
        }
        if (event.occurs(call)) {
            int before = regions().size();
            catalogue.addTangentToward(call, probes.reach());
            return regions().size() > before;
        }
        return regions().stream()
                .filter(FailureRegion::isMinimum)
                .min(Comparator.comparingDouble(region -> region.distance(call.u())))
                .map(region -> catalogue.addFace(region, call))
                .orElse(false);
    }

    /**
     * The design points that matter at a reliability index, with what was searched and what was left open.
     *
     * @param locate gives the design point of a region that no solver found, or nothing to leave it out
     */
    public Search outcome(double beta, Function<FailureRegion, Optional<Tangent>> locate) {
        Map<FailureRegion, Tangent> solved = catalogue.adopted();
        List<Tangent> points = relevantRegions(beta).stream()
                .filter(FailureRegion::isMinimum)
                .flatMap(region -> Optional.ofNullable(solved.get(region)).or(() -> locate.apply(region)).stream())
                .toList();
        Search search = points.isEmpty()
                ? Search.failed(regions().isEmpty() ? nothingFound() : unresolvedAt(nearestBeta()))
                : Search.found(DesignPointList.of(points, List.copyOf(solved.values()), event, archive));
        return search.withWarnings(accounting.unresolved(probes).stream().toList())
                .withWarnings(undefined.warning(beta).stream().toList())
                .withReach(probes.reach(), probes.description());
    }

    private Warning nothingFound() {
        return event.side() == Side.FAILURE
                ? new Warning("no-failure-region", "no point that fails was found")
                : new Warning("no-safe-region", "the median fails, and no safe point was found");
    }

    /** The warning for a crossing of the surface at this distance from the origin, where no design point was found. */
    public static Warning unresolvedAt(double distance) {
        return new Warning(
                UNRESOLVED,
                String.format(
                        Locale.ROOT,
                        "the surface is also crossed %.3g from the origin, where no design point was found;"
                                + " check pf by sampling",
                        distance));
    }
}

package io.betapoint.algorithms.region;

import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.RandomStream;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Searches for the failure regions that could take pf above a given value. It has the probes and the tracing of a
 * {@link RegionSearch}, but the probes stay at the beta of that value, and no mode is followed far beyond it.
 */
public final class BoundedSearch {
    private final Context context;
    private final int dimension;
    private final double reach;
    private final CallArchive archive;
    private final RareEvent event;
    private final RegionCatalogue catalogue;
    private final UndefinedRegions undefined;
    private final Lookahead lookahead;
    private final ValueResiduals residuals;
    private final CallAccounting accounting;
    private final SlopeScreening screening;
    private ProbeSet probes;

    /** Makes the calls that tell the {@link #event}'s side. */
    public BoundedSearch(LimitState g, double beta, Context context) {
        this.context = context;
        this.dimension = g.dimension();
        this.reach = Math.max(RegionSearch.MIN_REACH, beta);
        this.archive = new CallArchive(g, context);
        long seed = context.nextSeed();
        sendFirstRound(g, seed);
        OrdinaryCalls ordinary = new OrdinaryCalls(g, archive);
        this.event = ordinary.event();
        this.catalogue = new RegionCatalogue(
                event, archive, new GradientEstimator(g, event, archive, seed), ordinary.safePoint());
        this.lookahead = new Lookahead(g, event, catalogue, archive, context);
        this.undefined = new UndefinedRegions(archive, ordinary.safePoint(), new RandomStream(context.nextSeed()));
        this.residuals = new ValueResiduals(event, catalogue, lookahead);
        this.accounting = new CallAccounting(event, catalogue, lookahead);
        this.screening = new SlopeScreening(catalogue, lookahead, ordinary.origin(), negligibleBeta());
        this.probes = new ProbeSet(dimension, reach, List.of());
    }

    /** Under {@code --batch}, the ordinary calls share a round with the differences at the origin. */
    private void sendFirstRound(LimitState g, long seed) {
        if (archive.rounds().isShared()) {
            double[] origin = new double[dimension];
            archive.require(1, k -> origin);
            new GradientEstimator(g, RareEvent.NO_VALUE, archive, seed).requireGradient(RareEvent.NO_VALUE, origin);
            List<double[]> draws = OrdinaryCalls.draws(dimension);
            archive.callWithoutKeeping(draws.size(), draws::get);
        }
    }

    /** Places the modes by their slopes, and lays out the probes. The event must be failure. */
    public void begin() {
        screening.run(archive);
        account(List.copyOf(archive.observations()));
        probes = new ProbeSet(dimension, reach, probeList());
    }

    /**
     * A search for pf itself would spread its probes for islands over a ball that grows with the nearest region's beta.
     * Fewer of them are as dense in the smaller ball here.
     */
    private List<Probe> probeList() {
        double nearest =
                regions().stream().mapToDouble(FailureRegion::beta).min().orElse(Double.POSITIVE_INFINITY);
        double wider = Math.max(reach, Math.min(nearest, reach + Probe.TARGET_EXCESS));
        double volume = Math.pow((reach + Probe.TARGET_EXCESS) / (wider + Probe.TARGET_EXCESS), dimension);
        double islands = volume * Probe.Kind.INTERIOR.count(dimension);
        return Probe.set(dimension, context.nextSeed(), 1).stream()
                .filter(probe -> probe.kind() != Probe.Kind.INTERIOR || probe.index() < islands)
                .toList();
    }

    /** The beta for which the probes are placed. */
    public double reach() {
        return reach;
    }

    /** A flat region beyond this beta adds nothing that matters. */
    public double negligibleBeta() {
        return reach + RegionRelevance.RELEVANT;
    }

    public RareEvent event() {
        return event;
    }

    public CallArchive archive() {
        return archive;
    }

    /** The regions that were traced or presumed, however far out. */
    public List<FailureRegion> regions() {
        return catalogue.regions().stream().filter(region -> !region.isRepeat()).toList();
    }

    /** The planes beyond which the model was seen to have no value. Finding them may cost calls. */
    public List<TangentPlane> undefinedPlanes() {
        return undefined.planes();
    }

    /** The number of probes that were safe. */
    public int safeProbes() {
        return probes.safe();
    }

    /** Whether probes are left, other than those few that can {@linkplain #shareNextRound share a round}. */
    public boolean needsOwnRound() {
        return !archive.rounds().canShare(probes.unsent()) && !accounting.isFull();
    }

    /** Evaluates the next probes, and accounts for those that fail. */
    public void probe() {
        residuals.follow();
        RoundPolicy rounds = archive.rounds();
        int shared = rounds.excess(probes.pending(), rounds.spareSlots());
        // The first round shows the regions that the later probes are to avoid.
        boolean allAtOnce = probes.safe() > 0 && dimension <= ModeMatching.MIN_DIMENSION;
        int size = (int) RoundSize.filled(
                Math.max(RoundPolicy.PROBE_BATCH, allAtOnce ? rounds.probesAtOnce() : rounds.batch()), context);
        if (probes.pending() > shared) {
            size = Math.min(size, probes.pending() - shared);
        }
        List<Observation> calls = probes.next(size, catalogue.regions(), event, archive);
        residuals.add(calls, reach);
        account(calls);
        if (!lookahead.isActive()) {
            residuals.follow();
        }
        context.progress("searching for failure regions", probes.safe(), (long) probes.safe() + probes.pending());
    }

    /** Under {@code --batch}, lets the search go on in the round of the next call. Returns the slots that it takes. */
    public int shareNextRound() {
        return probes.sendAhead(catalogue.regions(), archive) + lookahead.backgroundCalls();
    }

    /** Goes on until every probe is safe, and returns what the search has left open. */
    public Optional<Warning> complete() {
        while (probes.pending() > 0 && !accounting.isFull()) {
            probe();
        }
        residuals.follow();
        return accounting.unresolved(probes);
    }

    /** The failures that the search could not trace. */
    public List<Observation> untraced() {
        return catalogue.untraced();
    }

    /** Accounts for the calls that failed, by known regions or by new ones. */
    public void account(List<Observation> calls) {
        accounting.account(calls, () -> reach);
    }

    /** The design points that were traced or confirmed by a call, nearest first. They cost no further calls. */
    public List<Tangent> designPoints() {
        List<Tangent> points = Stream.concat(
                        regions().stream().filter(FailureRegion::isMinimum), screening.confirmed().stream())
                .filter(region -> !region.planes().get(0).isFlat())
                .map(region -> DesignPointRefinement.rough(region, event))
                .toList();
        return DesignPointList.of(points, List.of(), event, archive).stream()
                .sorted(Comparator.comparingDouble(Tangent::beta))
                .toList();
    }
}

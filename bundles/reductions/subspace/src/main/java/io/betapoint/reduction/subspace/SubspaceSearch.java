package io.betapoint.reduction.subspace;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.limitstate.AffineSubspace;
import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.algorithms.limitstate.ProjectedLimitState;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.system.HalfSpace;
import io.betapoint.algorithms.system.JointDesignPoint;
import io.betapoint.algorithms.system.SystemSearch;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Builds the subspace one direction at a time. It starts with the gradient at the origin, finds the design point within
 * what it has, and probes the other directions there. While they matter, it adds the gradient at the probe that changed
 * g most. If g depends on r combinations, every gradient lies in their span, so r gradients find them all.
 */
final class SubspaceSearch {
    /** The dropped directions may change pf by this much. It is well below the error of a second-order method. */
    static final double TOLERANCE = 0.01;

    /**
     * A direction is kept if it changes pf by this much on its own, so that a few smaller ones stay within TOLERANCE.
     */
    private static final double MIN_EFFECT = 0.004;

    /** It must also give this share of the whole effect. A smaller one is one of many, which are carried together. */
    private static final double MIN_SHARE = 0.05;

    /** A direction with this effect is kept whatever its share, since it is too skewed to be carried as normal. */
    private static final double LARGE_EFFECT = 0.1;

    /**
     * The step of a Hessian-vector product, in standard deviations. It is long, so as to outweigh any slope at the
     * point.
     */
    private static final double POWER_STEP = 2;

    /** After this many rounds in a row without such a direction, the effect is taken to be spread over many. */
    private static final int MAX_MISSES = 2;

    /**
     * A gradient that leaves the subspace by a smaller angle than this differs only by the error of its differences.
     */
    private static final double MIN_ANGLE = 2e-3;

    /** The design points probed in a system, nearest first. Each costs 24 calls in every round. */
    private static final int MAX_POINTS = 12;

    /** A slope accounts for the probes if it gives this share of their mean square. */
    private static final double MIN_ODD_SHARE = 0.5;

    /**
     * A distant probe reaches a hidden mode at the known beta with a chance of a third, so 12 pairs miss 1% of them.
     */
    private static final int DISTANT_PAIRS = 12;

    /** A mode this much further than the known one has about 1% of its probability, or less, from a beta of 3 on. */
    private static final double MAX_EXTRA_DISTANCE = 1.2;

    /** Two design points nearer than this, in standard deviations, are served by one probe. */
    static final double SAME_POINT = 0.5;

    private static final String SOLVER = "ihlrf";

    final OrthonormalBasis basis;

    private final LimitState g;
    private final Context context;
    private final RandomStream random;
    private final int maxDirections;
    private final List<LimitState> modes;
    /** Where the search for each known design point of a single limit state starts. */
    private final List<double[]> starts = new ArrayList<>();

    private final List<double[]> differentiated = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private List<SurfacePoint> points = List.of();
    private double effect;

    SubspaceSearch(LimitState g, int maxDirections, RandomStream random, Context context) {
        this.g = g;
        this.context = context;
        this.random = random;
        this.maxDirections = maxDirections;
        this.basis = new OrthonormalBasis(g.dimension());
        this.modes = g.ability(Modes.class)
                .map(system -> IntStream.range(0, system.names().size())
                        .mapToObj(system::mode)
                        .toList())
                .orElse(List.of(g));
        starts.add(g.start());
    }

    List<SurfacePoint> points() {
        return points;
    }

    /** The relative change of pf that the last probes of the dropped directions suggest. */
    double effect() {
        return effect;
    }

    List<Warning> warnings() {
        return warnings;
    }

    /** Searches, and returns the reason if there is no subspace to use. */
    Optional<String> run() {
        double[] origin = new double[g.dimension()];
        for (LimitState mode : modes) {
            newDirection(mode, origin).ifPresent(direction -> basis.extend(direction, 0));
            if (basis.size() > maxDirections) {
                return Optional.of("the modes need more than " + maxDirections + " directions");
            }
        }
        while (!locate()) {
            if (basis.size() >= maxDirections || !extendAnywhere()) {
                return Optional.of("no design point was found in a subspace");
            }
        }
        try {
            do {
                refine();
            } while (basis.size() < g.dimension() && findHiddenMode());
        } catch (NotANumberException e) {
            effect = 0;
            warnings.add(SubspaceReduction.unchecked(e));
        }
        if (points.isEmpty()) {
            return Optional.of("no design point was found in a subspace");
        }
        return basis.size() == g.dimension() ? Optional.of("every direction matters") : Optional.empty();
    }

    /** Adds gradients at a random point, for a g that shows no failure along those at the origin. */
    private boolean extendAnywhere() {
        int before = basis.size();
        double[] u = random.normal(g.dimension());
        for (int k = 0; k < modes.size() && basis.size() < maxDirections; k++) {
            newDirection(modes.get(k), u).ifPresent(direction -> basis.extend(direction, 0));
        }
        return basis.size() > before;
    }

    private void refine() {
        int misses = 0;
        while (!points.isEmpty() && basis.size() < g.dimension()) {
            List<ComplementProbe> probes = ComplementProbe.of(points, basis, random, context);
            effect = probes.stream().mapToDouble(probe -> probe.effect(points)).sum();
            if (effect <= TOLERANCE || basis.size() >= maxDirections) {
                return;
            }
            ComplementProbe worst = Collections.max(probes, Comparator.comparingDouble(probe -> probe.effect(points)));
            // The gradient at a probe also holds the noise of many small curvatures, which that at the point does not.
            boolean atPoint = worst.oddShare() > MIN_ODD_SHARE || misses > 0;
            if ((atPoint && extendAt(worst.point, worst)) || extendAtProbe(worst)) {
                misses = 0;
                locate();
            } else if (++misses >= MAX_MISSES) {
                return;
            }
        }
    }

    private boolean extendAt(SurfacePoint point, ComplementProbe probe) {
        if (modes.size() == 1
                && differentiated.stream()
                        .anyMatch(u -> Vectors.squaredDistance(u, point.u()) < SAME_POINT * SAME_POINT)) {
            return false;
        }
        differentiated.add(point.u());
        return extendAt(point.u(), probe);
    }

    private boolean extendAt(double[] u, ComplementProbe probe) {
        return newDirection(probe.point.g(), u)
                .filter(direction -> keep(direction, probe))
                .isPresent();
    }

    /**
     * Tries the gradient at the worst probe. Many small curvatures can drown one large one there, so if that fails it
     * tries the Hessian times that gradient, in which the large one leads as in a step of the power method.
     */
    private boolean extendAtProbe(ComplementProbe probe) {
        return newDirection(probe.point.g(), probe.worstProbe())
                .filter(direction ->
                        keep(direction, probe) || extendAt(Vectors.plus(probe.point.u(), POWER_STEP, direction), probe))
                .isPresent();
    }

    /** Adds a direction to the basis if it matters by itself, and returns whether it does. */
    private boolean keep(double[] direction, ComplementProbe probe) {
        double share = Math.expm1(MIN_SHARE * Math.log1p(effect));
        boolean matters = probe.along(direction).effect(points) > Math.max(MIN_EFFECT, Math.min(LARGE_EFFECT, share));
        if (matters) {
            basis.extend(direction, 0);
        }
        return matters;
    }

    /** The unit vector along the part of a gradient that lies outside the subspace. */
    private Optional<double[]> newDirection(LimitState mode, double[] u) {
        double[] gradient = mode.gradient(u);
        double[] outside = basis.remainder(gradient);
        return Vectors.norm(outside) > MIN_ANGLE * Vectors.norm(gradient)
                ? Optional.of(Vectors.unit(outside))
                : Optional.empty();
    }

    /** Finds the design points within the subspace, and returns whether there is any. */
    private boolean locate() {
        if (basis.size() == 0) {
            return false;
        }
        AffineSubspace subspace = AffineSubspace.of(basis, g.dimension());
        ProjectedLimitState reduced =
                new ProjectedLimitState(g, subspace, context.analysis().batch());
        List<SurfacePoint> found = new ArrayList<>();
        Optional<Modes> system = reduced.ability(Modes.class);
        if (system.isPresent()) {
            SystemSearch search = SystemSearch.of(reduced, system.get(), context, this::search);
            search.singleModes()
                    .forEach((mode, own) -> own.designPoints()
                            .forEach(point ->
                                    found.add(new SurfacePoint(modes.get(mode), subspace.toFullSpace(point)))));
            for (JointDesignPoint joint : search.jointPoints()) {
                for (HalfSpace plane : joint.planes()) {
                    Tangent tangent = new Tangent(
                            joint.point().u(),
                            plane.tangent().gradient(),
                            joint.point().beta());
                    found.add(new SurfacePoint(modes.get(plane.mode()), subspace.toFullSpace(tangent)));
                }
            }
        } else {
            for (int k = 0; k < starts.size(); k++) {
                List<Tangent> own = search(reduced.startingAt(starts.get(k))).designPoints().stream()
                        .map(subspace::toFullSpace)
                        .toList();
                own.stream()
                        .filter(point -> isNew(point, found))
                        .forEachOrdered(point -> found.add(new SurfacePoint(g, point)));
                if (!own.isEmpty() && Math.abs(own.get(0).beta()) < StandardNormal.MAX_ABS_U) {
                    starts.set(k, own.get(0).u());
                }
            }
        }
        points = found.stream()
                .sorted(Comparator.comparingDouble(SurfacePoint::distance))
                .limit(MAX_POINTS)
                .toList();
        return !points.isEmpty();
    }

    /** Names its solver, since a method that samples brings none. */
    private Search search(LimitState reduced) {
        return context.search(reduced, SOLVER)
                .orElseGet(() -> Search.failed(new Warning("not-converged", SOLVER + " is not installed")));
    }

    static boolean isNew(Tangent point, List<SurfacePoint> known) {
        return known.stream()
                .allMatch(other -> Vectors.squaredDistance(other.u(), point.u()) > SAME_POINT * SAME_POINT);
    }

    /**
     * Looks for a failure region that the dropped directions reach by themselves, such as the second branch of a
     * minimum, which leaves no trace near the known design points. Returns whether the subspace has grown.
     */
    private boolean findHiddenMode() {
        if (points.isEmpty()) {
            return false;
        }
        double beta = Math.min(points.get(0).distance(), StandardNormal.MAX_ABS_U);
        double[] origin = new double[g.dimension()];
        Side far = Side.opposite(g.value(origin));
        long seed = context.nextSeed();
        IntFunction<double[]> probe = k -> Vectors.times(
                k % 2 == 0 ? beta : -beta,
                basis.remainder(new RandomStream(Seeds.derive(seed, k / 2)).normal(origin.length)));
        double[][] values = new BatchEvaluator(g, context).probe(2 * DISTANT_PAIRS, probe);
        if (Arrays.stream(values).anyMatch(row -> FailedPoints.isFailedCall(row[0], context))) {
            warnings.add(SubspaceReduction.doubtful("calls fail along directions that were dropped"));
        }
        Optional<double[]> across = IntStream.range(0, values.length)
                .filter(k -> Double.isFinite(values[k][0]) && far.holds(values[k][0]))
                .boxed()
                .min(Comparator.comparingDouble(k -> far.margin(values[k][0])))
                .map(probe::apply);
        if (across.isEmpty()) {
            return false;
        }
        context.prefetch(List.of(() -> g.gradient(across.get())));
        Linearization there = Linearization.of(g, across.get());
        if (there.isFlat()) {
            warnings.add(missedRegion());
            return false;
        }
        // Many small curvatures also make so distant a probe fail, but they give no near crossing along the gradient.
        double[] crossing = Vectors.times(far.sign() * (beta + MAX_EXTRA_DISTANCE), there.alpha());
        if (!far.holds(g.value(crossing)) || far.holds(g.value(basis.point(basis.coordinates(crossing))))) {
            return false;
        }
        if (basis.size() >= maxDirections) {
            warnings.add(missedRegion());
            return false;
        }
        basis.extend(there.alpha(), 0);
        starts.add(crossing);
        return locate();
    }

    private static Warning missedRegion() {
        return SubspaceReduction.doubtful("the surface is also crossed along directions that were dropped");
    }
}

package io.betapoint.solver.multistart;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.designpoint.ReducedCoordinates;
import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the regions that the known design points do not account for. The probes lie so far out that a half-space a
 * little beyond the nearest point holds about one in eight, in any dimension.
 */
final class Exploration {
    private static final int MOST_POINTS = 200;
    /** After this many searches in a row that found nothing new, the probes that are left are taken as explained. */
    private static final int FRUITLESS = 4;

    private static final int EXAMINED = 12;
    private static final double FURTHEST = 8;
    /** The dimension up to which a point that was found along a few directions is refined in all. */
    private static final int REFINED = 1000;

    private final LimitState g;
    private final Search first;
    private final int probes;
    private final Context context;
    private final RandomStream random;
    private final Side side;
    private final Regions known;
    /** The starts of searches that did not converge. */
    private final List<double[]> unresolved = new ArrayList<>();

    private int fruitless;
    private boolean tested;

    Exploration(LimitState g, Search first, int probes, Context context) {
        this.g = g;
        this.first = first;
        this.probes = probes;
        this.context = context;
        this.random = new RandomStream(context.nextSeed());
        this.side = Side.opposite(g.value(new double[g.dimension()]));
        this.known = new Regions(side);
        first.designPoints().forEach(known::add);
    }

    Search run() {
        double reach = 2;
        int count = probes;
        while (known.points().size() < MOST_POINTS) {
            int before = known.points().size();
            reach = Math.min(FURTHEST, known.nearest().orElse(reach));
            examine(probe(reach, count));
            if (known.points().size() > before) {
                count = Math.max(1, 2 * probes / 3);
            } else if (before == 0 && reach < Math.min(FURTHEST, nearestCrossing() - 0.5)) {
                reach = Math.min(reach + 2, nearestCrossing());
            } else {
                break;
            }
        }
        return outcome();
    }

    private double nearestCrossing() {
        return unresolved.stream().mapToDouble(Vectors::norm).min().orElse(Double.POSITIVE_INFINITY);
    }

    private List<double[]> probe(double reach, int count) {
        int n = g.dimension();
        double radius = Math.max(reach + 1.5, (reach + 0.7) / 1.2 * Math.sqrt(n));
        // No single input goes much further than the design point has taken one.
        double most = reach + 2.5;
        List<double[]> points = new ArrayList<>();
        double[] direction = new double[n];
        for (int k = 0; k < (n == 1 ? Math.min(count, 8) : count); k++) {
            direction = k % 2 == 0 ? Vectors.unit(random.normal(n)) : Vectors.times(-1, direction);
            // In few variables some lie nearer, for regions that do not reach out for ever.
            double scale = n <= 4 && k % 6 >= 4 ? 0.55 + 0.4 * random.uniform() : 1;
            points.add(known.outside(
                    Arrays.stream(direction)
                            .map(entry -> Math.max(-most, Math.min(most, scale * radius * entry)))
                            .toArray(),
                    random));
        }
        double[] values = values(points);
        return IntStream.range(0, values.length)
                .filter(k -> side.holds(values[k]))
                .mapToObj(points::get)
                .toList();
    }

    /** Few variables go through the memory of values, where the samplers that follow can learn from them. */
    private double[] values(List<double[]> points) {
        double[] values = g.dimension() > ReducedCoordinates.MAX_SIZE
                ? Arrays.stream(new BatchEvaluator(g).probe(points.size(), points::get))
                        .mapToDouble(row -> row[0])
                        .toArray()
                : new double[0];
        try {
            return values.length > 0 ? values : g.values(points);
        } catch (NotANumberException e) {
            return points.stream().mapToDouble(this::trial).toArray();
        }
    }

    private double trial(double[] u) {
        try {
            return g.value(u);
        } catch (NotANumberException e) {
            // A probe is far from any likely input. Whether a value is lacking where it matters is for sampling to
            // show.
            return Double.NaN;
        }
    }

    /** Takes first the probes that the known points explain worst. */
    private void examine(List<double[]> across) {
        List<double[]> left = new ArrayList<>(across);
        fruitless = 0;
        for (int idle = 0;
                idle < EXAMINED
                        && fruitless < FRUITLESS
                        && !left.isEmpty()
                        && known.points().size() < MOST_POINTS;
                idle++) {
            double[] worst = Collections.max(left, Comparator.comparingDouble(known::margin));
            left.remove(worst);
            if (follow(worst)) {
                fruitless = 0;
                idle = 0;
                left.removeIf(u -> known.margin(u) <= 0);
            } else {
                double[] direction = Vectors.unit(worst);
                left.removeIf(u -> Vectors.dot(direction, Vectors.unit(u)) > 0.9);
            }
        }
    }

    /**
     * Whether a probe led to a new design point. In many variables a gradient is taken only if nothing cheaper serves.
     */
    private boolean follow(double[] probe) {
        if (g.dimension() <= ReducedCoordinates.MAX_SIZE || known.points().isEmpty()) {
            return restart(null, crossing(probe));
        }
        ReducedCoordinates features = new ReducedCoordinates(g.dimension(), known.points());
        if (features.isComplete()) {
            return restart(null, crossing(probe));
        }
        double[] projected = features.basis().point(features.basis().coordinates(probe));
        if (side.holds(trial(projected))) {
            return restart(features.basis(), crossing(projected));
        }
        double[] likenesses = values(List.of(features.likeness(probe, random), features.likeness(probe, random)));
        double own = trial(probe);
        double slope = Vectors.norm(known.points().get(0).gradient());
        if (Arrays.stream(likenesses)
                .anyMatch(value -> side.holds(value) || Math.abs(value - own) < 0.3 * slope * known.margin(probe))) {
            // The distance may explain it, or its likeness may have met another of many regions. One gradient tells
            // which.
            if (tested || g.dimension() > REFINED) {
                return false;
            }
            tested = !restart(null, crossing(probe));
            return !tested;
        }
        return restart(null, crossing(probe));
    }

    /** A point across the surface, on the way from the origin to this one. */
    private double[] crossing(double[] far) {
        double inner = 0.2;
        double outer = 1;
        for (int halving = 0; halving < 3; halving++) {
            double middle = (inner + outer) / 2;
            if (side.holds(trial(Vectors.times(middle, far)))) {
                outer = middle;
            } else {
                inner = middle;
            }
        }
        return Vectors.times(outer, far);
    }

    private boolean restart(@Nullable OrthonormalBasis basis, double[] start) {
        Slab slab = new Slab(g, basis, start);
        Restart restart = new Restart(known, slab::toWhole);
        Optional<Tangent> found = restart.from(slab, context);
        if (found.isPresent()
                && basis != null
                && g.dimension() <= REFINED
                && known.margin(found.get().u()) > 0.05) {
            return restart(null, found.get().u());
        }
        if (found.isPresent() && known.add(found.get())) {
            return true;
        }
        if (found.isEmpty() && !restart.wasAttracted()) {
            unresolved.add(start);
        }
        fruitless += basis == null && g.dimension() > ReducedCoordinates.MAX_SIZE ? 2 : 1;
        return false;
    }

    private Search outcome() {
        List<Warning> warnings = new ArrayList<>();
        unresolved.stream()
                .filter(u -> known.margin(u) > 0)
                .mapToDouble(Vectors::norm)
                .min()
                .ifPresent(distance -> warnings.add(new Warning(
                        DesignPointSearches.UNRESOLVED,
                        String.format(
                                Locale.ROOT,
                                "the surface is also crossed %.3g from the origin, where no design point was found;"
                                        + " check pf by sampling",
                                distance))));
        if (known.points().size() >= MOST_POINTS) {
            warnings.add(new Warning(
                    DesignPointSearches.UNRESOLVED,
                    "the search ended at " + MOST_POINTS + " design points, and there may be more; use sampling"));
        }
        if (known.points().isEmpty()) {
            return first.withWarnings(warnings);
        }
        // The first search's doubts about other points are answered, where others were found.
        boolean more = known.points().size() > first.designPoints().size();
        first.warnings().stream()
                .filter(warning -> !more || warning.code().equals("not-a-number"))
                .forEach(warnings::add);
        List<Tangent> minima =
                known.points().stream().filter(point -> !isSaddle(point)).toList();
        return Search.found(minima.isEmpty() ? known.points() : minima)
                .withWarnings(warnings)
                .withHistory(first.history());
    }

    /** A search can also end on a ridge between regions. One call toward the nearest better point tells. */
    private boolean isSaddle(Tangent point) {
        double[] u = point.u();
        double radius = Vectors.norm(u);
        return known.points().stream()
                .filter(other -> Math.abs(other.beta()) < 0.995 * Math.abs(point.beta()))
                .map(Tangent::u)
                .min(Comparator.comparingDouble(other -> Vectors.squaredDistance(other, u)))
                .map(other -> Vectors.plus(other, -Vectors.dot(other, u) / (radius * radius), u))
                .filter(aside -> Vectors.norm(aside) > 0.1)
                .map(aside ->
                        Vectors.times(0.998 * radius, Vectors.unit(Vectors.plus(u, 0.2 * radius, Vectors.unit(aside)))))
                .filter(beside -> side.holds(trial(beside)))
                .isPresent();
    }
}

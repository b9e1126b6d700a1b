package io.betapoint.coordinator.lifetime;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.instant.InstantSpace;
import io.betapoint.coordinator.observation.ObservedFailure;
import io.betapoint.coordinator.observation.PosteriorWeight;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.space.TimeDeclarations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the failure regions of a life. Slopes lead to the nearest region of each mode and each set of pulses. The
 * user's method then searches the worst instants, and far points test the others.
 */
final class InstantSearch {
    /** Sets of pulses, and planes, below this share of pf are not searched. */
    private static final double NEGLIGIBLE = 2e-3;

    /** These are all sets of six pulses, and each costs a search. */
    private static final int MAX_PULSE_SETS = 64;

    /** The method searches at most this many instants, each with over 2% of pf. */
    private static final int MAX_METHOD_RUNS = 3;

    private static final double MIN_METHOD_SHARE = 0.02;

    /** Observations that rule out a plane's anchor may still allow this share of its region. */
    private static final double MIN_WEIGHT = 1e-3;

    private final LifeModel model;
    private final PlaneCatalogue catalogue;
    private final List<Estimate> estimates = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final List<String> places = new ArrayList<>();
    private PosteriorWeight posterior;

    InstantSearch(LifeModel model, PlaneCatalogue catalogue, PosteriorWeight posterior) {
        this.model = model;
        this.catalogue = catalogue;
        this.posterior = posterior;
    }

    /** Searches the sets of pulses in the order of how often they act, until the rest could not matter. */
    void followSlopes() {
        InstantSpace space = model.space();
        ToDoubleFunction<Long> occurrences = acting -> Occurrences.ofPulses(space, acting, model.end());
        Queue<Long> sets =
                new PriorityQueue<>(Comparator.comparingDouble(occurrences).reversed());
        Set<Long> seen = new HashSet<>();
        long acting = 0;
        for (int searched = 1; ; searched++) {
            followSlopes(acting);
            for (int bit = 0; bit < space.pulses().size(); bit++) {
                if ((acting >> bit & 1) == 0 && seen.add(acting | 1L << bit)) {
                    sets.add(acting | 1L << bit);
                }
            }
            if (sets.isEmpty() || sets.stream().mapToDouble(occurrences).sum() < NEGLIGIBLE * roughPf()) {
                return;
            }
            if (searched == MAX_PULSE_SETS) {
                warnings.add(new Warning(
                        "unresolved-region",
                        "over " + MAX_PULSE_SETS
                                + " combinations of pulses may matter, and the rarer ones were not searched"));
                return;
            }
            acting = sets.remove();
        }
    }

    private void followSlopes(long acting) {
        List<Integer> modes = model.g()
                .ability(Modes.class)
                .map(system -> system.cutSets().stream()
                        .map(set -> set.size() == 1 ? set.get(0) : WeightedPoint.WHOLE)
                        .distinct()
                        .toList())
                .orElse(List.of(WeightedPoint.WHOLE));
        double[] shares = model.timeMatters() && model.isFormula()
                ? new double[] {1, 0, 0.53, 0.23, 0.07, 0.77}
                : new double[] {1};
        for (double share : shares) {
            modes.forEach(mode -> catalogue.addNearest(mode, share * model.end(), acting));
        }
        if (model.timeMatters() && !model.isFormula()) {
            // Another region may govern the young structure, as where concrete has yet to harden.
            modes.forEach(mode -> catalogue.addNearest(mode, 0, acting));
        }
    }

    private double[] probabilities() {
        return FirstDensity.probabilities(new PlaneSurrogate(model, catalogue.planes(), 1));
    }

    /** About pf, or less where the observations speak against the planes. */
    double roughPf() {
        double[] probabilities = probabilities();
        double[] weights = posterior.approximate(catalogue.planes().stream()
                .map(plane -> posterior.map().apply(model.space().lastingPart(plane.anchor())))
                .toList());
        return Math.min(
                1,
                IntStream.range(0, weights.length)
                        .mapToDouble(k -> probabilities[k] * Math.max(MIN_WEIGHT, Math.min(1, weights[k])))
                        .sum());
    }

    /** Runs the method at the worst time of each set of pulses that matters, with the loads widened to their life. */
    void runMethod(Function<LimitState, Estimate> method) {
        List<MovingPlane> planes = catalogue.planes();
        double[] probabilities = probabilities();
        double total = Arrays.stream(probabilities).sum();
        double from = model.horizons().time(Math.max(0, model.horizons().survived()));
        Map<Long, Double> instants = new LinkedHashMap<>();
        for (int k : IntStream.range(0, planes.size())
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -probabilities[j]))
                .toList()) {
            if (probabilities[k] >= MIN_METHOD_SHARE * total) {
                instants.merge(planes.get(k).acting(), planes.get(k).offsets().worstTime(from), Math::max);
            }
        }
        if (!instants.isEmpty() && !posterior.likelihood().isEmpty()) {
            posterior = posterior.sharpAt(model.space()
                    .lastingPart(
                            planes.get(Vectors.largest(probabilities, 1)[0]).anchor()));
        }
        if (instants.isEmpty()) {
            instants.put(model.space().allPulses(), model.end());
        }
        instants.entrySet().stream()
                .limit(MAX_METHOD_RUNS)
                .forEach(instant -> runMethod(method, instant.getValue(), instant.getKey()));
    }

    private void runMethod(Function<LimitState, Estimate> method, double t, long acting) {
        GaussianMap widening = Occurrences.widening(model.space(), acting, model.end());
        LimitState g = model.at(WeightedPoint.WHOLE, posterior.map().and(widening), t, acting);
        boolean observed = !posterior.likelihood().isEmpty();
        Estimate estimate = method.apply(observed ? new ObservedFailure(g, model.timeOfCall(t), posterior) : g);
        estimates.add(estimate);
        places.add(TimeDeclarations.plain(t));
        double nearest = estimate.designPoints().stream()
                .mapToDouble(Tangent::beta)
                .min()
                .orElse(0);
        List<Tangent> points = estimate.designPoints().stream()
                .filter(point -> point.u().length >= g.dimension()
                        && StandardNormal.cdf(-point.beta()) > 1e-2 * NEGLIGIBLE * StandardNormal.cdf(-nearest))
                .toList();
        for (Tangent tangent : points) {
            double[] point = widening.apply(Arrays.copyOf(tangent.u(), g.dimension()));
            Optional<double[]> gradient = observed
                    ? Optional.empty()
                    : Optional.of(widening.withScales(scale -> 1 / scale).scale(tangent.gradient()));
            catalogue.add(WeightedPoint.WHOLE, point, gradient, t, acting, observed);
        }
        if (observed && !points.isEmpty() && posterior.likelihood().needsModel()) {
            posterior = posterior.linearizedAt(posterior
                    .map()
                    .apply(model.space().lastingPart(Arrays.copyOf(points.get(0).u(), g.dimension()))));
        }
    }

    /** The posterior's weight, with the model's quantities linearized where the structure fails. */
    PosteriorWeight posterior() {
        return posterior;
    }

    /** The method's estimates at the instants that it has searched. */
    List<Estimate> estimates() {
        return estimates;
    }

    /** The times that the method has searched. */
    String times() {
        return places.stream().distinct().collect(Collectors.joining(" and "));
    }

    List<Warning> warnings() {
        return warnings;
    }
}

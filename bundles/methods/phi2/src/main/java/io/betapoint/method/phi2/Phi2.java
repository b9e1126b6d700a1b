package io.betapoint.method.phi2;

import io.betapoint.api.BadInputException;
import io.betapoint.api.DataTable;
import io.betapoint.api.Place;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.TimeVariant;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.Vectors;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * The method PHI2 (Andrieu-Renaud, Sudret and Lemaire 2004; Sudret 2008). The probability of failing over a life is at
 * most that of failing at its start plus the expected number of outcrossings, and both are taken at first order.
 */
@Component(service = Method.class, property = Service.NAME + "=phi2")
public final class Phi2 implements Method {
    /** Each set of pulses that act together may need design points of its own, and this many have 256 sets. */
    private static final int MAX_PULSES = 8;

    /** The states of the pulses that are left out could together add at most this share of pf. */
    private static final double NEGLIGIBLE_SHARE = 1e-3;

    @Override
    public String summary() {
        return "Over a life: a first-order upper bound from the rate of outcrossings";
    }

    @Override
    public boolean usesSolver() {
        return true;
    }

    @Override
    public boolean handlesTime() {
        return true;
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        Place place = context.analysis().setting("method").map(Spec::place).orElse(Place.NONE);
        if (context.analysis().setting("reduce").isPresent()) {
            throw new BadInputException(place, "phi2 cannot be combined with a reduction; leave --reduce out");
        }
        TimeVariant life = g.ability(TimeVariant.class)
                .orElseThrow(() -> new BadInputException(
                        place, "phi2 needs a problem with time, as in time: {to: 50}; without one, use form"));
        Optional<Modes> modes = g.ability(Modes.class);
        obstacle(life, modes).ifPresent(reason -> {
            throw new BadInputException(place, "phi2 cannot take " + reason + "; use form or auto");
        });
        try {
            return new Bound(life, context).of(modes);
        } catch (StoppedException stop) {
            return Estimate.inconclusive(stop.warning());
        }
    }

    private static Optional<String> obstacle(TimeVariant life, Optional<Modes> modes) {
        if (life.loads().stream().anyMatch(load -> load.kind() == TimeVariant.Kind.EXPONENTIAL_PROCESS)) {
            return Optional.of("a process with exponential correlation, whose rate of crossings is infinite");
        }
        if (new PulseStates(life.loads()).pulses().size() > MAX_PULSES) {
            return Optional.of("more than " + MAX_PULSES + " variables with pulses");
        }
        return modes.filter(system -> system.cutSets().stream().anyMatch(set -> set.size() > 1))
                .map(any -> "a parallel system, in which limit states must fail together");
    }

    /** One analysis, which adds up the bounds of the failure modes. */
    private static final class Bound {
        private final TimeVariant life;
        private final Context context;
        private final List<Double> times;
        private final int last;
        private final PulseStates states;
        private final Outcrossings outcrossings;
        private final Set<Warning> warnings = new LinkedHashSet<>();
        private int searches;
        private boolean anyDesignPoint;

        Bound(TimeVariant life, Context context) {
            this.life = life;
            this.context = context;
            times = life.times();
            last = times.size() - 1;
            states = new PulseStates(life.loads());
            outcrossings = new Outcrossings(life.loads(), states, times);
        }

        Estimate of(Optional<Modes> modes) {
            Map<String, double[]> curves = new LinkedHashMap<>();
            modes.ifPresentOrElse(
                    system -> system.cutSets()
                            .forEach(set -> curves.put(
                                    system.names().get(set.get(0)),
                                    curve(g ->
                                            g.ability(Modes.class).orElseThrow().mode(set.get(0))))),
                    () -> curves.put("", curve(UnaryOperator.identity())));
            double[] sum = curves.values().stream().reduce(new double[times.size()], (a, b) -> Vectors.plus(a, 1, b));
            if (!anyDesignPoint && sum[last] < 1) {
                return Estimate.inconclusive(
                        new Warning("no-failure-region", "no failure region was found at any time that was searched"));
            }
            Estimate.Builder estimate = withCurve(sum);
            if (modes.isPresent() && sum[last] > 0) {
                curves.forEach((name, curve) -> estimate.mode(
                        name,
                        curve[last] / sum[last],
                        curve[last] > 0 && curve[last] < 1
                                ? OptionalDouble.of(
                                        FailureProbability.ofPf(curve[last]).beta())
                                : OptionalDouble.empty()));
            }
            return estimate.build();
        }

        private Estimate.Builder withCurve(double[] bounds) {
            FailureProbability figure = FailureProbability.ofPf(Math.min(1, bounds[last]));
            Estimate.Builder estimate = Estimate.builder(Status.APPROXIMATE)
                    .probability(figure.pf(), figure.beta())
                    .table(new DataTable(
                            TimeVariant.CURVE,
                            List.of("t", "pf"),
                            IntStream.rangeClosed(0, last)
                                    .mapToObj(k -> List.of(times.get(k), Math.min(1, bounds[k])))
                                    .toList()))
                    .figure("searches", searches)
                    .note("pf is an upper bound on the first-order figure, since it counts every outcrossing as a"
                            + " failure of its own; it may be many times too high where variables that last govern");
            warnings.forEach(estimate::warning);
            if (bounds[last] >= 1) {
                estimate.inconclusive(new Warning(
                        "not-bounded",
                        "at least one outcrossing is expected, so the bound says nothing; use form or auto"));
            }
            return estimate;
        }

        /** The bound of one mode at each of the times. */
        private double[] curve(UnaryOperator<LimitState> mode) {
            double end = times.get(last);
            List<Integer> all = states.byFrequency(end);
            Map<Integer, PlanePath> paths = new LinkedHashMap<>();
            double[] curve = new double[times.size()];
            for (int state : all) {
                if (states.occurrences(state, end) * (all.size() - paths.size()) <= NEGLIGIBLE_SHARE * curve[last]) {
                    break;
                }
                PlanePath path =
                        new PlanePath(t -> mode.apply(life.at(t, states.variables(state))), end, context, warnings);
                paths.put(state, path);
                searches += path.searches();
                anyDesignPoint |= path.hasDesignPoint();
                curve = Vectors.plus(curve, 1, outcrossings.into(state, path, paths));
            }
            // A state's crossings were counted before its rarer neighbours were known, in which it may have failed
            // already.
            return paths.size() == 1
                    ? curve
                    : paths.entrySet().stream()
                            .map(each -> outcrossings.into(each.getKey(), each.getValue(), paths))
                            .reduce(new double[times.size()], (a, b) -> Vectors.plus(a, 1, b));
        }
    }
}

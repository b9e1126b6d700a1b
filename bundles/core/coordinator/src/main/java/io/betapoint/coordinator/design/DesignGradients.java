package io.betapoint.coordinator.design;

import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.evaluation.PointHash;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The derivatives of a quantity by the design variables, at a fixed u. Each is the sum of what the variable does
 * directly, and of what it does by moving distributions.
 *
 * <p>The first is zero where neither a formula nor the model uses the variable, and may be known from
 * {@link ExactSlopes}. The second follows from the gradient by u, with no model call. Where either is not known, the
 * whole takes a difference. Java code may read a variable without the problem showing it, so there the first derivative
 * by the chain rule is checked against a difference.
 */
final class DesignGradients {
    /**
     * The relative difference up to which the chain rule counts as confirmed. It allows for the error of differences on
     * a rounded output; a direct use of the variable usually changes the derivative by far more.
     */
    private static final double CHAIN_RULE_TOLERANCE = 0.02;

    /** More than the tasks of one round, each of which must find its plan again. */
    private static final int MAX_PLANS = 4096;

    /** Each holds a few transformations, and the tasks of a round seldom visit more designs. */
    private static final int MAX_SHIFTS = 32;

    private final DesignSpace space;
    private final DesignModels models;
    private final Quantities quantities;
    private final BitSet inFormulas;
    private final boolean mayHideUses;

    /** The variables whose chain rule has been checked, and those for which it has held. */
    private final BitSet checked = new BitSet();

    private final BitSet confirmed = new BitSet();
    private final Map<String, DesignDifferences> differences = new HashMap<>();
    private final RecentlyUsed<StudyCache.Key, GradientPlan> plans = new RecentlyUsed<>(MAX_PLANS);
    private final RecentlyUsed<PointHash, DistributionShifts> shifts = new RecentlyUsed<>(MAX_SHIFTS);
    private final Set<StudyCache.Key> expectedGradients = new HashSet<>();
    private List<BitSet> pattern = List.of();

    DesignGradients(DesignSpace space, DesignModels models, Quantities quantities) {
        this.space = space;
        this.models = models;
        this.quantities = quantities;
        inFormulas = models.inputs().variablesBehind(quantities.mentions());
        mayHideUses = models.problem().limitStateFunction().isPresent();
    }

    /** Notes that a gradient by u has been asked for, so that the chain rule costs nothing once it has come. */
    void expectGradient(StudyCache.Key key) {
        if (expectedGradients.size() == MAX_PLANS) {
            expectedGradients.clear();
        }
        expectedGradients.add(key);
    }

    double[] of(Quantity quantity, LimitState g, double[] design, double[] u) {
        ProblemAtDesign at = models.at(design);
        return quantities.cache.get(
                StudyCache.Key.of(StudyCache.Kind.DESIGN_GRADIENT, quantity, at, u), () -> compute(quantity, g, at, u));
    }

    private double[] compute(Quantity quantity, LimitState g, ProblemAtDesign at, double[] u) {
        double[] design = at.design();
        DesignDifferences own =
                differences.computeIfAbsent(quantity.name(), any -> new DesignDifferences(space, models, quantities));
        // The plan does not depend on pf, so that another pf finds the same calls.
        GradientPlan plan = plans.get(
                StudyCache.Key.of(StudyCache.Kind.DESIGN_GRADIENT, Quantity.of(quantity.name()), at, u),
                () -> plan(quantity, g, at, u, own));
        double[] unknown = Vectors.times(Double.NaN, design);
        List<double[]> parts = quantities.lockstep.run(List.of(
                () -> g.values(List.of(u)),
                () -> plan.usesGradient() ? shiftsAt(at).slopes(u, g.gradient(u)) : unknown,
                () -> plan.usesExact() ? direct(quantity, at, u) : unknown,
                () -> own.take(plan.stencil(), quantity, g, design, u)));
        double[] slopes = parts.get(3).clone();
        BitSet used = usedDirectly(at);
        for (int j = 0; j < slopes.length; j++) {
            double shifted = shiftsAt(at).moves(j) ? parts.get(1)[j] : 0;
            if (space.choices(j).isPresent()) {
                slopes[j] = 0;
            } else if (Double.isNaN(slopes[j])) {
                slopes[j] = shifted + (used.get(j) ? parts.get(2)[j] : 0);
            } else if (mayHideUses && !checked.get(j) && Double.isFinite(shifted) && slopes[j] != 0) {
                checked.set(j);
                confirmed.set(j, Math.abs(shifted - slopes[j]) <= CHAIN_RULE_TOLERANCE * Math.abs(slopes[j]));
            }
        }
        int[] lacking = IntStream.range(0, slopes.length)
                .filter(j -> !Double.isFinite(slopes[j]))
                .toArray();
        return lacking.length == 0
                ? slopes
                : Vectors.replace(
                        slopes,
                        lacking,
                        Vectors.select(own.take(own.plan(quantity, g, u, lacking), quantity, g, design, u), lacking));
    }

    private GradientPlan plan(Quantity quantity, LimitState g, ProblemAtDesign at, double[] u, DesignDifferences own) {
        BitSet used = usedDirectly(at);
        BitSet exact = quantities.exact.designVariables(quantities.formula(quantity), at);
        IntPredicate directIsKnown = j -> !used.get(j) || exact.get(j);
        // A gradient also pays where it lets the chain rule be confirmed for later designs.
        int[] saved = continuous()
                .filter(j -> shiftsAt(at).moves(j) && (directIsKnown.test(j) || (mayHideUses && !checked.get(j))))
                .toArray();
        boolean usesGradient = saved.length > 0 && gradientCost(quantity, at, u) <= own.cost(saved, u);
        IntPredicate isKnown =
                j -> directIsKnown.test(j) && (usesGradient || !shiftsAt(at).moves(j));
        return new GradientPlan(
                usesGradient,
                continuous().anyMatch(j -> used.get(j) && isKnown.test(j)),
                own.plan(quantity, g, u, continuous().filter(isKnown.negate()).toArray()));
    }

    private IntStream continuous() {
        return IntStream.range(0, space.names().size())
                .filter(j -> space.choices(j).isEmpty());
    }

    /** The calls that the gradient by u would add. */
    private int gradientCost(Quantity quantity, ProblemAtDesign at, double[] u) {
        StudyCache.Key key = StudyCache.Key.of(StudyCache.Kind.GRADIENT, quantity, at, u);
        if (expectedGradients.contains(key)
                || quantities.cache.get(key).isPresent()
                || quantities.exact.haveGradient(quantities.formula(quantity), at)) {
            return 0;
        }
        int[] all = IntStream.range(0, u.length).toArray();
        return quantities.sparsity(quantity).map(known -> known.calls(all, u)).orElse(u.length);
    }

    /** The variables that a formula or the model may use, apart from the distributions. */
    private BitSet usedDirectly(ProblemAtDesign at) {
        BitSet used = models.variablesRead();
        used.or(inFormulas);
        if (mayHideUses) {
            continuous()
                    .filter(j -> !confirmed.get(j) || !shiftsAt(at).moves(j))
                    .forEach(used::set);
        }
        return used;
    }

    private double[] direct(Quantity quantity, ProblemAtDesign at, double[] u) {
        double[] all = quantities.exact.at(
                quantity, quantities.formula(quantity), at, at.transformation().toPhysical(u));
        return Arrays.copyOfRange(all, u.length, all.length);
    }

    private DistributionShifts shiftsAt(ProblemAtDesign at) {
        return shifts.get(at.hash(), () -> {
            DistributionShifts found = new DistributionShifts(
                    space,
                    at.design(),
                    at.transformation(),
                    design -> models.unkept(design).transformation(),
                    pattern);
            pattern = found.pattern();
            return found;
        });
    }

    /** What one gradient is made of. */
    private record GradientPlan(boolean usesGradient, boolean usesExact, DesignDifferences.Stencil stencil) {}
}

package io.betapoint.coordinator.design;

import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of g by the design variables, at a fixed u.
 *
 * <p>Where a design variable only moves distributions, the chain rule gives its derivative from the gradient by u and
 * the shift of the physical point, with no model call. Any other takes a finite difference. Java code and a program's
 * templates may use a variable without the problem showing it, so for them the first chain-rule derivative is checked
 * against a finite difference.
 */
final class DesignGradients {
    /**
     * The relative difference up to which the chain rule counts as confirmed. It allows for the error of differences on
     * a rounded output; a direct use of the variable usually changes the derivative by far more.
     */
    private static final double CHAIN_RULE_TOLERANCE = 0.02;

    /**
     * Converts a step in standard deviations to a relative one, by assuming a typical coefficient of variation of 10%.
     */
    private static final double STDS_PER_VALUE = 10;

    /** A smaller relative step would change only the last two of the six digits that programs commonly print. */
    private static final double MIN_ROUNDED_STEP = 1e-4;

    /** At this relative step, a central difference has a truncation error of order 1e-3. */
    private static final double MAX_ROUNDED_STEP = 0.03;

    private final DesignSpace space;
    private final Function<double[], Transformation> transformations;
    private final boolean mayHideUses;
    private final boolean[] onlyMovesDistributions;
    private final Map<String, Double> steps = new HashMap<>();
    private final Map<List<Object>, Boolean> chainRuleHolds = new HashMap<>();
    private @Nullable DistributionShifts shifts;
    private double[] nearbyDesign = new double[0];
    private @Nullable Boolean exact;

    /**
     * Finds out which design variables only move distributions.
     *
     * @param combined the same problem, with every formula that is to be differentiated as a limit state
     */
    DesignGradients(
            Problem problem, Problem combined, DesignSpace space, Function<double[], Transformation> transformations) {
        this.space = space;
        this.transformations = transformations;
        mayHideUses =
                problem.model().isPresent() || problem.limitStateFunction().isPresent();
        List<Spec> formulas = new ArrayList<>();
        combined.model().ifPresent(formulas::add);
        combined.limitStateFormula().ifPresent(formulas::add);
        combined.system().ifPresent(system -> formulas.addAll(system.modes().values()));
        Map<String, Spec> definitions = new LinkedHashMap<>(problem.constants());
        definitions.putAll(problem.formulas());
        Set<String> direct = Mentions.needed(Spec.of(formulas), definitions).keySet();
        Set<String> moving =
                Mentions.needed(Spec.of(problem.variables()), definitions).keySet();
        onlyMovesDistributions = new boolean[space.names().size()];
        for (int j = 0; j < onlyMovesDistributions.length; j++) {
            String name = space.names().get(j);
            onlyMovesDistributions[j] = !direct.contains(name) && (!mayHideUses || moving.contains(name));
        }
    }

    /** Drops the cached transformations, since their distributions' services may be about to change. */
    void forget() {
        nearbyDesign = new double[0];
    }

    double[] of(String name, Function<double[], StudyLimitState> limitStates, double[] design, double[] u) {
        StudyLimitState g = limitStates.apply(design);
        double value = g.value(u);
        Optional<double[]> byU = gradientIfCheap(g, u);
        double step = g.precision(u) > 0 ? steps.computeIfAbsent(name, any -> roundedStep(g.step(u))) : 0;
        ToDoubleFunction<double[]> atFixedU = at -> limitStates.apply(at).value(u);
        double[] gradient = new double[design.length];
        Optional<double[]> shifted = byU.map(known -> shiftsAt(design).slopes(u, known));
        for (int j = 0; j < design.length; j++) {
            if (space.choices(j).isPresent()) {
                continue;
            }
            List<Object> pair = List.of(name, j);
            double chainRule = onlyMovesDistributions[j] && byU.isPresent() && chainRuleHolds.getOrDefault(pair, true)
                    ? shifted.orElseThrow()[j]
                    : Double.NaN;
            if (Double.isFinite(chainRule) && (!mayHideUses || chainRuleHolds.containsKey(pair))) {
                gradient[j] = chainRule;
                continue;
            }
            double[] beside = space.beside(design, j);
            gradient[j] = step > 0
                    ? space.central(atFixedU, design, j, step)
                    : (atFixedU.applyAsDouble(beside) - value) / (beside[j] - design[j]);
            if (Double.isFinite(chainRule) && gradient[j] != 0) {
                chainRuleHolds.put(
                        pair, Math.abs(chainRule - gradient[j]) <= CHAIN_RULE_TOLERANCE * Math.abs(gradient[j]));
            }
        }
        return gradient;
    }

    /** The relative step of a design variable for a model whose outputs are rounded. */
    private static double roundedStep(double inDeviations) {
        return Math.max(MIN_ROUNDED_STEP, Math.min(MAX_ROUNDED_STEP, inDeviations / STDS_PER_VALUE));
    }

    /** The gradient by u, if it is known, exact, or costs fewer calls than the differences that it saves. */
    private Optional<double[]> gradientIfCheap(StudyLimitState g, double[] u) {
        long saved = IntStream.range(0, onlyMovesDistributions.length)
                .filter(j -> onlyMovesDistributions[j])
                .count();
        Optional<double[]> known = g.knownGradient(u);
        if (known.isPresent() || saved == 0) {
            return known;
        }
        if (exact == null) {
            exact = g.hasExactGradient();
        }
        return exact || g.dimension() < saved ? Optional.of(g.gradient(u)) : known;
    }

    private DistributionShifts shiftsAt(double[] design) {
        if (shifts == null || !Arrays.equals(design, nearbyDesign)) {
            List<BitSet> earlier = shifts == null ? List.of() : shifts.pattern();
            shifts = new DistributionShifts(space, design, transformations.apply(design), transformations, earlier);
            nearbyDesign = design;
        }
        return shifts;
    }
}

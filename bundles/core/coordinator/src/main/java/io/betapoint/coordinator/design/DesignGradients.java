package io.betapoint.coordinator.design;

import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayList;
import java.util.Arrays;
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
 * Derivatives of g by the design, with u held. Where a variable only moves distributions, they follow from the gradient
 * by u and the movement of the physical point, at no call. Code, and a program's templates, may use a variable without
 * the problem saying so; there the first such derivative is checked against a call.
 */
final class DesignGradients {
    private static final double AGREEMENT = 0.02;

    private final DesignSpace space;
    private final Function<double[], Transformation> transforms;
    private final boolean opaque;
    private final boolean[] movesOnly;
    private final Map<String, Double> steps = new HashMap<>();
    private final Map<List<Object>, Boolean> checked = new HashMap<>();
    private final Map<Integer, Transformation> near = new HashMap<>();
    private double[] nearWhat = new double[0];
    private @Nullable Boolean exact;

    /** Takes the problem a second time, with all formulas that are to be differentiated as its limit states. */
    DesignGradients(
            Problem problem, Problem together, DesignSpace space, Function<double[], Transformation> transforms) {
        this.space = space;
        this.transforms = transforms;
        opaque = problem.model().isPresent() || problem.limitStateFunction().isPresent();
        List<Spec> formulas = new ArrayList<>();
        together.model().ifPresent(formulas::add);
        together.limitStateFormula().ifPresent(formulas::add);
        together.system().ifPresent(system -> formulas.addAll(system.modes().values()));
        Map<String, Spec> definitions = new LinkedHashMap<>(problem.constants());
        definitions.putAll(problem.formulas());
        Set<String> direct = Mentions.needed(Spec.of(formulas), definitions).keySet();
        Set<String> moving =
                Mentions.needed(Spec.of(problem.variables()), definitions).keySet();
        movesOnly = new boolean[space.names().size()];
        for (int j = 0; j < movesOnly.length; j++) {
            String name = space.names().get(j);
            movesOnly[j] = !direct.contains(name) && (!opaque || moving.contains(name));
        }
    }

    /** Lets go of the distributions, whose services may be about to change. */
    void forget() {
        near.clear();
    }

    double[] of(String name, Function<double[], StudyLimitState> limitStates, double[] design, double[] u) {
        StudyLimitState g = limitStates.apply(design);
        double value = g.value(u);
        Optional<double[]> byU = gradientIfCheap(g, u);
        double step = g.precision(u) > 0 ? steps.computeIfAbsent(name, any -> roundedStep(g.step(u))) : 0;
        ToDoubleFunction<double[]> held = at -> limitStates.apply(at).value(u);
        double[] gradient = new double[design.length];
        for (int j = 0; j < design.length; j++) {
            List<Object> pair = List.of(name, j);
            double chained = movesOnly[j] && byU.isPresent() && checked.getOrDefault(pair, true)
                    ? chained(byU.get(), design, u, j)
                    : Double.NaN;
            if (Double.isFinite(chained) && (!opaque || checked.containsKey(pair))) {
                gradient[j] = chained;
                continue;
            }
            double[] beside = space.beside(design, j);
            gradient[j] = step > 0
                    ? space.central(held, design, j, step)
                    : (held.applyAsDouble(beside) - value) / (beside[j] - design[j]);
            if (Double.isFinite(chained) && gradient[j] != 0) {
                checked.put(pair, Math.abs(chained - gradient[j]) <= AGREEMENT * Math.abs(gradient[j]));
            }
        }
        return gradient;
    }

    /** A standard deviation is taken to be a tenth of a value. */
    private static double roundedStep(double inDeviations) {
        return Math.max(1e-4, Math.min(0.03, inDeviations / 10));
    }

    private Optional<double[]> gradientIfCheap(StudyLimitState g, double[] u) {
        long saved =
                IntStream.range(0, movesOnly.length).filter(j -> movesOnly[j]).count();
        Optional<double[]> known = g.knownGradient(u);
        if (known.isPresent() || saved == 0) {
            return known;
        }
        if (exact == null) {
            exact = g.hasExactGradient();
        }
        return exact || g.dimension() < saved ? Optional.of(g.gradient(u)) : known;
    }

    private double chained(double[] byU, double[] design, double[] u, int j) {
        if (!Arrays.equals(design, nearWhat)) {
            near.clear();
            nearWhat = design;
        }
        double[] beside = space.beside(design, j);
        Transformation here = near.computeIfAbsent(-1, any -> transforms.apply(design));

        double[] moved =
                near.computeIfAbsent(j, any -> transforms.apply(beside)).toPhysical(u);
        return here.firstOrderChange(u, byU, moved) / (beside[j] - design[j]);
    }
}

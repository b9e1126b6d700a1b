package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Mentions;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.model.PfFormulas;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * An objective or a constraint that needs no model call. It is compiled once, with the design and pf as its inputs.
 * Where that is not possible, or gives no number, it is evaluated as a constant and differentiated by differences.
 */
final class DesignFormula {
    /** A formula of pf is checked here, since it may have no value at 0. */
    private static final double TYPICAL_PF = 1e-3;

    private final Spec formula;
    private final Map<String, Spec> parts;
    private final boolean usesPf;
    private final DesignSpace space;
    private final DesignInputs inputs;
    private final Optional<Model> compiled;

    DesignFormula(Problem problem, Spec formula, boolean usesPf, DesignSpace space, DesignInputs inputs) {
        this.formula = formula;
        this.parts = Mentions.needed(formula, problem.formulas());
        this.usesPf = usesPf;
        this.space = space;
        this.inputs = inputs;
        Names.Builder names = Names.builder().addAll(inputs.names());
        if (usesPf) {
            names.scalar(PfFormulas.PF);
        }
        compiled =
                formula.isNumber() ? Optional.empty() : inputs.compile(names.build(), parts, Map.of("value", formula));
    }

    /** Throws a {@link BadInputException} if the formula is wrong, or uses a random variable or the model. */
    void check() {
        if (compiled.isEmpty()) {
            value(space.start(), TYPICAL_PF);
        }
    }

    /** Throws a {@link BadInputException} if the formula has no value. */
    double value(double[] design, double pf) {
        double value = compiled.isEmpty() ? Double.NaN : SinglePoints.outputs(compiled.get(), point(design, pf))[0];
        if (Double.isFinite(value)) {
            return value;
        }
        Map<String, Spec> definitions = new LinkedHashMap<>();
        if (usesPf) {
            definitions.put(PfFormulas.PF, Spec.of(pf));
        }
        definitions.putAll(parts);
        definitions.put(formula.toString(), formula);
        return Objects.requireNonNull(
                inputs.constants(design, definitions).values().get(formula.toString()));
    }

    double[] gradient(double[] design, double pf) {
        // A formula can have a derivative where it has no value, as log(x) has at x < 0.
        value(design, pf);
        double[] slopes = compiled.flatMap(model -> model.ability(Differentiable.class))
                .map(exact -> exact.gradient(point(design, pf), new double[] {1}))
                .map(all -> inputs.toDesign(
                        design, Arrays.copyOf(all, inputs.names().size())))
                .orElseGet(() -> Vectors.times(Double.NaN, design));
        for (int j = 0; j < slopes.length; j++) {
            if (space.choices(j).isPresent()) {
                slopes[j] = 0;
            } else if (!Double.isFinite(slopes[j])) {
                slopes[j] = space.central(at -> value(at, pf), design, j);
            }
        }
        return slopes;
    }

    private double[] point(double[] design, double pf) {
        return usesPf ? SinglePoints.joined(inputs.values(design), new double[] {pf}) : inputs.values(design);
    }
}

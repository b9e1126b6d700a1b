package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Mentions;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.evaluation.PointHash;
import io.betapoint.coordinator.model.PfFormulas;
import io.betapoint.coordinator.registry.BoundServices;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The formula of one {@link Quantity}. Its inputs are the random variables, the model's outputs, pf and, if it can be
 * compiled once for all designs, the {@link DesignInputs}. It is apart from the others, which may have no value where
 * it has one.
 */
final class QuantityFormula {
    /** Differences of the design come back to each of their designs once, for the replay. */
    private static final int MAX_COMPILED_DESIGNS = 64;

    private final Map<String, Spec> parts;
    private final Map<String, Spec> output;
    private final Names withoutDesign;
    private final boolean usesPf;
    private final Supplier<BoundServices> services;
    private final Optional<Model> forAllDesigns;
    private final RecentlyUsed<PointHash, Model> byDesign = new RecentlyUsed<>(MAX_COMPILED_DESIGNS);

    QuantityFormula(Spec formula, boolean usesPf, DesignModels models, Supplier<BoundServices> services) {
        this.usesPf = usesPf;
        this.services = services;
        parts = Mentions.needed(formula, definitions(models.problem()));
        output = Map.of("value", formula);
        Names.Builder names = Names.builder().addAll(models.variables()).addAll(models.outputs());
        if (usesPf) {
            names.scalar(PfFormulas.PF);
        }
        withoutDesign = names.build();
        forAllDesigns =
                models.inputs().compile(names.addAll(models.inputs().names()).build(), parts, output);
    }

    /** The named formulas, and then the named limit states. */
    static Map<String, Spec> definitions(Problem problem) {
        Map<String, Spec> definitions = new LinkedHashMap<>(problem.formulas());
        problem.system().ifPresent(system -> definitions.putAll(system.modes()));
        return definitions;
    }

    /** Whether the last inputs are the {@link DesignInputs}. */
    boolean takesDesign() {
        return forAllDesigns.isPresent();
    }

    /** Throws a {@link BadInputException} if the formula is wrong, at least at this design. */
    Model at(ProblemAtDesign at) {
        return forAllDesigns.orElseGet(() -> byDesign.get(
                at.hash(),
                () -> services.get()
                        .language()
                        .call(language ->
                                language.compile(withoutDesign, at.constants().values(), parts, output))));
    }

    /** The inputs that follow the model's outputs. */
    double[] lastInputs(ProblemAtDesign at, double pf) {
        return SinglePoints.joined(
                usesPf ? new double[] {pf} : new double[0], takesDesign() ? at.inputValues() : new double[0]);
    }
}

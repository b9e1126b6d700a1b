package io.betapoint.coordinator.evaluation;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.model.JavaCalls;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The noise that has been measured in each output of a model in this process. An analysis or a design study keeps one,
 * so that each output is probed once. Any thread may use it.
 */
public final class ModelNoise {
    private final boolean measurable;
    private final Map<List<String>, Double> errors;
    private final String quantity;

    private ModelNoise(boolean measurable, Map<List<String>, Double> errors, String quantity) {
        this.measurable = measurable;
        this.errors = errors;
        this.quantity = quantity;
    }

    /**
     * Formulas are exact, and so is a provider's model that has exact derivatives, such as a structure. A stated
     * precision or step is taken as it is.
     */
    public static ModelNoise of(Problem problem, Model model, Analysis analysis) {
        boolean exact = ModelCaller.isFormula(problem)
                || (model.ability(Differentiable.class).isPresent()
                        && model.ability(JavaCalls.class).isEmpty());
        boolean stated = analysis.setting("precision").isPresent()
                || analysis.setting("step").isPresent();
        return new ModelNoise(!exact && !stated, new ConcurrentHashMap<>(), "");
    }

    static ModelNoise none() {
        return new ModelNoise(false, Map.of(), "");
    }

    /** The same record, for a model whose first output is this limit state or objective of a study. */
    public ModelNoise forQuantity(String name) {
        return new ModelNoise(measurable, errors, name);
    }

    public boolean isMeasurable() {
        return measurable;
    }

    /** Whether any output has proved noisy. */
    public boolean wasFound() {
        return errors.values().stream().anyMatch(error -> error > 0);
    }

    /** The most by which a value of an output may be off. Empty if that is yet to be measured. */
    OptionalDouble error(Model model, int output) {
        Double error = measurable ? errors.get(key(model, output)) : Double.valueOf(0);
        return error == null ? OptionalDouble.empty() : OptionalDouble.of(error);
    }

    void record(Model model, int output, double error) {
        errors.putIfAbsent(key(model, output), error);
    }

    private List<String> key(Model model, int output) {
        return List.of(quantity, output == 0 ? "" : model.outputs().get(output));
    }
}

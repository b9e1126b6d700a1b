package io.betapoint.coordinator.design;

import io.betapoint.api.Names;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.coordinator.execution.JournaledModel;
import java.util.Optional;

/**
 * Formulas whose evaluations count as calls of a study. They are evaluated in place, since that is faster than looking
 * their outputs up, and the study only learns the points.
 */
record CountedFormulas(Model formulas, JournaledModel counted) implements Model {
    /** What is counted where the problem is only formulas. */
    static final Model NO_OUTPUTS = new Model() {
        @Override
        public Names outputs() {
            return Names.of();
        }

        @Override
        public Evaluator evaluator(int capacity) {
            return (x, none) -> {};
        }
    };

    @Override
    public Names outputs() {
        return formulas.outputs();
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return formulas.evaluator(capacity);
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return type == JournaledModel.class ? Optional.of(type.cast(counted)) : formulas.ability(type);
    }

    @Override
    public Optional<String> explain(double[] x) {
        return formulas.explain(x);
    }
}

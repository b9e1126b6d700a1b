package io.betapoint.coordinator;

import io.betapoint.api.method.Composition;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Thresholds;
import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Evaluator;
import io.betapoint.coordinator.model.OuterFormulas;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Offers {@link Thresholds} to the analyses of a sweep, and carries a method's answers from one to the next. */
final class SharedAnswers {
    private final List<Map<String, Double>> constants;
    private final Map<Integer, Estimate> answers = new HashMap<>();

    SharedAnswers(List<Map<String, Double>> constants) {
        this.constants = constants;
    }

    /** The view of g(u) for the analysis at this index. */
    UnaryOperator<LimitState> view(int index) {
        return g -> g.ability(AffineModel.class).isPresent()
                        && g.ability(Composition.class).orElse(null) instanceof OuterFormulas formulas
                ? new View(g, new Offer(formulas, index))
                : g;
    }

    private final class Offer implements Thresholds {
        private final OuterFormulas formulas;
        private final int index;

        Offer(OuterFormulas formulas, int index) {
            this.formulas = formulas;
            this.index = index;
        }

        @Override
        public List<Composition> remaining() {
            return constants.stream().skip(index).map(formulas::at).toList();
        }

        @Override
        public void answer(List<Estimate> estimates) {
            for (int k = 0; k < estimates.size(); k++) {
                answers.put(index + k, estimates.get(k));
            }
        }

        @Override
        public Optional<Estimate> answered() {
            return Optional.ofNullable(answers.get(index));
        }
    }

    private record View(LimitState g, Thresholds thresholds) implements LimitState {
        @Override
        public int dimension() {
            return g.dimension();
        }

        @Override
        public double[] values(List<double[]> points) {
            return g.values(points);
        }

        @Override
        public double[] gradient(double[] u, int[] variables) {
            return g.gradient(u, variables);
        }

        @Override
        public double[][] hessian(double[] u, int[] variables) {
            return g.hessian(u, variables);
        }

        @Override
        public Evaluator evaluator(int capacity) {
            return g.evaluator(capacity);
        }

        @Override
        public double[] start() {
            return g.start();
        }

        @Override
        public <T> Optional<T> ability(Class<T> type) {
            return type == Thresholds.class ? Optional.of(type.cast(thresholds)) : g.ability(type);
        }
    }
}

package io.betapoint.coordinator.analysis;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Composition;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Thresholds;
import io.betapoint.api.model.AffineModel;
import io.betapoint.coordinator.model.OuterFormulas;
import io.betapoint.coordinator.model.ScopeReads;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Gives the analyses of a sweep the {@link Thresholds} ability, and keeps the estimates that the first makes for the
 * later ones.
 */
final class SweepEstimates {
    private final List<Map<String, Double>> constants;
    private final Set<String> changing;
    private final Map<Integer, Estimate> answers = new HashMap<>();

    SweepEstimates(List<Map<String, Double>> constants, Set<String> changing) {
        this.constants = constants;
        this.changing = changing;
    }

    /** The view of g(u) for the analysis at this index. */
    UnaryOperator<LimitState> view(int index) {
        return g -> g.ability(AffineModel.class).isPresent()
                        && !readsChangingConstant(g)
                        && g.ability(Composition.class).orElse(null) instanceof OuterFormulas formulas
                ? withThresholds(new SweepThresholds(g, formulas, index), g)
                : g;
    }

    /** A provider may read a constant that its settings do not name, even in the middle of a call. */
    private boolean readsChangingConstant(LimitState g) {
        return g.ability(ScopeReads.class)
                .filter(reads -> reads.readAnyOf(changing))
                .isPresent();
    }

    private final class SweepThresholds implements Thresholds {
        private final LimitState g;
        private final OuterFormulas formulas;
        private final int index;
        private final int earlierWarnings;

        SweepThresholds(LimitState g, OuterFormulas formulas, int index) {
            this.g = g;
            this.formulas = formulas;
            this.index = index;
            earlierWarnings = formulas.variables().warnings().size();
        }

        @Override
        public List<Composition> remaining() {
            return constants.stream().skip(index).map(formulas::at).toList();
        }

        @Override
        public void answer(List<Estimate> estimates) {
            if (readsChangingConstant(g)) {
                return;
            }
            // The later analyses never run their model, so they get the warnings that this analysis's model has given.
            List<Warning> warnings = formulas.variables().warnings();
            for (int k = 1; k < estimates.size(); k++) {
                Estimate.Builder answer = estimates.get(k).toBuilder();
                warnings.stream().skip(earlierWarnings).forEach(answer::warning);
                answers.put(index + k, answer.build());
            }
        }

        @Override
        public Optional<Estimate> answered() {
            return Optional.ofNullable(answers.get(index));
        }
    }

    /** Uses a proxy so that every other method reaches g's own implementation, and never the interface's default. */
    private static LimitState withThresholds(Thresholds thresholds, LimitState g) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().equals("ability") && arguments[0] == Thresholds.class) {
                return Optional.of(thresholds);
            }
            try {
                return method.invoke(g, arguments);
            } catch (InvocationTargetException e) {
                throw Objects.requireNonNullElse(e.getCause(), e);
            }
        };
        return (LimitState)
                Proxy.newProxyInstance(LimitState.class.getClassLoader(), new Class<?>[] {LimitState.class}, handler);
    }
}

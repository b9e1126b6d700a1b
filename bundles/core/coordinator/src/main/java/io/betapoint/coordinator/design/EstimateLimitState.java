package io.betapoint.coordinator.design;

import io.betapoint.algorithms.designpoint.ForwardingLimitState;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.Optional;

/** g as the method of one estimate gets it: with the start that was asked for, and the gradients that the study has. */
final class EstimateLimitState extends ForwardingLimitState {
    private final double[] start;
    private final Optional<KnownGradients> known;

    /** @param known empty for several limit states together */
    EstimateLimitState(LimitState g, double[] start, Optional<KnownGradients> known) {
        super(g);
        this.start = start;
        this.known = known;
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        if (known.isEmpty()) {
            return g.gradient(u, variables);
        }
        StudyCache.Key key = StudyCache.Key.of(
                StudyCache.Kind.GRADIENT, known.get().quantity(), known.get().at(), u);
        return known.get()
                .ofStudy()
                .get(key)
                .map(whole -> Vectors.select(whole, variables))
                .orElseGet(() -> {
                    double[] gradient = g.gradient(u, variables);
                    if (variables.length == dimension()) {
                        known.get().found().put(key, Vectors.replace(gradient, variables, gradient));
                    }
                    return gradient;
                });
    }

    /** The limit states of a system start where it does. */
    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return type == Modes.class && known.isEmpty() && Vectors.norm(start) > 0
                ? g.ability(Modes.class).map(modes -> type.cast(new StartedModes(modes)))
                : g.ability(type);
    }

    /**
     * The gradients of one limit state at one design.
     *
     * @param ofStudy only read, since other estimates may be running
     * @param found takes those of this estimate
     */
    record KnownGradients(Quantity quantity, ProblemAtDesign at, StudyCache ofStudy, StudyCache found) {}

    private final class StartedModes implements Modes {
        private final Modes modes;

        StartedModes(Modes modes) {
            this.modes = modes;
        }

        @Override
        public List<String> names() {
            return modes.names();
        }

        @Override
        public List<List<Integer>> cutSets() {
            return modes.cutSets();
        }

        @Override
        public LimitState mode(int index) {
            return new EstimateLimitState(modes.mode(index), start, Optional.empty());
        }
    }
}

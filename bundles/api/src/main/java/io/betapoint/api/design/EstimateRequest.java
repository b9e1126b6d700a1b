package io.betapoint.api.design;

import io.betapoint.api.Analysis;
import java.util.List;

/** One estimate of a probability of failure that a {@link Study} is to make. Immutable. */
public final class EstimateRequest {
    private final List<String> limitStates;
    private final Analysis changes;
    private final double[] start;

    private EstimateRequest(List<String> limitStates, Analysis changes, double[] start) {
        this.limitStates = List.copyOf(limitStates);
        this.changes = changes;
        this.start = start.clone();
    }

    /**
     * For one limit state, or for several in series.
     *
     * @param changes what is to differ from the study's analysis. A method named here drops the study's reduction
     * @param start where a search for the design point starts
     */
    public static EstimateRequest of(List<String> limitStates, Analysis changes, double[] start) {
        if (limitStates.isEmpty()) {
            throw new IllegalArgumentException("an estimate needs a limit state");
        }
        return new EstimateRequest(limitStates, changes, start);
    }

    /** For all limit states, as the problem's system combines them. */
    public static EstimateRequest ofSystem(Analysis changes, double[] start) {
        return new EstimateRequest(List.of(), changes, start);
    }

    /** Empty for the problem's own system. */
    public List<String> limitStates() {
        return limitStates;
    }

    public Analysis changes() {
        return changes;
    }

    public double[] start() {
        return start.clone();
    }
}

package io.betapoint.coordinator.evaluation;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import java.util.List;

/** The modes of a system as a list of limit states. */
public record SystemModes(List<String> names, List<List<Integer>> cutSets, List<LimitState> modes) implements Modes {
    @Override
    public LimitState mode(int index) {
        return modes.get(index);
    }
}

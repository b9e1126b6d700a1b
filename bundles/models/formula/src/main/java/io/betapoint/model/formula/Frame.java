package io.betapoint.model.formula;

import io.betapoint.api.model.Block;
import java.util.List;

/** The memory in which one thread runs a plan. */
final class Frame {
    final Interpreter interpreter = new Interpreter();
    final double[][] rows = new double[Planner.MOST_TERMS][];
    final double[] scalars = new double[Planner.MOST_TERMS];
    final double[][] scratch;
    Block inputs = Block.of(0, 0);

    Frame(int scratchRows, int capacity) {
        scratch = new double[scratchRows][capacity];
    }

    void run(List<Step> steps) {
        for (int k = 0; k < steps.size(); k++) {
            steps.get(k).run(this);
        }
    }
}

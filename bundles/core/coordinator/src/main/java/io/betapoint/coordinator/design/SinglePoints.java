package io.betapoint.coordinator.design;

import io.betapoint.api.model.Block;
import io.betapoint.api.model.Model;
import java.util.Arrays;

/** Evaluates a model at one point. */
final class SinglePoints {
    private SinglePoints() {}

    static double[] outputs(Model model, double[] inputs) {
        Block point = Block.of(inputs.length, 1);
        point.setPoint(0, inputs);
        Block outputs = Block.of(model.outputs().size(), 1);
        model.evaluator(1).evaluate(point, outputs);
        return outputs.point(0);
    }

    /** Several vectors as one. */
    static double[] joined(double[]... parts) {
        double[] all = new double[0];
        for (double[] part : parts) {
            all = Arrays.copyOf(all, all.length + part.length);
            System.arraycopy(part, 0, all, all.length - part.length, part.length);
        }
        return all;
    }
}

package io.betapoint.model.structure;

import io.betapoint.api.Spec;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every number that describes a structure, as a vector of slots that is a function of the random variables. */
final class Parameters {
    static final int ZERO = 0;
    static final int ONE = 1;

    private final List<Spec> sources;
    private final double[] constants;
    private final int[] variableSlots;
    private final int[] variables;
    private final int[] formulaSlots;
    private final Model formulas;
    private final BitSet varying = new BitSet();

    /**
     * Joins the three kinds of slot.
     *
     * @param variables from a slot to the variable that fills it as it is
     * @param formulaSlots the slot that each output of {@code formulas} fills
     */
    Parameters(
            List<Spec> sources,
            double[] constants,
            Map<Integer, Integer> variables,
            List<Integer> formulaSlots,
            Model formulas) {
        this.sources = List.copyOf(sources);
        this.constants = constants;
        this.variableSlots = variables.keySet().stream().mapToInt(slot -> slot).toArray();
        this.variables = variables.values().stream().mapToInt(index -> index).toArray();
        this.formulaSlots = formulaSlots.stream().mapToInt(slot -> slot).toArray();
        this.formulas = formulas;
        variables.keySet().forEach(varying::set);
        formulaSlots.forEach(varying::set);
    }

    /** A new vector with the constants filled in, and zero elsewhere. */
    double[] constants() {
        return constants.clone();
    }

    boolean varies(int slot) {
        return varying.get(slot);
    }

    Spec source(int slot) {
        return sources.get(slot);
    }

    Samples samples(int capacity) {
        return new Samples(capacity);
    }

    void fill(double[] x, double[] values) {
        Block point = Block.of(x.length, 1);
        point.setPoint(0, x);
        Samples samples = samples(1);
        samples.evaluate(point);
        samples.fill(0, values);
    }

    boolean differentiable() {
        return formulas.ability(Differentiable.class).isPresent();
    }

    /** Turns derivatives by the slots into derivatives by the variables. */
    double[] chain(double[] x, double[] bySlot) {
        double[] weights =
                Arrays.stream(formulaSlots).mapToDouble(slot -> bySlot[slot]).toArray();
        double[] gradient = formulas.ability(Differentiable.class).orElseThrow().gradient(x, weights);
        for (int k = 0; k < variables.length; k++) {
            gradient[variables[k]] += bySlot[variableSlots[k]];
        }
        return gradient;
    }

    /** Why a formula is NaN at x, if one is. */
    Optional<String> explain(double[] x) {
        return formulas.explain(x);
    }

    void close() {
        formulas.close();
    }

    /** The varying slots over a block of points, for one thread. */
    final class Samples {
        private final Evaluator evaluator;
        private final Block computed;
        private final double[][] rows = new double[variables.length][];

        private Samples(int capacity) {
            evaluator = formulas.evaluator(capacity);
            computed = Block.of(formulaSlots.length, capacity);
        }

        void evaluate(Block x) {
            computed.resize(x.size());
            evaluator.evaluate(x, computed);
            for (int k = 0; k < rows.length; k++) {
                rows[k] = x.row(variables[k]);
            }
        }

        /** Writes one point's varying slots, and leaves the constants. */
        void fill(int sample, double[] values) {
            for (int k = 0; k < rows.length; k++) {
                values[variableSlots[k]] = rows[k][sample];
            }
            for (int k = 0; k < formulaSlots.length; k++) {
                values[formulaSlots[k]] = computed.row(k)[sample];
            }
        }
    }
}

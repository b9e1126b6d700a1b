package io.betapoint.model.structure;

import io.betapoint.api.Spec;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Every number that describes a structure, as a vector of slots that is a function of the random variables. The inputs
 * of its formulas are the variables, and then the value of each field at each of its sites.
 */
final class Parameters {
    static final int ZERO = 0;
    static final int ONE = 1;

    private final List<Spec> sources;
    private final double[] constants;
    private final int variables;
    private final RandomField.At[] fieldValues;
    private final int[] formulaSlots;
    private final Model formulas;

    /** For each slot, its row among the inputs and then the formulas' outputs; or -1 for a constant. */
    private final int[] origins;

    private final int[] varying;

    /**
     * Joins the three kinds of slot.
     *
     * @param copies from a slot to the input that fills it as it is
     * @param formulaSlots the slot that each output of {@code formulas} fills
     */
    Parameters(
            List<Spec> sources,
            double[] constants,
            int variables,
            List<RandomField> fields,
            Map<Integer, Integer> copies,
            List<Integer> formulaSlots,
            Model formulas) {
        this.sources = List.copyOf(sources);
        this.constants = constants;
        this.variables = variables;
        this.fieldValues = fields.stream()
                .flatMap(field -> IntStream.range(0, field.sites()).mapToObj(site -> new RandomField.At(field, site)))
                .toArray(RandomField.At[]::new);
        this.formulaSlots = formulaSlots.stream().mapToInt(slot -> slot).toArray();
        this.formulas = formulas;
        origins = new int[constants.length];
        Arrays.setAll(origins, slot -> copies.getOrDefault(slot, -1));
        for (int k = 0; k < this.formulaSlots.length; k++) {
            origins[this.formulaSlots[k]] = inputs() + k;
        }
        varying = IntStream.range(0, origins.length).filter(this::varies).toArray();
    }

    private int inputs() {
        return variables + fieldValues.length;
    }

    int variables() {
        return variables;
    }

    /** A new vector with the constants filled in, and NaN elsewhere. */
    double[] constants() {
        return constants.clone();
    }

    double constant(int slot) {
        return constants[slot];
    }

    boolean varies(int slot) {
        return origins[slot] >= 0;
    }

    int[] varying() {
        return varying.clone();
    }

    /** The field and site, where a slot is a field's value as it is. */
    Optional<RandomField.At> field(int slot) {
        int index = origins[slot] - variables;
        return index >= 0 && index < fieldValues.length ? Optional.of(fieldValues[index]) : Optional.empty();
    }

    Spec source(int slot) {
        return sources.get(slot);
    }

    Samples samples(int capacity) {
        return new Samples(capacity);
    }

    void fill(double[] x, double[] values) {
        samplesAt(x).fill(0, values);
    }

    private Samples samplesAt(double[] x) {
        Block point = Block.of(x.length, 1);
        point.setPoint(0, x);
        Samples samples = samples(1);
        samples.at(point);
        return samples;
    }

    private double[] inputsAt(double[] x) {
        return fieldValues.length == 0 ? x : samplesAt(x).inputs().point(0);
    }

    boolean differentiable() {
        return formulas.ability(Differentiable.class).isPresent();
    }

    /** Turns derivatives by the slots into derivatives by the variables. */
    double[] chain(double[] x, double[] bySlot) {
        double[] inputs = inputsAt(x);
        double[] gradient = formulas.ability(Differentiable.class)
                .orElseThrow()
                .gradient(inputs, Vectors.select(bySlot, formulaSlots));
        for (int slot : varying) {
            if (origins[slot] < inputs.length) {
                gradient[origins[slot]] += bySlot[slot];
            }
        }
        for (int k = 0; k < fieldValues.length; k++) {
            fieldValues[k]
                    .field()
                    .chain(fieldValues[k].site(), inputs[variables + k], gradient[variables + k], gradient);
        }
        return Arrays.copyOf(gradient, variables);
    }

    /** Why a formula is NaN at x, if one is. */
    Optional<String> explain(double[] x) {
        return formulas.explain(inputsAt(x));
    }

    void close() {
        formulas.close();
    }

    /** The varying slots over a block of points, for one thread. A row is computed when it is first asked for. */
    final class Samples {
        private final int capacity;
        private final Evaluator evaluator;
        private final Block computed;
        private final double[][] rows = new double[Parameters.this.inputs() + formulaSlots.length][];
        private final BitSet fresh = new BitSet();
        private boolean complete;
        private int size;

        private Samples(int capacity) {
            this.capacity = capacity;
            evaluator = formulas.evaluator(capacity);
            computed = Block.of(formulaSlots.length, capacity);
            for (int k = 0; k < formulaSlots.length; k++) {
                rows[Parameters.this.inputs() + k] = computed.row(k);
            }
        }

        /** Moves to a block whose first rows are the variables. */
        void at(Block x) {
            for (int k = 0; k < variables; k++) {
                rows[k] = x.row(k);
            }
            size = x.size();
            fresh.clear();
            complete = false;
        }

        int size() {
            return size;
        }

        double[] variable(int index) {
            return rows[index];
        }

        double[] row(int slot) {
            int origin = origins[slot];
            if (origin >= Parameters.this.inputs()) {
                complete();
            } else if (origin >= variables) {
                refresh(origin - variables);
            }
            return rows[origin];
        }

        boolean isSurelyPositive(RandomField field) {
            return field.isSurelyPositive(rows, size);
        }

        /** Writes one point's varying slots, and leaves the constants. */
        void fill(int sample, double[] values) {
            complete();
            for (int slot : varying) {
                values[slot] = rows[origins[slot]][sample];
            }
        }

        private void refresh(int index) {
            if (!fresh.get(index)) {
                if (rows[variables + index] == null) {
                    rows[variables + index] = new double[capacity];
                }
                fieldValues[index].field().evaluate(fieldValues[index].site(), rows, rows[variables + index], size);
                fresh.set(index);
            }
        }

        private Block inputs() {
            for (int index = 0; index < fieldValues.length; index++) {
                refresh(index);
            }
            return Block.over(Arrays.copyOf(rows, Parameters.this.inputs()), size);
        }

        private void complete() {
            if (!complete) {
                computed.resize(size);
                evaluator.evaluate(inputs(), computed);
                complete = true;
            }
        }
    }
}

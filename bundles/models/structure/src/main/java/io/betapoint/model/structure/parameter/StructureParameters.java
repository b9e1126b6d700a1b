package io.betapoint.model.structure.parameter;

import io.betapoint.api.Spec;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.model.structure.field.RandomField;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Maps the random variables to the vector of all numbers that describe a structure: coordinates, section properties and
 * loads. An index in that vector is called a slot, and equal formulas share one.
 *
 * <p>A slot is a constant, a copy of an input, or the output of a compiled formula. The inputs are the variables,
 * followed by the value of each random field at each of its sites.
 */
public final class StructureParameters {
    /** The first two slots always hold the constants 0 and 1. */
    public static final int ZERO = 0;

    public static final int ONE = 1;

    private final List<Spec> sources;
    private final double[] constants;
    private final int variables;
    private final RandomField.At[] fieldValues;
    private final int[] formulaSlots;
    private final Model formulas;

    /** Gives each slot's row among the inputs followed by the formulas' outputs, or -1 for a constant. */
    private final int[] origins;

    private final int[] varying;

    /**
     * Combines the constants, the copies and the formulas.
     *
     * @param copies the input that each copied slot takes its value from
     * @param formulaSlots the slot that each output of {@code formulas} fills
     */
    public StructureParameters(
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

    public int variables() {
        return variables;
    }

    /** Returns a new vector of the slots, with the constants filled in and NaN elsewhere. */
    public double[] constants() {
        return constants.clone();
    }

    double constant(int slot) {
        return constants[slot];
    }

    public boolean varies(int slot) {
        return origins[slot] >= 0;
    }

    int[] varying() {
        return varying.clone();
    }

    /** Returns the field and the site, if the slot is a plain copy of a random field's value. */
    public Optional<RandomField.At> field(int slot) {
        int index = origins[slot] - variables;
        return index >= 0 && index < fieldValues.length ? Optional.of(fieldValues[index]) : Optional.empty();
    }

    Spec source(int slot) {
        return sources.get(slot);
    }

    public Samples samples(int capacity) {
        return new Samples(capacity);
    }

    /** Writes the random slots at the point x into {@code values}, and leaves the constants. */
    public void fill(double[] x, double[] values) {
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

    public boolean differentiable() {
        return formulas.ability(Differentiable.class).isPresent();
    }

    /** Turns derivatives by the slots into derivatives by the variables, through the formulas and the fields. */
    public double[] chainRule(double[] x, double[] bySlot) {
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
                    .chainRule(fieldValues[k].site(), inputs[variables + k], gradient[variables + k], gradient);
        }
        return Arrays.copyOf(gradient, variables);
    }

    /** Explains why a formula is NaN at x, if one is. */
    public Optional<String> explain(double[] x) {
        return formulas.explain(inputsAt(x));
    }

    public void close() {
        formulas.close();
    }

    /** Evaluates the random slots over a block of points, each row on first use. An instance belongs to one thread. */
    public final class Samples {
        private final int capacity;
        private final Evaluator evaluator;
        private final Block computed;
        private final double[][] rows = new double[StructureParameters.this.inputs() + formulaSlots.length][];
        private final BitSet fieldRowsReady = new BitSet();
        private boolean formulasReady;
        private int size;

        private Samples(int capacity) {
            this.capacity = capacity;
            evaluator = formulas.evaluator(capacity);
            computed = Block.of(formulaSlots.length, capacity);
            for (int k = 0; k < formulaSlots.length; k++) {
                rows[StructureParameters.this.inputs() + k] = computed.row(k);
            }
        }

        /** Selects the block to evaluate, whose first rows are the variables. */
        public void at(Block x) {
            for (int k = 0; k < variables; k++) {
                rows[k] = x.row(k);
            }
            size = x.size();
            fieldRowsReady.clear();
            formulasReady = false;
        }

        public int size() {
            return size;
        }

        public double[] variable(int index) {
            return rows[index];
        }

        public double[] row(int slot) {
            int origin = origins[slot];
            if (origin >= StructureParameters.this.inputs()) {
                evaluateFormulas();
            } else if (origin >= variables) {
                evaluateField(origin - variables);
            }
            return rows[origin];
        }

        boolean isProvenPositive(RandomField field) {
            return field.isProvenPositive(rows, size);
        }

        /** Writes the random slots of one sample into {@code values}, and leaves the constants. */
        public void fill(int sample, double[] values) {
            evaluateFormulas();
            for (int slot : varying) {
                values[slot] = rows[origins[slot]][sample];
            }
        }

        private void evaluateField(int index) {
            if (!fieldRowsReady.get(index)) {
                if (rows[variables + index] == null) {
                    rows[variables + index] = new double[capacity];
                }
                fieldValues[index].field().evaluate(fieldValues[index].site(), rows, rows[variables + index], size);
                fieldRowsReady.set(index);
            }
        }

        private Block inputs() {
            for (int index = 0; index < fieldValues.length; index++) {
                evaluateField(index);
            }
            return Block.over(Arrays.copyOf(rows, StructureParameters.this.inputs()), size);
        }

        private void evaluateFormulas() {
            if (!formulasReady) {
                computed.resize(size);
                evaluator.evaluate(inputs(), computed);
                formulasReady = true;
            }
        }
    }
}

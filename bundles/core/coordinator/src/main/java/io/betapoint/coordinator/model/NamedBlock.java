package io.betapoint.coordinator.model;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.Point;
import io.betapoint.api.Points;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/** A block of physical points, under the names that the user gave the variables and constants. */
final class NamedBlock implements Points {
    private final Block block;
    private final Names variables;
    private final Map<Integer, Throwable> failures = new ConcurrentHashMap<>();
    private BooleanSupplier cancelled = () -> false;

    /** The constants of each point, which differ where the points belong to several designs. */
    private final IntFunction<Map<String, Double>> constants;

    NamedBlock(Block block, Names variables, IntFunction<Map<String, Double>> constants) {
        this.block = block;
        this.variables = variables;
        this.constants = constants;
    }

    @Override
    public Names names() {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        constants
                .apply(0)
                .keySet()
                .forEach(name -> sizes.merge(
                        name.endsWith("]") ? name.substring(0, name.indexOf('[')) : name,
                        name.endsWith("]") ? 1 : 0,
                        Integer::sum));
        Names.Builder names = Names.builder().addAll(variables);
        sizes.forEach((name, size) -> {
            if (size == 0) {
                names.scalar(name);
            } else {
                names.array(name, size);
            }
        });
        return names.build();
    }

    @Override
    public double[][] rows() {
        Names names = names();
        double[][] rows = new double[names.size()][];
        Arrays.setAll(
                rows, row -> row < variables.size() ? Arrays.copyOf(block.row(row), size()) : get(names.get(row)));
        return rows;
    }

    @Override
    public void fail(int index, Throwable cause) {
        failures.put(Objects.checkIndex(index, size()), cause);
    }

    @Override
    public boolean cancelled() {
        return cancelled.getAsBoolean();
    }

    void cancelWhen(BooleanSupplier condition) {
        cancelled = condition;
    }

    Map<Integer, Throwable> failures() {
        return failures;
    }

    @Override
    public int size() {
        return block.size();
    }

    @Override
    public double[] get(String name) {
        int index = variables.indexOf(name);
        if (index >= 0) {
            return Arrays.copyOf(block.row(index), size());
        }
        double[] values = new double[size()];
        Arrays.setAll(values, sample -> constant(name, sample));
        return values;
    }

    @Override
    public double[] get(String array, int index) {
        return isConstant(array) ? get(array + "[" + index + "]") : Arrays.copyOf(element(array, index), size());
    }

    @Override
    public Cursor point(int index) {
        return new Cursor(Objects.checkIndex(index, size()));
    }

    private boolean isConstant(String array) {
        return variables.symbol(array).isEmpty();
    }

    private double constant(String name, int sample) {
        Double constant = constants.apply(sample).get(name);
        if (constant == null) {
            throw unknown(name);
        }
        return constant;
    }

    private double[] element(String array, int index) {
        Names.Symbol symbol = variables.symbol(array).orElse(null);
        if (symbol == null || index < 1 || index > symbol.size()) {
            throw unknown(array + "[" + index + "]");
        }
        return block.row(symbol.offset() + index - 1);
    }

    private BadInputException unknown(String name) {
        List<String> known = new ArrayList<>(constants.apply(0).keySet());
        variables
                .symbols()
                .forEach(symbol -> known.add(symbol.name() + (symbol.array() ? "[1.." + symbol.size() + "]" : "")));
        return new BadInputException(
                Place.NONE, "the limit state asks for " + Spelling.quote(name) + "; " + Spelling.suggest(name, known));
    }

    /** A movable view of one point of the block, so that a loop over the points allocates nothing. */
    final class Cursor implements Point {
        private int sample;

        private Cursor(int sample) {
            this.sample = sample;
        }

        void moveTo(int index) {
            sample = index;
        }

        String describe() {
            return variables.describe(values());
        }

        @Override
        public double get(String name) {
            int index = variables.indexOf(name);
            return index >= 0 ? block.row(index)[sample] : constant(name, sample);
        }

        @Override
        public double get(String array, int index) {
            return isConstant(array) ? constant(array + "[" + index + "]", sample) : element(array, index)[sample];
        }

        @Override
        public Names names() {
            return NamedBlock.this.names();
        }

        @Override
        public double[] values() {
            return block.point(sample);
        }
    }
}

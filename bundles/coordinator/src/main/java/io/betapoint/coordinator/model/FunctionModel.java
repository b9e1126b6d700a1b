package io.betapoint.coordinator.model;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.Point;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A limit state in Java code. */
final class FunctionModel implements Model {
    private final ToDoubleFunction<Point> function;
    private final Names variables;
    private final Map<String, Double> constants;

    FunctionModel(JavaLimitState code, Names variables, Map<String, Double> constants) {
        this.function = code.function();
        this.variables = variables;
        this.constants = constants;
    }

    @Override
    public Names outputs() {
        return Names.of(Models.OUTPUT);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return (x, g) -> {
            Cursor cursor = new Cursor(x);
            for (; cursor.sample < x.size(); cursor.sample++) {
                try {
                    g.row(0)[cursor.sample] = function.applyAsDouble(cursor);
                } catch (BetapointException e) {
                    throw e;
                } catch (RuntimeException e) {
                    String inputs = variables.describe(x.point(cursor.sample));
                    throw new ModelFailedException("the limit state threw " + e + " at " + inputs, e);
                }
            }
        };
    }

    private final class Cursor implements Point {
        private final Block block;
        private int sample;

        Cursor(Block block) {
            this.block = block;
        }

        @Override
        public double get(String name) {
            int index = variables.indexOf(name);
            if (index >= 0) {
                return block.row(index)[sample];
            }
            Double constant = constants.get(name);
            if (constant == null) {
                throw unknown(name);
            }
            return constant;
        }

        @Override
        public double get(String array, int index) {
            Names.Symbol symbol = variables.symbol(array).orElse(null);
            if (symbol == null || index < 1 || index > symbol.size()) {
                throw unknown(array + "[" + index + "]");
            }
            return block.row(symbol.offset() + index - 1)[sample];
        }

        private BadInputException unknown(String name) {
            List<String> known = new ArrayList<>(constants.keySet());
            variables
                    .symbols()
                    .forEach(symbol -> known.add(symbol.name() + (symbol.array() ? "[1.." + symbol.size() + "]" : "")));
            return new BadInputException(
                    Place.NONE,
                    "the limit state asks for " + Spelling.quote(name) + "; " + Spelling.suggest(name, known));
        }
    }
}

package io.betapoint.probability.conditional;

import io.betapoint.api.Mentions;
import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.marginal.VariableMarginal;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The inputs of one conditional variable or element, sorted into constant and random ones.
 *
 * @param values those of the constant inputs, with zeros in place of the random ones
 */
record ElementInputs(
        VariableMarginal marginal, Map<String, double[]> values, List<ConditionalDistribution.RandomInput> random) {
    private static final Pattern INDEX = Pattern.compile("(?<![\\p{L}\\p{M}\\p{N}_])i(?![\\p{L}\\p{M}\\p{N}_])");

    /** The elements that one marginal describes: a listed one, or else all of the symbol's. */
    static Stream<ElementInputs> of(
            VariableMarginal marginal,
            Names.Symbol symbol,
            boolean listed,
            ConditionalDeclarations declarations,
            Constants constants) {
        boolean indexed = symbol.array() && !listed;
        if (!indexed || !Mentions.in(Spec.of(marginal.inputs())).contains("i")) {
            ElementInputs all = read(marginal, symbol.name(), UnaryOperator.identity(), declarations, constants);
            return Collections.nCopies(indexed ? symbol.size() : 1, all).stream();
        }
        return IntStream.rangeClosed(1, symbol.size())
                .mapToObj(
                        i -> read(marginal, symbol.name(), formula -> withIndex(formula, i), declarations, constants));
    }

    private static Spec withIndex(Spec formula, int i) {
        return Spec.of(INDEX.matcher(formula.text("a formula")).replaceAll(String.valueOf(i)), formula.place());
    }

    private static ElementInputs read(
            VariableMarginal marginal,
            String name,
            UnaryOperator<Spec> index,
            ConditionalDeclarations declarations,
            Constants constants) {
        Map<String, double[]> values = new TreeMap<>();
        List<ConditionalDistribution.RandomInput> random = new ArrayList<>();
        marginal.inputs().forEach((key, input) -> {
            String what = key + " of " + name;
            if (!input.isList() && constants.isList(input)) {
                values.put(key, constants.list(input, what));
                return;
            }
            List<Spec> items = input.isList() ? input.list(what) : List.of(input);
            double[] numbers = new double[items.size()];
            for (int k = 0; k < numbers.length; k++) {
                Spec item = items.get(k);
                Spec formula = item.isNull() || item.isList() || item.isMapping() ? item : index.apply(item);
                if (declarations.randomVariablesOf(formula, false).isEmpty()) {
                    numbers[k] = constants.number(formula, what);
                } else {
                    random.add(new ConditionalDistribution.RandomInput(key, k, formula));
                }
            }
            values.put(key, numbers);
        });
        return new ElementInputs(marginal, values, random);
    }

    /** Equal for elements that make equal distributions from equal values of their random inputs. */
    Object contents() {
        return List.of(
                marginal, values.values().stream().map(DoubleBuffer::wrap).toList());
    }
}

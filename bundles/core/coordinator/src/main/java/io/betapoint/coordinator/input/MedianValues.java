package io.betapoint.coordinator.input;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.probability.input.ServiceLookup;
import io.betapoint.probability.space.RandomVector;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Evaluates a piece of a formula with every random variable at its median. It calls no model. */
final class MedianValues {
    /** The counter of a loop, as in {@code sum(k=1..n, ...)}. */
    private static final Pattern COUNTER = Pattern.compile("\\( ?(\\p{L}\\w*+) ?=(?!=)");

    private final Problem problem;
    private final RandomVector variables;
    private final ServiceLookup services;
    private final Map<String, Spec> definitions;
    private final double[] medians;

    MedianValues(Problem problem, RandomVector variables, ServiceLookup services) {
        this.problem = problem;
        this.variables = variables;
        this.services = services;
        definitions = new LinkedHashMap<>(problem.constants());
        definitions.putAll(problem.formulas());
        medians = variables
                .transformation()
                .toPhysical(new double[variables.names().size()]);
    }

    /** The names that a piece uses, directly or through constants and named formulas. */
    Set<String> names(Spec piece) {
        return new TreeSet<>(Mentions.in(Spec.of(List.of(piece, Mentions.needed(piece, definitions)))));
    }

    /**
     * The value after 1 is added to the quantity of the given name, if there is one. It is NaN where the piece needs a
     * model's output.
     *
     * @param whole the formula that holds the piece, whose counters are taken as 1
     */
    double value(Spec piece, String whole, String raised) {
        Map<String, Double> values = new HashMap<>(Map.of("i", 1.0));
        COUNTER.matcher(whole).results().forEach(counter -> values.put(counter.group(1), 1.0));
        Consumer<Map.Entry<String, Double>> put = known -> values.put(
                known.getKey(),
                known.getValue() + (known.getKey().replaceFirst("\\[.*", "").equals(raised) ? 1 : 0));
        variables.constants().entrySet().forEach(put);
        names(piece).stream()
                .flatMap(name -> variables.names().symbol(name).stream())
                .flatMapToInt(symbol -> IntStream.range(symbol.offset(), symbol.offset() + symbol.size()))
                .forEach(k -> put.accept(Map.entry(variables.names().get(k), medians[k])));
        try {
            Mentions.needed(piece, definitions).forEach((name, definition) -> {
                if (problem.formulas().containsKey(name)
                        || variables.constants().containsKey(name)) {
                    put.accept(Map.entry(name, services.evaluate(definition, values)));
                }
            });
            return services.evaluate(piece, values);
        } catch (BadInputException unknownHere) {
            return Double.NaN;
        }
    }
}

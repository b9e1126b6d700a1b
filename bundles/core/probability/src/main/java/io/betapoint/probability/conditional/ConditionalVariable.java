package io.betapoint.probability.conditional;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Inspection;
import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.VisibleFormula;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.input.ServiceLookup;
import io.betapoint.probability.marginal.VariableMarginal;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A variable or an array whose parameters use other random variables. Several threads may use it at once. */
final class ConditionalVariable {
    /** Keeps a message to a few lines where the parameters use an array. */
    private static final int MAX_DESCRIBED = 12;

    private final Names.Symbol symbol;
    private final Names names;
    private final List<String> parents;

    /** Gives the distinct formulas of all elements' random parameters. */
    private final Model formulas;

    /** For each element, the output that gives each of its random parameters. */
    private final int[][] outputs;

    private final List<ConditionalDistribution> elements = new ArrayList<>();
    private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

    /**
     * Reads the declaration, and refuses it if it is invalid at the medians.
     *
     * @param medians the physical point at u = 0, which needs to hold only the variables that this one uses
     */
    ConditionalVariable(
            String name,
            Names names,
            ConditionalDeclarations declarations,
            double[] medians,
            Constants constants,
            ServiceLookup services) {
        this.symbol = names.symbol(name).orElseThrow();
        this.names = names;
        this.parents = Objects.requireNonNull(declarations.parents().get(name));
        List<VariableMarginal> marginals = VariableMarginal.of(symbol, declarations.mapping(name), services);
        Map<String, Integer> distinct = new HashMap<>();
        Map<String, Spec> sources = new LinkedHashMap<>();
        List<ElementInputs> all = marginals.stream()
                .flatMap(marginal -> ElementInputs.of(marginal, symbol, marginals.size() > 1, declarations, constants))
                .toList();
        this.outputs = all.stream()
                .map(element -> element.random().stream()
                        .map(ConditionalDistribution.RandomInput::formula)
                        .mapToInt(formula -> distinct.computeIfAbsent(formula.text(name), text -> {
                            sources.put("parameter " + sources.size(), formula);
                            return sources.size() - 1;
                        }))
                        .toArray())
                .toArray(int[][]::new);
        this.formulas = services.compile(names, constants.values(), sources);
        double[] atMedians = parameters(medians);
        Object previous = List.of();
        for (int k = 0; k < symbol.size(); k++) {
            ElementInputs element = all.get(k);
            double[] own = Vectors.select(atMedians, outputs[k]);
            Object contents = List.of(element.contents(), DoubleBuffer.wrap(own));
            try {
                // Equal neighbours share one distribution, and so one table.
                elements.add(
                        contents.equals(previous)
                                ? elements.get(k - 1)
                                : new ConditionalDistribution(
                                        names.get(symbol.offset() + k),
                                        element.marginal(),
                                        element.values(),
                                        element.random(),
                                        own));
            } catch (BadInputException e) {
                throw new BadInputException(e.place(), e.reason() + ", at the median of " + String.join(", ", parents));
            }
            previous = contents;
        }
    }

    /** Replaces the row that describes its scores. Consecutive elements that have the same distribution share a row. */
    Stream<Inspection.Marginal> describe(String unit) {
        List<Inspection.Marginal> rows = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= elements.size(); next++) {
            ConditionalDistribution own = elements.get(first);
            if (next == elements.size() || !elements.get(next).equals(own)) {
                rows.add(
                        own.marginal().describe(own.atMedians(), symbol.offset() + first, next - first, unit, parents));
                first = next;
            }
        }
        return rows.stream();
    }

    Stream<String> notes() {
        return elements.stream()
                .flatMap(own -> own.marginal().notes(own.atMedians(), symbol.name()))
                .distinct();
    }

    Names.Symbol symbol() {
        return symbol;
    }

    List<String> parents() {
        return parents;
    }

    IntStream indices() {
        return IntStream.range(symbol.offset(), symbol.offset() + symbol.size());
    }

    ConditionalDistribution element(int variable) {
        return elements.get(variable - symbol.offset());
    }

    long operations() {
        return formulas.ability(VisibleFormula.class)
                        .map(VisibleFormula::operations)
                        .orElse(0L)
                + elements.stream()
                        .mapToLong(ConditionalDistribution::operations)
                        .sum();
    }

    private Workspace evaluate(Block x) {
        Workspace workspace = idle.poll();
        if (workspace == null || workspace.values().capacity() < x.size()) {
            workspace = new Workspace(
                    formulas.evaluator(x.capacity()),
                    Block.of(formulas.outputs().size(), x.capacity()));
        }
        workspace.values().resize(x.size());
        workspace.evaluator().evaluate(x, workspace.values());
        return workspace;
    }

    /** The values of all formulas at a physical point. */
    double[] parameters(double[] x) {
        Block point = Block.of(x.length, 1);
        point.setPoint(0, x);
        Workspace workspace = evaluate(point);
        double[] values = workspace.values().point(0);
        idle.add(workspace);
        return values;
    }

    /** The distribution of an element for those values. Empty if they are invalid. */
    Optional<Distribution> distribution(int variable, double[] parameters) {
        return element(variable).at(own(variable, parameters));
    }

    private double[] own(int variable, double[] parameters) {
        return Vectors.select(parameters, outputs[variable - symbol.offset()]);
    }

    /** Turns this variable's rows from scores into values. The rows of those that it uses must hold values. */
    void map(Block x, boolean tabulated) {
        Workspace workspace = evaluate(x);
        for (int k = 0; k < outputs.length; k++) {
            double[][] rows =
                    Arrays.stream(outputs[k]).mapToObj(workspace.values()::row).toArray(double[][]::new);
            elements.get(k).map(rows, x.row(symbol.offset() + k), x.size(), tabulated);
        }
        idle.add(workspace);
    }

    /**
     * A step of the reverse sweep: turns this variable's entries of a gradient into those by its scores, and adds to
     * the entries of the variables that it uses what they change through it.
     */
    void propagate(double[] x, double[] scores, double[] gradient) {
        double[] parameters = parameters(x);
        double[] weights = new double[parameters.length];
        indices().filter(i -> gradient[i] != 0).forEach(i -> {
            int[] used = outputs[i - symbol.offset()];
            for (int p = 0; p < used.length; p++) {
                weights[used[p]] += gradient[i] * element(i).slope(own(i, parameters), p, scores[i]);
            }
            gradient[i] *= distribution(i, parameters)
                    .map(own -> own.derivative(scores[i]))
                    .orElse(Double.NaN);
        });
        if (Arrays.stream(weights).anyMatch(weight -> weight != 0)) {
            Optional<double[]> through =
                    formulas.ability(Differentiable.class).map(model -> model.gradient(x, weights));
            // Without derivatives of the formulas the gradient is NaN, and the caller takes differences instead.
            Arrays.setAll(gradient, i -> gradient[i] + (through.isPresent() ? through.get()[i] : Double.NaN));
        }
    }

    /** Says which parameter of an element is invalid at a point, and what the variables that it uses are there. */
    String explain(int variable, double[] x) {
        String where = parents.stream()
                .map(parent -> names.symbol(parent).orElseThrow())
                .flatMapToInt(parent -> IntStream.range(parent.offset(), parent.offset() + parent.size()))
                .limit(MAX_DESCRIBED)
                .mapToObj(i -> String.format(Locale.ROOT, "%s = %.6g", names.get(i), x[i]))
                .collect(Collectors.joining(", "));
        String reason = names.get(variable) + " has no value";
        try {
            element(variable).require(own(variable, parameters(x)), names.get(variable));
        } catch (BadInputException e) {
            reason = String.valueOf(e.getMessage());
        }
        return reason + ", where " + where;
    }

    private record Workspace(Evaluator evaluator, Block values) {}
}

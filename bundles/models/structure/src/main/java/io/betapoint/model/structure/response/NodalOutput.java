package io.betapoint.model.structure.response;

import io.betapoint.model.structure.solution.StaticSolution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A response at one node, or its extreme over several nodes. */
public final class NodalOutput<S extends StaticSolution> implements StructureOutput<S> {
    private final Aggregation aggregation;
    private final List<ResponseFunctional> functionals;

    /** Whether the user asked for pf at each of the nodes. */
    private final boolean map;

    /** Holds the factor on each functional, which is 1 unless the output is relative to its mean. */
    private final double[] scales;

    public NodalOutput(Aggregation aggregation, List<ResponseFunctional> functionals, boolean map) {
        this(
                aggregation,
                functionals,
                map,
                functionals.stream().mapToDouble(functional -> 1).toArray());
    }

    private NodalOutput(Aggregation aggregation, List<ResponseFunctional> functionals, boolean map, double[] scales) {
        this.aggregation = aggregation;
        this.functionals = functionals;
        this.map = map;
        this.scales = scales;
    }

    public Aggregation aggregation() {
        return aggregation;
    }

    public List<ResponseFunctional> functionals() {
        return functionals;
    }

    public double[] scales() {
        return scales;
    }

    @Override
    public double measure(S solution) {
        return aggregation.of(evaluate(governing(solution), solution));
    }

    @Override
    public void addPartials(S solution, double weight, OutputPartials partials) {
        int k = governing(solution);
        functionals
                .get(k)
                .addPartials(solution, weight * scales[k] * aggregation.slope(evaluate(k, solution)), partials);
    }

    private double evaluate(int k, S solution) {
        return scales[k] * functionals.get(k).evaluate(solution);
    }

    private int governing(S solution) {
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < scales.length; k++) {
            double score = aggregation.score(evaluate(k, solution));
            // Let a NaN govern, so that the extreme of the other nodes does not hide it.
            if (score > bestScore || Double.isNaN(score)) {
                best = k;
                bestScore = score;
            }
        }
        return best;
    }

    @Override
    public double[] referenceValues(S solution) {
        return map
                ? IntStream.range(0, scales.length)
                        .mapToDouble(k -> aggregation.of(evaluate(k, solution)))
                        .toArray()
                : StructureOutput.super.referenceValues(solution);
    }

    @Override
    public String place(int reference) {
        return map ? " at node " + functionals.get(reference).name() : "";
    }

    @Override
    public StructureOutput<S> times(double[] factors) {
        double[] products = new double[scales.length];
        Arrays.setAll(products, k -> scales[k] * factors[map ? k : 0]);
        return new NodalOutput<>(aggregation, functionals, map, products);
    }
}

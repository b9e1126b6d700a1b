package io.betapoint.model.structure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A quantity at one node, or its extreme over several. */
final class NodalOutput<S extends State> implements Output<S> {
    final Take take;
    final List<Gauge> gauges;

    /** Whether the user wants pf at each of its nodes. */
    final boolean map;

    /** What each gauge is multiplied by. */
    final double[] scales;

    NodalOutput(Take take, List<Gauge> gauges, boolean map) {
        this(take, gauges, map, gauges.stream().mapToDouble(gauge -> 1).toArray());
    }

    private NodalOutput(Take take, List<Gauge> gauges, boolean map, double[] scales) {
        this.take = take;
        this.gauges = gauges;
        this.map = map;
        this.scales = scales;
    }

    @Override
    public double measure(S state) {
        return take.of(read(governing(state), state));
    }

    @Override
    public void seed(S state, double weight, Partials partials) {
        int k = governing(state);
        gauges.get(k).seed(state, weight * scales[k] * take.slope(read(k, state)), partials);
    }

    private double read(int k, S state) {
        return scales[k] * gauges.get(k).read(state);
    }

    private int governing(S state) {
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < scales.length; k++) {
            double score = take.score(read(k, state));
            // A NaN wins and stays, so that no extreme hides one.
            if (score > most || Double.isNaN(score)) {
                best = k;
                most = score;
            }
        }
        return best;
    }

    @Override
    public double[] references(S state) {
        return map
                ? IntStream.range(0, scales.length)
                        .mapToDouble(k -> take.of(read(k, state)))
                        .toArray()
                : Output.super.references(state);
    }

    @Override
    public String place(int reference) {
        return map ? " at node " + gauges.get(reference).name() : "";
    }

    @Override
    public Output<S> times(double[] factors) {
        double[] products = new double[scales.length];
        Arrays.setAll(products, k -> scales[k] * factors[map ? k : 0]);
        return new NodalOutput<>(take, gauges, map, products);
    }
}

package io.betapoint.itests.plugin;

import io.betapoint.api.Monitor;
import io.betapoint.api.Names;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.command.Commands;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Reduction;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The services of a bundle that the tests build in many versions. They give beta = 3 together, and another figure if
 * two versions meet: the distribution adds its generation to x, and the model takes its own off again.
 */
public final class Generation {
    private Generation() {}

    /** What each of the services has. */
    public abstract static class Part implements Service {
        final int generation;

        Part(Map<String, Object> properties) {
            generation = Integer.parseInt(properties.get("generation").toString());
        }

        @Override
        public String summary() {
            return "Generation " + generation;
        }
    }

    /** FORM. */
    public static final class FirstOrder extends Part implements Method {
        public FirstOrder(Map<String, Object> properties) {
            super(properties);
        }

        @Override
        public boolean usesSolver() {
            return true;
        }

        @Override
        public Estimate estimate(LimitState g, Context context) {
            Search search = context.search(g);
            return Estimate.builder(Status.APPROXIMATE)
                    .search(search)
                    .probability(1.3499e-3, search.designPoints().get(0).beta())
                    .figure("method", generation)
                    .build();
        }
    }

    /** Exact for a straight line. */
    public static final class Secant extends Part implements Solver {
        public Secant(Map<String, Object> properties) {
            super(properties);
        }

        @Override
        public Search search(LimitState g, Context context) {
            double slope = g.value(new double[] {1}) - g.value(new double[1]);
            double beta = -g.value(new double[1]) / slope;
            return Search.found(List.of(new Tangent(new double[] {beta}, new double[] {slope}, beta)));
        }
    }

    /** Keeps everything. */
    public static final class Whole extends Part implements Reduction {
        public Whole(Map<String, Object> properties) {
            super(properties);
        }

        @Override
        public Estimate estimate(LimitState g, Function<LimitState, Estimate> method, Context context) {
            return method.apply(g).toBuilder().figure("reduction", generation).build();
        }
    }

    /** Standard normal, moved by the generation. */
    public static final class Shifted extends Part implements DistributionFamily {
        public Shifted(Map<String, Object> properties) {
            super(properties);
        }

        @Override
        public List<ParameterSet> parameterSets() {
            return List.of(ParameterSet.of());
        }

        @Override
        public Distribution create(Parameters parameters) {
            return new Moved(generation);
        }
    }

    /** A normal distribution with a standard deviation of 1. */
    public static class Moved implements Distribution {
        private final double mean;

        public Moved(double mean) {
            this.mean = mean;
        }

        @Override
        public double fromStandard(double u) {
            return u + mean;
        }

        @Override
        public double toStandard(double x) {
            return x - mean;
        }

        @Override
        public double derivative(double u) {
            return 1;
        }

        @Override
        public double mean() {
            return mean;
        }

        @Override
        public double std() {
            return 1;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of();
        }
    }

    /** Its output is x less the generation. */
    public static final class Unshift extends Part implements ModelProvider {
        public Unshift(Map<String, Object> properties) {
            super(properties);
        }

        @Override
        public Model create(Spec settings, ModelScope scope) {
            return new Model() {
                @Override
                public Names outputs() {
                    return Names.of("load");
                }

                @Override
                public Evaluator evaluator(int capacity) {
                    return (x, y) -> IntStream.range(0, x.size()).forEach(s -> y.row(0)[s] = x.row(0)[s] - generation);
                }
            };
        }
    }

    /** A command of the bundle's own. */
    public static final class Greet extends Part implements Commands {
        public Greet(Map<String, Object> properties) {
            super(properties);
        }

        @Override
        public int execute(List<String> arguments, PrintWriter out, PrintWriter err, Monitor monitor) {
            out.println(summary() + " got " + arguments);
            return 0;
        }

        @Override
        public Map<String, String> summaries() {
            return Map.of("swapped", "Say which generation is running.");
        }
    }

    /** A component that cannot be made. */
    public static final class Unlicensed extends Part implements Solver {
        public Unlicensed(Map<String, Object> properties) {
            super(properties);
            throw new IllegalStateException("no licence server");
        }

        @Override
        public Search search(LimitState g, Context context) {
            throw new AssertionError("it was never made");
        }
    }
}

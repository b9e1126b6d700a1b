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
public final class VersionedServices {
    private VersionedServices() {}

    /** Reads the generation from the component's properties. */
    public abstract static class VersionedService implements Service {
        final int generation;

        VersionedService(Map<String, Object> properties) {
            generation = Integer.parseInt(properties.get("generation").toString());
        }

        @Override
        public String summary() {
            return "Generation " + generation;
        }
    }

    /** Reports the solver's beta, with the pf of beta = 3 whatever that beta is. */
    public static final class FormMethod extends VersionedService implements Method {
        public FormMethod(Map<String, Object> properties) {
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

    /** Takes one secant step, which is exact for a linear g in one variable. */
    public static final class SecantSolver extends VersionedService implements Solver {
        public SecantSolver(Map<String, Object> properties) {
            super(properties);
        }

        @Override
        public Search search(LimitState g, Context context) {
            double slope = g.value(new double[] {1}) - g.value(new double[1]);
            double beta = -g.value(new double[1]) / slope;
            return Search.found(List.of(new Tangent(new double[] {beta}, new double[] {slope}, beta)));
        }
    }

    /** Runs the method on the unreduced limit state. */
    public static final class IdentityReduction extends VersionedService implements Reduction {
        public IdentityReduction(Map<String, Object> properties) {
            super(properties);
        }

        @Override
        public Estimate estimate(LimitState g, Function<LimitState, Estimate> method, Context context) {
            return method.apply(g).toBuilder().figure("reduction", generation).build();
        }
    }

    /** Makes a normal distribution whose mean is the generation. */
    public static final class ShiftedFamily extends VersionedService implements DistributionFamily {
        public ShiftedFamily(Map<String, Object> properties) {
            super(properties);
        }

        @Override
        public List<ParameterSet> parameterSets() {
            return List.of(ParameterSet.of());
        }

        @Override
        public Distribution create(Parameters parameters) {
            return new ShiftedNormal(generation);
        }
    }

    /** A normal distribution with a standard deviation of 1. */
    public static class ShiftedNormal implements Distribution {
        private final double mean;

        public ShiftedNormal(double mean) {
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
    public static final class UnshiftingProvider extends VersionedService implements ModelProvider {
        public UnshiftingProvider(Map<String, Object> properties) {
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

    /** Prints the generation and its arguments. */
    public static final class EchoCommand extends VersionedService implements Commands {
        public EchoCommand(Map<String, Object> properties) {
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

    /** Throws in its constructor, so that the component cannot be activated. */
    public static final class FailingSolver extends VersionedService implements Solver {
        public FailingSolver(Map<String, Object> properties) {
            super(properties);
            throw new IllegalStateException("no licence server");
        }

        @Override
        public Search search(LimitState g, Context context) {
            throw new AssertionError("it was never made");
        }
    }
}

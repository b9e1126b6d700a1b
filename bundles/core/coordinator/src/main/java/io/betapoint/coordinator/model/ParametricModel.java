package io.betapoint.coordinator.model;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceHandle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A provider's model with some constants as further inputs, so that one adjoint gives the derivatives by those too. The
 * provider sees them as variables, between the problem's own and any that it declares.
 */
public final class ParametricModel implements AutoCloseable {
    private final Model model;
    private final int ownVariables;

    private ParametricModel(Model model, int ownVariables) {
        this.model = model;
        this.ownVariables = ownVariables;
    }

    /**
     * Empty unless the provider offers such a model for these settings.
     *
     * @param variables the random variables, with those that the provider declares
     * @param fixed the constants that are not among the parameters
     */
    public static Optional<ParametricModel> of(
            Problem problem, Names variables, Names parameters, Map<String, Double> fixed, BoundServices services) {
        ServiceHandle<ModelProvider> provider = ModelFactory.provider(problem, services);
        if (!provider.call(ModelProvider::takesDesignVariablesAsInputs)) {
            return Optional.empty();
        }
        Scope scope = new Scope(problem, fixed, services);
        variables.symbols().stream()
                .filter(symbol -> problem.variables().containsKey(symbol.name()))
                .forEach(scope::add);
        int own = scope.variables().size();
        parameters.symbols().forEach(scope::add);
        try {
            Model model = provider.call(service -> service.create(ModelFactory.settings(problem), scope));
            if (scope.variables().size() == variables.size() + parameters.size()
                    && model.ability(Differentiable.class).isPresent()) {
                return Optional.of(new ParametricModel(model, own));
            }
            model.close();
            return Optional.empty();
        } catch (BadInputException needsConstants) {
            return Optional.empty();
        }
    }

    /** The derivatives by x, and then by the parameters. Empty if the model turns out to need them as constants. */
    public Optional<double[]> gradient(double[] x, double[] parameters, double[] weights) {
        int count = parameters.length;
        double[] inputs = Arrays.copyOf(x, x.length + count);
        System.arraycopy(parameters, 0, inputs, ownVariables, count);
        System.arraycopy(x, ownVariables, inputs, ownVariables + count, x.length - ownVariables);
        try {
            double[] slopes = model.ability(Differentiable.class).orElseThrow().gradient(inputs, weights);
            double[] ordered = slopes.clone();
            System.arraycopy(slopes, ownVariables + count, ordered, ownVariables, x.length - ownVariables);
            System.arraycopy(slopes, ownVariables, ordered, x.length, count);
            return Optional.of(ordered);
        } catch (BadInputException needsConstants) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        model.close();
    }

    /** Notes and warnings are dropped, since the model of each design gives the same. */
    private static final class Scope implements ModelScope {
        private final Problem problem;
        private final Map<String, Double> fixed;
        private final BoundServices services;
        private final Names.Builder builder = Names.builder();
        private @Nullable Names names;

        Scope(Problem problem, Map<String, Double> fixed, BoundServices services) {
            this.problem = problem;
            this.fixed = fixed;
            this.services = services;
        }

        void add(Names.Symbol symbol) {
            if (symbol.array()) {
                builder.array(symbol.name(), symbol.size());
            } else {
                builder.scalar(symbol.name());
            }
            names = null;
        }

        @Override
        public Names variables() {
            if (names == null) {
                names = builder.build();
            }
            return names;
        }

        @Override
        public Map<String, Double> constants() {
            return fixed;
        }

        @Override
        public Path directory() {
            return problem.directory();
        }

        @Override
        public Model compile(Names inputs, Map<String, Spec> formulas) {
            return services.language().call(language -> language.compile(inputs, fixed, Map.of(), formulas));
        }

        @Override
        public int declare(String name, int size, Spec source) {
            int first = variables().size();
            add(new Names.Symbol(name, first, size, true));
            return first;
        }

        @Override
        public void toPhysical(Block u, Block x) {
            throw new BadInputException(problem.place(), "a design variable has no distribution");
        }

        @Override
        public void note(String note) {}

        @Override
        public void warn(Warning warning) {}
    }
}

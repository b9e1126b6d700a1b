package io.betapoint.coordinator.model;

import io.betapoint.api.FailureSystem;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceKind;
import io.betapoint.probability.space.RandomVector;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Makes the model whose first output is a problem's limit state, and whose others are the modes of its system. */
public final class ModelFactory implements ModelScope {
    static final String OUTPUT = "limit_state";

    private final Problem problem;
    private final RandomVector space;
    private final BoundServices services;
    private final Consumer<String> notes;

    private ModelFactory(Problem problem, RandomVector space, BoundServices services, Consumer<String> notes) {
        this.problem = problem;
        this.space = space;
        this.services = services;
        this.notes = notes;
    }

    /** Makes the model, which completes the space. */
    public static Model create(
            Problem problem,
            RandomVector space,
            BoundServices services,
            UnaryOperator<Model> manager,
            Consumer<String> notes) {
        ModelFactory models = new ModelFactory(problem, space, services, notes);
        if (problem.model().isPresent()) {
            return models.withProvider(problem.model().get(), manager);
        }
        Names variables = space.transformation().names();
        return manager.apply(problem.limitStateFunction()
                .<Model>map(function -> new FunctionModel(function, variables, space.constants()))
                .orElseGet(() -> models.limitState(variables, space.constants())));
    }

    private Model withProvider(Spec mapping, UnaryOperator<Model> manager) {
        Map<String, Spec> settings = new LinkedHashMap<>(mapping.mapping("model"));
        Spec provider = settings.remove("provider");
        if (provider == null) {
            throw mapping.error("model has no provider; add one, as in model: {provider: NAME, ...}");
        }
        Model inner = services.named(ServiceKind.MODEL, provider, ModelProvider.class)
                .call(service -> service.create(Spec.of(settings, mapping.place()), this));
        try {
            for (Names.Symbol output : inner.outputs().symbols()) {
                String name = output.name();
                if (isTaken(name)) {
                    throw mapping.error("the model's output '" + name + "' is also defined outside it; rename one");
                }
            }
            // The provider has declared its variables, and a wrong correlation must be reported before the formulas.
            space.transformation();
            Names inputs =
                    Names.builder().addAll(variables()).addAll(inner.outputs()).build();
            Model formulas = limitState(inputs, constants());
            return new ComposedModel(manager.apply(inner), formulas, space, others -> limitState(inputs, others));
        } catch (RuntimeException e) {
            inner.close();
            throw e;
        }
    }

    private boolean isTaken(String name) {
        return variables().symbol(name).isPresent()
                || constants().containsKey(name)
                || problem.formulas().containsKey(name)
                || problem.system()
                        .filter(system -> system.modes().containsKey(name))
                        .isPresent();
    }

    private Model limitState(Names inputs, Map<String, Double> constants) {
        Map<String, Spec> parts = new LinkedHashMap<>(problem.formulas());
        Map<String, Spec> outputs = new LinkedHashMap<>();
        outputs.put(
                OUTPUT,
                problem.system()
                        .map(this::combined)
                        .or(problem::limitStateFormula)
                        .orElseThrow());
        problem.system()
                .ifPresent(system -> system.modes().forEach((name, formula) -> {
                    parts.put(name, formula);
                    outputs.put("mode " + name, Spec.of(name, formula.place()));
                }));
        return services.language().call(language -> language.compile(inputs, constants, parts, outputs));
    }

    /** A cut set has failed once its safest mode has, and the system once any cut set has. */
    private Spec combined(FailureSystem system) {
        List<String> names = List.copyOf(system.modes().keySet());
        List<String> sets = system.cutSets().stream()
                .map(set -> call("max", set.stream().map(names::get).toList()))
                .toList();
        return Spec.of(call("min", sets), problem.place());
    }

    private static String call(String function, List<String> arguments) {
        return arguments.size() == 1 ? arguments.get(0) : function + "(" + String.join(", ", arguments) + ")";
    }

    @Override
    public Names variables() {
        return space.names();
    }

    @Override
    public Map<String, Double> constants() {
        return space.constants();
    }

    @Override
    public Path directory() {
        return problem.directory();
    }

    @Override
    public Model compile(Names inputs, Map<String, Spec> formulas) {
        return services.language().call(language -> language.compile(inputs, constants(), Map.of(), formulas));
    }

    @Override
    public int declare(String name, int size, Spec source) {
        if (isTaken(name)) {
            throw source.error("the model's variables '" + name + "' are also defined outside it; rename one");
        }
        int first = variables().size();
        space.addStandardNormals(name, size, source.place());
        return first;
    }

    @Override
    public void toPhysical(Block u, Block x) {
        space.transformation().samplesToPhysical(u, x);
    }

    @Override
    public void warn(Warning warning) {
        space.warn(warning);
    }

    @Override
    public void note(String note) {
        notes.accept(note);
    }
}

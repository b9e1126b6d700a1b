package io.betapoint.coordinator.model;

import io.betapoint.api.FailureSystem;
import io.betapoint.api.Mentions;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.coordinator.likelihood.ObservationDeclarations;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceHandle;
import io.betapoint.coordinator.registry.ServiceKind;
import io.betapoint.probability.space.RandomVector;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Builds the model whose first output is a problem's limit state, and whose further outputs are the modes of its
 * system. It is also the scope that a model provider sees.
 */
public final class ModelFactory implements ModelScope {
    static final String OUTPUT = "limit_state";

    private final Problem problem;
    private final RandomVector randomVector;
    private final BoundServices services;
    private final Consumer<String> notes;
    private final ScopeReads reads;

    private ModelFactory(Problem problem, RandomVector randomVector, BoundServices services, Consumer<String> notes) {
        this.problem = problem;
        this.randomVector = randomVector;
        this.services = services;
        this.notes = notes;
        reads = new ScopeReads(randomVector.constants());
    }

    /** Builds the model. The variables are complete afterwards, since only its provider can add any. */
    public static Model create(
            Problem problem,
            RandomVector randomVector,
            BoundServices services,
            UnaryOperator<Model> manager,
            Consumer<String> notes) {
        Model counted = counted(problem, randomVector, services, notes);
        if (problem.model().isEmpty()) {
            return manager.apply(counted);
        }
        try {
            return over(() -> manager.apply(counted), counted.outputs(), problem, randomVector, services);
        } catch (RuntimeException e) {
            counted.close();
            throw e;
        }
    }

    /** The model whose calls are counted: the provider's, or else the limit state itself. */
    public static Model counted(
            Problem problem, RandomVector randomVector, BoundServices services, Consumer<String> notes) {
        ModelFactory models = new ModelFactory(problem, randomVector, services, notes);
        if (problem.model().isPresent()) {
            return models.withOutputs(problem.model().get());
        }
        Names variables = randomVector.transformation().names();
        return FunctionModel.of(problem, variables, randomVector.constants())
                .map(Model.class::cast)
                .orElseGet(() -> models.limitState(variables, randomVector.constants()));
    }

    /** A problem's formulas over a provider's model, which is asked for once they have been found valid. */
    public static Model over(
            Supplier<Model> inner, Names outputs, Problem problem, RandomVector randomVector, BoundServices services) {
        ModelFactory models = new ModelFactory(problem, randomVector, services, note -> {});
        Names inputs =
                Names.builder().addAll(randomVector.names()).addAll(outputs).build();
        Model formulas = models.limitState(inputs, randomVector.constants());
        return new ComposedModel(inner.get(), formulas, randomVector, others -> models.limitState(inputs, others));
    }

    static ServiceHandle<ModelProvider> provider(Problem problem, BoundServices services) {
        Spec mapping = problem.model().orElseThrow();
        Spec provider = mapping.mapping("model").get("provider");
        if (provider == null) {
            throw mapping.error("model has no provider; add one, as in model: {provider: NAME, ...}");
        }
        return services.named(ServiceKind.MODEL, provider, ModelProvider.class);
    }

    /** The problem's {@code model} without its provider. */
    static Spec settings(Problem problem) {
        Spec mapping = problem.model().orElseThrow();
        Map<String, Spec> settings = new LinkedHashMap<>(mapping.mapping("model"));
        settings.remove("provider");
        return Spec.of(settings, mapping.place());
    }

    private Model withOutputs(Spec mapping) {
        Model inner = problem.javaModel().isPresent()
                ? FunctionModel.of(problem, variables(), randomVector.constants())
                        .orElseThrow()
                : reads.attachTo(provider(problem, services).call(service -> service.create(settings(problem), this)));
        try {
            for (Names.Symbol output : inner.outputs().symbols()) {
                String name = output.name();
                if (isTaken(name)) {
                    throw mapping.error("the model's output '" + name + "' is also defined outside it; rename one");
                }
            }
            // The provider has declared its variables, and a wrong correlation must be reported before the formulas.
            randomVector.transformation();
            return inner;
        } catch (RuntimeException e) {
            inner.close();
            throw e;
        }
    }

    private boolean isTaken(String name) {
        return variables().symbol(name).isPresent()
                || randomVector.constants().containsKey(name)
                || problem.formulas().containsKey(name)
                || problem.system()
                        .filter(system -> system.modes().containsKey(name))
                        .isPresent();
    }

    private Model limitState(Names inputs, Map<String, Double> constants) {
        Map<String, Spec> parts = PfFormulas.without(problem, inputs);
        Map<String, Spec> outputs = new LinkedHashMap<>();
        outputs.put(
                OUTPUT,
                problem.system()
                        .map(this::systemFormula)
                        .or(problem::limitStateFormula)
                        .orElseThrow());
        problem.system()
                .ifPresent(system -> system.modes().forEach((name, formula) -> {
                    parts.put(name, formula);
                    outputs.put("mode " + name, Spec.of(name, formula.place()));
                }));
        outputs.putAll(new ObservationDeclarations(problem, randomVector.time(), services)
                .quantitiesUsing(name -> inputs.symbol(name).isPresent()
                        && variables().symbol(name).isEmpty()));
        return services.language().call(language -> language.compile(inputs, constants, parts, outputs));
    }

    /** The formula of a system: the minimum, over the cut sets, of the maximum over each set's modes. */
    private Spec systemFormula(FailureSystem system) {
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
        return randomVector.names();
    }

    @Override
    public Map<String, Double> constants() {
        return reads.recordingConstants();
    }

    @Override
    public boolean changesWithDesign(String constant) {
        Spec name = Spec.of(constant);
        Set<String> mentioned = Mentions.in(Spec.of(List.of(name, Mentions.needed(name, problem.constants()))));
        return problem.goal().variables().stream()
                .anyMatch(variable -> mentioned.contains(variable.name().replaceFirst("\\[.*", "")));
    }

    @Override
    public Path directory() {
        reads.addDirectory();
        return problem.directory();
    }

    @Override
    public Model compile(Names inputs, Map<String, Spec> formulas) {
        reads.addFormulas(formulas);
        return services.language()
                .call(language -> language.compile(inputs, randomVector.constants(), Map.of(), formulas));
    }

    @Override
    public int declare(String name, int size, Spec source) {
        if (isTaken(name)) {
            throw source.error("the model's variables '" + name + "' are also defined outside it; rename one");
        }
        int first = variables().size();
        randomVector.addStandardNormals(name, size, source.place());
        return first;
    }

    @Override
    public void toPhysical(Block u, Block x) {
        reads.addTransformation();
        randomVector.transformation().samplesToPhysical(u, x);
    }

    @Override
    public void warn(Warning warning) {
        randomVector.warn(warning);
    }

    @Override
    public void note(String note) {
        notes.accept(note);
    }
}

package io.betapoint.coordinator.model;

import io.betapoint.api.Names;
import io.betapoint.api.Point;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.model.FormulaLanguage;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.coordinator.registry.Binding;
import io.betapoint.coordinator.registry.Bound;
import io.betapoint.coordinator.registry.Kind;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Makes the model whose one output is a problem's limit state. */
public final class Models implements ModelScope {
    static final String OUTPUT = "limit_state";

    private final Problem problem;
    private final Names variables;
    private final Map<String, Double> constants;
    private final Binding services;

    private Models(Problem problem, Names variables, Map<String, Double> constants, Binding services) {
        this.problem = problem;
        this.variables = variables;
        this.constants = constants;
        this.services = services;
    }

    public static Model create(Problem problem, Names variables, Map<String, Double> constants, Binding services) {
        Optional<ToDoubleFunction<Point>> function = problem.limitStateFunction();
        if (function.isPresent()) {
            return new FunctionModel(function.get(), variables, constants);
        }
        Models models = new Models(problem, variables, constants, services);
        return problem.model().map(models::withProvider).orElseGet(() -> models.limitState(variables));
    }

    private Model withProvider(Spec mapping) {
        Map<String, Spec> settings = new LinkedHashMap<>(mapping.mapping("model"));
        Spec provider = settings.remove("provider");
        if (provider == null) {
            throw mapping.error("model has no provider; add one, as in model: {provider: NAME, ...}");
        }
        Model inner = services.named(Kind.MODEL, provider, ModelProvider.class)
                .call(service -> service.create(Spec.of(settings, mapping.place()), this));
        try {
            for (Names.Symbol output : inner.outputs().symbols()) {
                String name = output.name();
                if (variables.symbol(name).isPresent()
                        || constants.containsKey(name)
                        || problem.formulas().containsKey(name)) {
                    throw mapping.error("the model's output '" + name + "' is also defined outside it; rename one");
                }
            }
            Names inputs =
                    Names.builder().addAll(variables).addAll(inner.outputs()).build();
            return new ComposedModel(inner, limitState(inputs));
        } catch (RuntimeException e) {
            inner.close();
            throw e;
        }
    }

    private Model limitState(Names inputs) {
        Map<String, Spec> output = Map.of(OUTPUT, problem.limitStateFormula().orElseThrow());
        return language().call(language -> language.compile(inputs, constants, problem.formulas(), output));
    }

    private Bound<FormulaLanguage> language() {
        return services.namedOrDefault(Kind.LANGUAGE, Optional.empty(), FormulaLanguage.class);
    }

    @Override
    public Names variables() {
        return variables;
    }

    @Override
    public Map<String, Double> constants() {
        return constants;
    }

    @Override
    public Path directory() {
        return problem.directory();
    }

    @Override
    public Model compile(Map<String, Spec> formulas) {
        return language().call(language -> language.compile(variables, constants, Map.of(), formulas));
    }
}

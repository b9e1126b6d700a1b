package io.betapoint.coordinator.registry;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.ModelTable;
import io.betapoint.api.Names;
import io.betapoint.api.Shape;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Drawable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.MemberOutputs;
import io.betapoint.api.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Wraps a provider's model, so that an exception or a gradient of the wrong size is reported with the provider's name.
 */
final class GuardedModel implements Model {
    private final Model model;
    private final ServiceHandle<?> provider;

    GuardedModel(Model model, ServiceHandle<?> provider) {
        this.model = model;
        this.provider = provider;
    }

    @Override
    public Names outputs() {
        return provider.attempt(model::outputs);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        Evaluator evaluator = computed(() -> model.evaluator(capacity));
        return (inputs, outputs) -> computed(() -> {
            evaluator.evaluate(inputs, outputs);
            return outputs;
        });
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        Optional<T> ability = provider.attempt(() -> model.ability(type));
        if (type == Drawable.class) {
            return ability.map(drawable -> type.cast(guarded((Drawable) drawable)));
        }
        if (type == MemberOutputs.class) {
            return ability.map(members ->
                    type.cast((MemberOutputs) x -> provider.attempt(() -> ((MemberOutputs) members).governing(x))));
        }
        return type == Differentiable.class
                ? ability.map(exact -> type.cast(checked((Differentiable) exact)))
                : ability;
    }

    @Override
    public Optional<String> explain(double[] x) {
        return provider.attempt(() -> model.explain(x));
    }

    @Override
    public void close() {
        provider.attempt(() -> {
            model.close();
            return model;
        });
    }

    private Drawable guarded(Drawable drawable) {
        return new Drawable() {
            @Override
            public List<Shape> draw(double[] x) {
                return provider.attempt(() -> drawable.draw(x));
            }

            @Override
            public List<ModelTable> tables(double[] x) {
                return provider.attempt(() -> drawable.tables(x));
            }
        };
    }

    private Differentiable checked(Differentiable exact) {
        return (x, weights) -> {
            double[] gradient = computed(() -> exact.gradient(x, weights));
            if (gradient.length != x.length) {
                throw provider.fault(
                        "its gradient has " + gradient.length + " entries for " + x.length + " inputs", null);
            }
            return gradient;
        };
    }

    /**
     * Reports an exception as a failed call at these points, and an error, such as a missing class, as a fault of the
     * bundle.
     */
    private <T> T computed(Supplier<T> call) {
        return provider.attempt(() -> {
            try {
                return call.get();
            } catch (BetapointException e) {
                throw e;
            } catch (RuntimeException e) {
                throw new ModelFailedException(ServiceHandle.title(provider.info()) + " failed: " + e, e);
            }
        });
    }
}

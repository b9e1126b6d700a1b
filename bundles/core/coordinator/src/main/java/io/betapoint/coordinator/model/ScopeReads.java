package io.betapoint.coordinator.model;

import io.betapoint.api.Mentions;
import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Records what a provider reads from its scope, while it makes its model or in any later call. The provider's model
 * offers it as an ability.
 */
public final class ScopeReads {
    private final Map<String, Double> constants;
    private final Set<String> names = ConcurrentHashMap.newKeySet();
    private final Map<String, Double> recording = new RecordingMap();
    private volatile boolean allConstants;
    private volatile boolean directory;
    private volatile boolean transformation;

    ScopeReads(Map<String, Double> constants) {
        this.constants = constants;
    }

    /** The values of the constants. Reading them here is not recorded. */
    public Map<String, Double> values() {
        return constants;
    }

    /** The names that were looked up among the constants, whether or not there is such a constant. */
    public Set<String> names() {
        return Set.copyOf(names);
    }

    /** Whether the provider has gone through the constants, and so may depend on any and on which there are. */
    public boolean listedConstants() {
        return allConstants;
    }

    public boolean readDirectory() {
        return directory;
    }

    /** Whether the provider has mapped points from standard space, which depends on the correlations. */
    public boolean readTransformation() {
        return transformation;
    }

    public boolean readAnyOf(Collection<String> constantNames) {
        return allConstants || constantNames.stream().anyMatch(names::contains);
    }

    public void addName(String name) {
        names.add(name);
    }

    public void addAllConstants() {
        allConstants = true;
    }

    void addDirectory() {
        directory = true;
    }

    void addTransformation() {
        transformation = true;
    }

    void addFormulas(Map<String, Spec> formulas) {
        if (!constants.isEmpty()) {
            Set<String> words = Mentions.in(Spec.of(formulas));
            constants.keySet().stream()
                    .filter(name -> words.contains(name.replaceFirst("\\[.*", "")))
                    .forEach(names::add);
        }
    }

    /** The constants as the provider gets them. */
    Map<String, Double> recordingConstants() {
        return recording;
    }

    /** The same model, with this as one more ability. */
    Model attachTo(Model model) {
        return new Model() {
            @Override
            public Names outputs() {
                return model.outputs();
            }

            @Override
            public Evaluator evaluator(int capacity) {
                return model.evaluator(capacity);
            }

            @Override
            public <T> Optional<T> ability(Class<T> type) {
                return type == ScopeReads.class ? Optional.of(type.cast(ScopeReads.this)) : model.ability(type);
            }

            @Override
            public Optional<String> explain(double[] x) {
                return model.explain(x);
            }

            @Override
            public void close() {
                model.close();
            }
        };
    }

    /** Every method of a map comes down to one of these three. */
    private final class RecordingMap extends AbstractMap<String, Double> {
        @Override
        public @Nullable Double get(Object key) {
            // Look before adding, since a model may ask in every call and from all threads.
            if (key instanceof String name && !names.contains(name)) {
                names.add(name);
            }
            return constants.get(key);
        }

        @Override
        public boolean containsKey(Object key) {
            return get(key) != null;
        }

        @Override
        public Set<Map.Entry<String, Double>> entrySet() {
            allConstants = true;
            return constants.entrySet();
        }
    }
}

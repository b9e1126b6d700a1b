package io.betapoint.coordinator.journal;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Dependencies;
import io.betapoint.numerics.Digest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Decides which of the models that a journal declares are the present one. A declaration holds an identity and the
 * states of the dependencies that were known when its calls were made, so one model may have several.
 *
 * <p>Release 0.1.0 declared the identity alone. Its calls are reused only if the model reads nothing that the identity
 * leaves out and, where a call might do so, only after a trial call has repeated one of them exactly.
 */
public final class ModelVersions {
    private static final String READS = "reads ";

    /** The part that tells a declaration without dependencies from one whose dependencies were not recorded. */
    private static final String RECORDED = "dependencies";

    private final List<Map<String, String>> identities;
    private final Optional<ModelDependencies> dependencies;
    private final DependencyStates states;
    private final Map<String, Map<String, String>> declared = new HashMap<>();

    /** The dependencies of each declaration of this identity, in the order of the file. */
    private final Map<String, Map<String, String>> versions = new LinkedHashMap<>();

    /** For each of those, the dependencies that keep its calls from being reused. */
    private final Map<String, Set<String>> differences = new HashMap<>();

    private final Set<String> withoutDependencies = new HashSet<>();
    private final Set<String> missedByIdentity = new TreeSet<>();
    private Trial trial;
    private boolean upToDate;

    /**
     * Describes the present model.
     *
     * @param identities its identity, followed by any that an earlier release may have given it
     */
    public ModelVersions(
            List<Map<String, String>> identities, Optional<ModelDependencies> dependencies, RepeatedCalls repeated) {
        this.identities = identities;
        this.dependencies = dependencies;
        states = new DependencyStates(dependencies.isPresent() ? dependencies.get() : Dependencies.NONE, repeated);
        trial = dependencies.filter(ModelDependencies::mayReadMore).isPresent() ? Trial.NEEDED : Trial.NEEDLESS;
        // These are known without the file, so a damaged declaration of one costs no call.
        identities.forEach(identity -> add(id(identity), identity));
        Map<String, String> present = parts(states.current());
        add(id(present), present);
    }

    static String id(Map<String, String> parts) {
        Digest digest = new Digest();
        new TreeMap<>(parts).forEach((part, content) -> digest.add(part).add(content));
        return digest.text();
    }

    Map<String, String> identity() {
        return identities.get(0);
    }

    private Map<String, String> parts(Map<String, String> reads) {
        Map<String, String> parts = new TreeMap<>(identity());
        dependencies.ifPresent(any -> parts.put(RECORDED, "recorded"));
        reads.forEach((name, state) -> parts.put(READS + name, state));
        return parts;
    }

    /** The parts to declare a call under, given what it reports. Throws if it would be mixed with stale values. */
    Map<String, String> partsFor(Map<String, String> reported) {
        int outputs = states.outputs().size();
        Map<String, String> parts = parts(states.record(reported));
        upToDate &= outputs == states.outputs().size();
        reported.keySet().forEach(this::noteIfMissed);
        return parts;
    }

    private void noteIfMissed(String name) {
        if (dependencies.filter(model -> model.isMissedByIdentity(name)).isPresent() && missedByIdentity.add(name)) {
            upToDate = false;
        }
    }

    /** Throws if calls without dependencies have been reused, and a later call has shown that they may be stale. */
    void requireTrialStands() {
        if (trial == Trial.PASSED && !missedByIdentity.isEmpty()) {
            throw new BetapointException("the model reads " + String.join(", ", missedByIdentity) + ", which the"
                    + " journal's calls of release 0.1.0 do not record; run it again, and they will not be used");
        }
    }

    boolean isCurrent(Map<String, String> reported) {
        return states.isCurrent(reported);
    }

    boolean isDeclared(String id) {
        return declared.containsKey(id);
    }

    void declare(String id, Map<String, String> parts) {
        if (declared.putIfAbsent(id, parts) == null) {
            add(id, parts);
        }
    }

    private void add(String id, Map<String, String> parts) {
        Map<String, String> identity = new HashMap<>(parts);
        Map<String, String> reads = readsIn(parts);
        identity.keySet().removeIf(this::isDependency);
        if (identities.contains(identity)) {
            if (dependencies.isPresent() && !parts.containsKey(RECORDED)) {
                withoutDependencies.add(id);
            } else {
                versions.remove(id);
            }
            versions.put(id, reads);
            reads.keySet().forEach(this::noteIfMissed);
            upToDate = false;
        }
    }

    private boolean isDependency(String part) {
        return !identity().containsKey(part) && (part.startsWith(READS) || part.equals(RECORDED));
    }

    private Map<String, String> readsIn(Map<String, String> parts) {
        Map<String, String> reads = new HashMap<>();
        parts.forEach((part, state) -> {
            if (part.startsWith(READS) && isDependency(part)) {
                reads.put(part.substring(READS.length()), state);
            }
        });
        return reads;
    }

    boolean hasThisIdentity(String id) {
        return versions.containsKey(id);
    }

    boolean lacksDependencies(String id) {
        return withoutDependencies.contains(id);
    }

    boolean isUsable(String id) {
        return hasThisIdentity(id) && changes(id).isEmpty() && (!lacksDependencies(id) || trial.allowsReuse);
    }

    /** Whether a trial call could still make the calls without dependencies usable. */
    boolean awaitsTrial() {
        return trial != Trial.FAILED && missedByIdentity.isEmpty();
    }

    /** Takes whether a new call gave the values of one without dependencies. */
    void endTrial(boolean same) {
        if (!same) {
            trial = Trial.FAILED;
        } else if (trial == Trial.NEEDED && missedByIdentity.isEmpty()) {
            trial = Trial.PASSED;
        }
    }

    boolean trialFailed() {
        return trial == Trial.FAILED;
    }

    /** The parts or dependencies in which a declared model differs from the present one. */
    Set<String> changes(String id) {
        if (!upToDate) {
            compare();
        }
        Set<String> known = differences.get(id);
        if (known != null) {
            return known;
        }
        Map<String, String> other = declared.getOrDefault(id, Map.of());
        Set<String> changed = new TreeSet<>();
        Stream.concat(identity().keySet().stream(), other.keySet().stream())
                .filter(part -> !isDependency(part))
                .filter(part -> identities.stream().noneMatch(own -> Objects.equals(own.get(part), other.get(part))))
                .forEach(changed::add);
        return changed;
    }

    /**
     * A program is not seen to open a file in every call that does so. A declaration therefore also answers for each
     * dependency that a later one of the same model has added, in the state in which that found it.
     */
    private void compare() {
        upToDate = true;
        versions.values().forEach(this::takeOutputs);
        versions.values().forEach(reads -> states.ignoreNewEntries(reads.keySet()));
        Map<String, String> foundLater = new HashMap<>();
        List<Map.Entry<String, Map<String, String>>> latestFirst = new ArrayList<>(versions.entrySet());
        Collections.reverse(latestFirst);
        for (Map.Entry<String, Map<String, String>> version : latestFirst) {
            Map<String, String> reads = version.getValue();
            Set<String> changed = new TreeSet<>(states.expected());
            changed.removeIf(name -> states.matches(name, reads.getOrDefault(name, Dependencies.ABSENT)));
            if (changed.isEmpty()) {
                Map<String, String> all = new HashMap<>(foundLater);
                all.putAll(reads);
                all.keySet().stream()
                        .filter(name -> !states.matches(name, Objects.requireNonNull(all.get(name))))
                        .forEach(changed::add);
                foundLater.putAll(reads);
                foundLater.values().removeIf(DependencyStates.CHANGED::equals);
                reads.keySet().forEach(states::include);
            }
            if (lacksDependencies(version.getKey())) {
                changed.addAll(missedByIdentity);
            }
            differences.put(version.getKey(), changed);
        }
    }

    /** A file is an output only for the scripts that were seen to write it, since an edited one may read it instead. */
    private void takeOutputs(Map<String, String> reads) {
        boolean sameScripts = states.expected().stream()
                .filter(reads::containsKey)
                .allMatch(name -> Dependencies.IGNORED.equals(reads.get(name))
                        || states.matches(name, Objects.requireNonNull(reads.get(name))));
        reads.forEach((name, state) -> {
            if (sameScripts && state.equals(Dependencies.IGNORED)) {
                states.outputs().add(name);
            }
        });
    }

    /** The dependencies that the model was found to write. */
    Set<String> outputs() {
        return states.outputs();
    }

    List<Warning> warnings() {
        return states.warnings();
    }

    /** How far a trial call has vouched for the calls that were recorded without their dependencies. */
    private enum Trial {
        NEEDLESS(true),
        NEEDED(false),
        PASSED(true),
        FAILED(false);

        private final boolean allowsReuse;

        Trial(boolean allowsReuse) {
            this.allowsReuse = allowsReuse;
        }
    }
}

package io.betapoint.coordinator.journal;

import io.betapoint.api.FailureSystem;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.numerics.Digest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that decides a model's outputs apart from its inputs, as a digest for each part. A journal's calls are reused
 * only under the same identity, so the digests of a given problem must stay the same from one release to the next.
 *
 * <p>It starts from the problem's serial form and removes what is known not to matter. A part that is added to problems
 * later therefore counts by default: at worst a call is repeated, and a stale one is never reused.
 */
public final class ModelIdentity {
    /** Where the problem came from, and what is done with its outputs. */
    private static final List<String> NO_EFFECT_ON_G = List.of(
            "name",
            "source",
            "annotations",
            "analysis",
            "minimize",
            "constraints",
            "target_beta",
            "system_target_beta");

    /** These act only through the values of the constants and the contents of files, which are compared instead. */
    private static final List<String> INDIRECT = List.of("directory", "design", "starts");

    /** These choose the points at which the model is called. The time is one of a point's variables. */
    private static final List<String> CHOICE_OF_POINTS = List.of("time", "observations");

    /** A provider's model sees physical points only, and its outputs are journaled before any formula is applied. */
    private static final List<String> UNSEEN_BY_PROVIDER =
            List.of("correlations", "copulas", "formulas", "limit_state", "limit_states", "system");

    private ModelIdentity() {}

    /** A program reports its own identity. That of any other model is taken from the problem. */
    public static Map<String, String> of(Model model, Problem problem) {
        return model.ability(Program.class).map(Program::identity).orElseGet(() -> of(problem));
    }

    /**
     * The identity, and then the one that release 0.1.0 gave the same problem. That depends on the order in which a
     * variable's keys were written, and on its unit.
     */
    public static List<Map<String, String>> withEarlier(Map<String, String> identity, Model model, Problem problem) {
        return model.ability(Program.class).isPresent() ? List.of(identity) : withEarlier(identity, problem);
    }

    static List<Map<String, String>> withEarlier(Map<String, String> identity, Problem problem) {
        Map<String, String> asWritten = new TreeMap<>(identity);
        asWritten.put("variables", digest(problem.variables()));
        return List.of(identity, asWritten);
    }

    static Map<String, String> of(Problem problem) {
        Map<String, Object> parts = definitionOfG(problem);
        Map<String, Object> variables = new LinkedHashMap<>();
        problem.variables().forEach((name, keys) -> variables.put(name, keys.isMapping() ? withoutUnit(keys) : keys));
        parts.put("variables", variables);
        INDIRECT.forEach(parts::remove);
        CHOICE_OF_POINTS.forEach(parts::remove);
        parts.put("constants", problem.constants());
        problem.system().ifPresent(system -> parts.put("system", cutSetsAndModes(system)));
        if (problem.model().isPresent()) {
            UNSEEN_BY_PROVIDER.forEach(parts::remove);
            parts.put(
                    "constants",
                    constantsSeenBy(problem).entrySet().stream()
                            .map(constant -> List.of(constant.getKey(), constant.getValue()))
                            .toList());
        }
        if (problem.limitStateFunction().isPresent() || problem.javaModel().isPresent()) {
            // Code cannot be compared, so the problem's name stands for it.
            parts.put("name", problem.name());
        }
        Map<String, String> identity = new TreeMap<>();
        parts.forEach((part, content) -> identity.put(part, digest(content)));
        problem.model().ifPresent(settings -> addFiles(settings, problem.directory(), identity));
        return identity;
    }

    private static Map<String, Spec> withoutUnit(Spec variable) {
        Map<String, Spec> sorted = new TreeMap<>(variable.mapping(""));
        sorted.remove("unit");
        return sorted;
    }

    private static String digest(Object content) {
        return new Digest().add(SpecText.of(content)).text();
    }

    /** The problem's serial form without the parts that cannot change g(u), as a map that the caller may change. */
    public static Map<String, Object> definitionOfG(Problem problem) {
        Map<String, Object> parts = new LinkedHashMap<>(problem.toSpec().mapping("a problem"));
        NO_EFFECT_ON_G.forEach(parts::remove);
        return parts;
    }

    /** The minimal cut sets and then all modes, so that it does not matter how the system was written. */
    private static List<List<String>> cutSetsAndModes(FailureSystem system) {
        List<String> names = List.copyOf(system.modes().keySet());
        Stream<List<String>> sets = system.cutSets().stream()
                .map(set -> set.stream().map(names::get).toList());
        return Stream.concat(sets, Stream.of(names)).toList();
    }

    /**
     * The constants that a provider's settings or the variables name. Any other counts only once the provider reads it,
     * so that a new threshold reuses the model's calls. Java code is taken to read them all.
     */
    static Map<String, Spec> constantsSeenBy(Problem problem) {
        Map<String, Spec> constants = new LinkedHashMap<>(problem.constants());
        if (!constants.isEmpty() && problem.javaModel().isEmpty()) {
            String seen = SpecText.of(List.of(problem.model().orElseThrow(), problem.variables(), constants.values()));
            constants.keySet().removeIf(name -> !seen.contains(name));
        }
        return constants;
    }

    /** Adds the contents of every file whose name is a value in the model's settings. */
    private static void addFiles(Spec settings, Path directory, Map<String, String> identity) {
        texts(settings).forEach(text -> {
            File file = named(text.text(""), directory);
            try {
                if (file.isFile()) {
                    identity.put(
                            "file " + new File(text.text("")),
                            new Digest().add(file.toPath()).text());
                }
            } catch (IOException e) {
                throw text.error(file + " cannot be read: " + e);
            }
        });
    }

    /** The values in some settings that may be paths. */
    static Stream<Spec> texts(Spec spec) {
        if (spec.isList() || spec.isMapping()) {
            return (spec.isList() ? spec.list("") : spec.mapping("").values())
                    .stream().flatMap(ModelIdentity::texts);
        }
        return spec.isNull() || spec.isNumber() ? Stream.empty() : Stream.of(spec);
    }

    static File named(String path, Path directory) {
        File named = new File(path);
        return named.isAbsolute() ? named : new File(directory.toAbsolutePath().toFile(), named.getPath());
    }
}

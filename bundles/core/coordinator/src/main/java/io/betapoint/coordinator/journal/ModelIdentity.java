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
    private static final List<String> NO_EFFECT_ON_G =
            List.of("name", "source", "analysis", "minimize", "constraints", "target_beta");

    /** These act only through the values of the constants and the contents of files, which are compared instead. */
    private static final List<String> INDIRECT = List.of("directory", "design", "starts");

    /** A provider's model sees physical points only, and its outputs are journaled before any formula is applied. */
    private static final List<String> UNSEEN_BY_PROVIDER =
            List.of("correlations", "formulas", "limit_state", "limit_states", "system");

    private ModelIdentity() {}

    /** A program reports its own identity. That of any other model is taken from the problem. */
    public static Map<String, String> of(Model model, Problem problem) {
        return model.ability(Program.class).map(Program::identity).orElseGet(() -> of(problem));
    }

    static Map<String, String> of(Problem problem) {
        Map<String, Object> parts = definitionOfG(problem);
        INDIRECT.forEach(parts::remove);
        parts.put("constants", problem.constants());
        problem.system().ifPresent(system -> parts.put("system", cutSetsAndModes(system)));
        if (problem.model().isPresent()) {
            UNSEEN_BY_PROVIDER.forEach(parts::remove);
            parts.put("constants", constantsSeenBy(problem.model().get(), problem));
        } else if (problem.limitStateFunction().isPresent()) {
            // Code cannot be compared, so the problem's name stands for it.
            parts.put("name", problem.name());
        }
        Map<String, String> identity = new TreeMap<>();
        parts.forEach((part, content) ->
                identity.put(part, new Digest().add(SpecText.of(content)).text()));
        problem.model().ifPresent(settings -> addFiles(settings, problem.directory(), identity));
        return identity;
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

    /** Leaves out constants that only the formulas use, so that a new threshold reuses the model's calls. */
    private static List<List<Object>> constantsSeenBy(Spec model, Problem problem) {
        String seen = SpecText.of(
                List.of(model, problem.variables(), problem.constants().values()));
        return problem.constants().entrySet().stream()
                .filter(constant -> seen.contains(constant.getKey()))
                .map(constant -> List.<Object>of(constant.getKey(), constant.getValue()))
                .toList();
    }

    /** Adds the contents of every file whose name is a value in the model's settings. */
    private static void addFiles(Spec spec, Path directory, Map<String, String> identity) {
        if (spec.isList() || spec.isMapping()) {
            (spec.isList() ? spec.list("") : spec.mapping("").values())
                    .forEach(part -> addFiles(part, directory, identity));
        } else if (!spec.isNull() && !spec.isNumber()) {
            File named = new File(spec.text(""));
            File file = named.isAbsolute()
                    ? named
                    : new File(directory.toAbsolutePath().toFile(), named.getPath());
            try {
                if (file.isFile()) {
                    identity.put(
                            "file " + named, new Digest().add(file.toPath()).text());
                }
            } catch (IOException e) {
                throw spec.error(file + " cannot be read: " + e);
            }
        }
    }
}

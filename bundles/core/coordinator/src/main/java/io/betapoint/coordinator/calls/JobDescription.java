package io.betapoint.coordinator.calls;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.coordinator.journal.Lines;
import io.betapoint.numerics.Digest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem as text, so that a worker solves the very one that the analysis began with.
 *
 * @param folders where a program's calls make theirs
 * @param identity the model's, which the worker must find unchanged
 */
public record JobDescription(Problem problem, Path folders, Map<String, String> identity) {
    private static final String HEADER = "betapoint-job 1";

    /** A program knows what it depends on. For another model, all that the problem says of it must do. */
    public static Map<String, String> identity(Model model, Problem problem) {
        Optional<Program> program = model.ability(Program.class);
        if (program.isPresent()) {
            return program.get().identity();
        }
        Map<String, Object> parts = parts(problem);
        if (problem.model().isPresent()) {
            parts.keySet().retainAll(List.of("variables", "constants", "model"));
            // A threshold is a constant too, but one that the model does not see.
            String seen = text(List.of(
                    problem.model().get(),
                    problem.variables(),
                    problem.constants().values()));
            parts.put(
                    "constants",
                    problem.constants().entrySet().stream()
                            .filter(constant -> seen.contains(constant.getKey()))
                            .map(constant -> List.of(constant.getKey(), constant.getValue()))
                            .toList());
        } else if (problem.limitStateFunction().isPresent()) {
            parts.put("name", problem.name());
        }
        Map<String, String> identity = new TreeMap<>();
        parts.forEach((part, content) ->
                identity.put(part, new Digest().add(text(content)).text()));
        problem.model().ifPresent(settings -> addFiles(settings, problem.directory(), identity));
        return identity;
    }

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

    private static Map<String, Object> parts(Problem problem) {
        Map<String, Object> parts = new LinkedHashMap<>();
        parts.put("constants", problem.constants());
        parts.put("variables", problem.variables());
        parts.put(
                "correlations",
                problem.correlations().stream()
                        .map(pair -> List.of(pair.first(), pair.second(), pair.coefficient(), pair.copula()))
                        .toList());
        parts.put("formulas", problem.formulas());
        problem.model().ifPresent(model -> parts.put("model", model));
        problem.limitStateFormula().ifPresent(formula -> parts.put("limit_state", formula));
        problem.system().ifPresent(system -> {
            List<String> names = List.copyOf(system.modes().keySet());
            // A mode whose cut set is not minimal still has to be named in one.
            Stream<List<String>> sets = system.cutSets().stream()
                    .map(set -> set.stream().map(names::get).toList());
            parts.put("limit_states", system.modes());
            parts.put("system", Stream.concat(sets, Stream.of(names)).toList());
        });
        return parts;
    }

    public String text() {
        Map<String, Object> parts = parts(problem);
        parts.put("directory", problem.directory().toAbsolutePath().normalize());
        parts.put("folders", folders);
        parts.put("identity", new TreeMap<>(identity));
        return HEADER + "\n" + text(parts);
    }

    public static JobDescription parse(String text) {
        Iterator<String> lines = text.lines().iterator();
        if (!lines.hasNext() || !lines.next().equals(HEADER)) {
            throw new BetapointException("the job was written by another version of Betapoint");
        }
        Problem.Builder problem = Problem.builder();
        Map<String, String> identity = new TreeMap<>();
        Path folders = Path.of("");
        for (Map.Entry<String, Spec> entry : read(lines).mapping("a job").entrySet()) {
            String key = entry.getKey();
            Spec part = entry.getValue();
            switch (key) {
                case "constants" -> part.mapping(key).forEach(problem::constant);
                case "variables" -> part.mapping(key).forEach(problem::variable);
                case "correlations" -> part.list(key).forEach(pair -> correlate(problem, pair.list(key)));
                case "formulas" -> part.mapping(key).forEach(problem::formula);
                case "model" -> problem.model(part);
                case "limit_state" -> problem.limitState(part);
                case "limit_states" -> part.mapping(key).forEach(problem::limitState);
                case "system" -> problem.system(part);
                case "directory" -> problem.origin(Place.NONE, Path.of(part.text(key)));
                case "folders" -> folders = Path.of(part.text(key));
                case "identity" -> part.mapping(key).forEach((name, digest) -> identity.put(name, digest.text(name)));
                default -> throw new BetapointException("the job has an unknown part, " + key);
            }
        }
        return new JobDescription(problem.build(), folders, identity);
    }

    private static void correlate(Problem.Builder problem, List<Spec> pair) {
        if (pair.get(3).flag("copula")) {
            problem.copulaCorrelation(pair.get(0).text("a name"), pair.get(1).text("a name"), pair.get(2));
        } else {
            problem.correlation(pair.get(0).text("a name"), pair.get(1).text("a name"), pair.get(2));
        }
    }

    private static String text(Object content) {
        StringBuilder text = new StringBuilder();
        write(Spec.of(content), text);
        return text.toString();
    }

    /** One line for each node, before those of its children. */
    private static void write(Spec spec, StringBuilder text) {
        if (spec.isMapping()) {
            Map<String, Spec> entries = spec.mapping("");
            text.append(Lines.join(Stream.concat(Stream.of("mapping"), entries.keySet().stream())
                            .toArray(String[]::new)))
                    .append('\n');
            entries.values().forEach(value -> write(value, text));
        } else if (spec.isList()) {
            text.append(Lines.join("list", Integer.toString(spec.list("").size())))
                    .append('\n');
            spec.list("").forEach(item -> write(item, text));
        } else {
            text.append(spec.isNull() ? "null" : Lines.join("text", spec.text("")))
                    .append('\n');
        }
    }

    private static Spec read(Iterator<String> lines) {
        List<String> fields = Lines.split(lines.next());
        return switch (fields.get(0)) {
            case "mapping" -> {
                Map<String, Spec> entries = new LinkedHashMap<>();
                fields.subList(1, fields.size()).forEach(key -> entries.put(key, read(lines)));
                yield Spec.of(entries);
            }
            case "list" ->
                Spec.of(IntStream.range(0, Integer.parseInt(fields.get(1)))
                        .mapToObj(k -> read(lines))
                        .toList());
            case "text" -> Spec.of(fields.get(1));
            default -> Spec.of(null);
        };
    }
}

package io.betapoint.programs;

import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.model.ModelScope;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What each call's folder starts with: copies of {@code files}, and {@code inputs} made from templates. */
final class InputDeck {
    /** Every call copies all files, so more than this suggests that the wrong folder was listed. */
    private static final int MAX_FILES = 10_000;

    private final Map<Path, FingerprintedFile> copies = new TreeMap<>();
    private final Map<Path, InputTemplate> templates = new TreeMap<>();
    private final ModelScope scope;

    InputDeck(Map<String, Spec> settings, ModelScope scope) {
        this.scope = scope;
        Spec files = settings.get("files");
        if (files != null) {
            files.list("files").forEach(this::addCopies);
        }
        Spec inputs = settings.get("inputs");
        if (inputs != null) {
            inputs.mapping("inputs").forEach(this::addTemplate);
        }
    }

    /** Reads a setting as a relative path, and refuses one that would leave the call's folder. */
    static Path inside(Spec name, String what) {
        Path path = path(name, what);
        if (!isInside(path)) {
            throw name.error(what + " must be a path inside the call's folder, as in out/result.txt, but is " + name);
        }
        return path;
    }

    static Path path(Spec name, String what) {
        try {
            return Path.of(name.text(what)).normalize();
        } catch (InvalidPathException e) {
            throw name.error(name + " is not a path: " + e.getReason());
        }
    }

    private static boolean isInside(Path path) {
        return path.getRoot() == null
                && !path.startsWith("..")
                && !path.toString().isEmpty();
    }

    private void addCopies(Spec entry) {
        Path given = path(entry, "an entry of files");
        Path source = scope.directory().resolve(given).toAbsolutePath().normalize();
        Path name = isInside(given) ? given : source.getFileName();
        if (name == null || scope.directory().toAbsolutePath().normalize().startsWith(source)) {
            throw entry.error(entry + " holds the problem itself, with its journal; list the files that a call needs");
        }
        if (!Files.isRegularFile(source) && !Files.isDirectory(source)) {
            throw entry.error("there is no file " + source + "; paths start from the problem's folder");
        }
        try (Stream<Path> tree = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file :
                    tree.filter(Files::isRegularFile).limit(MAX_FILES + 1L).toList()) {
                copies.put(requireUnused(name.resolve(source.relativize(file)), entry), new FingerprintedFile(file));
            }
        } catch (IOException | UncheckedIOException e) {
            throw entry.error(source + " cannot be read: " + e.getMessage());
        }
        if (copies.size() > MAX_FILES) {
            throw entry.error("files is " + Limits.past(MAX_FILES, "files"));
        }
    }

    private void addTemplate(String name, Spec template) {
        Path target = requireUnused(inside(Spec.of(name, template.place()), "an input"), template);
        Path source = scope.directory().resolve(path(template, "the template of " + name));
        try {
            if (!Files.isRegularFile(source)) {
                throw template.error("there is no template " + source + "; paths start from the problem's folder");
            }
            if (Files.size(source) > Limits.FILE_BYTES) {
                throw template.error(source + " is " + Limits.past(Limits.FILE_BYTES, "bytes"));
            }
            templates.put(
                    target,
                    new InputTemplate(Files.readAllBytes(source), scope, line -> new Place(source.toString(), line)));
        } catch (IOException e) {
            throw template.error(source + " cannot be read: " + e);
        }
    }

    private Path requireUnused(Path target, Spec entry) {
        if (holds(target) || target.startsWith(CallFolder.STDOUT) || target.startsWith(CallFolder.STDERR)) {
            throw entry.error("the call's folder would hold two files named " + target + "; rename one");
        }
        return target;
    }

    boolean holds(Path name) {
        return copies.containsKey(name) || templates.containsKey(name);
    }

    boolean isCopy(Path name) {
        return copies.containsKey(name);
    }

    Stream<InputTemplate.Placeholder> placeholders() {
        return templates.values().stream().flatMap(template -> template.placeholders().stream());
    }

    void addToIdentity(Map<String, String> identity) {
        copies.forEach((name, source) -> identity.put("file " + name, source.digest()));
        templates.forEach((name, template) -> identity.put("input " + name, template.digest()));
    }

    void write(double[] x, CallFolder folder) throws IOException, CallFailure {
        for (Map.Entry<Path, FingerprintedFile> copy : copies.entrySet()) {
            Files.copy(copy.getValue().path(), folder.create(copy.getKey()));
            // The digest throws if the file has changed since the analysis began.
            copy.getValue().digest();
        }
        for (Map.Entry<Path, InputTemplate> template : templates.entrySet()) {
            Files.write(folder.create(template.getKey()), template.getValue().render(x));
        }
    }
}

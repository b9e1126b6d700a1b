package io.betapoint.programs;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.model.ModelScope;
import io.betapoint.numerics.Digest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What each call's folder starts with: copies, links, and {@code inputs} made from templates. */
final class InputDeck {
    /** Every call copies all files, so more than this suggests that the wrong folder was listed. */
    static final int MAX_FILES = 10_000;

    private final Map<Path, FingerprintedFile> copies = new TreeMap<>();
    private final Map<Path, Path> links = new TreeMap<>();
    private final Map<Path, InputTemplate> templates = new TreeMap<>();
    private final ModelScope scope;
    private final Path directory;

    InputDeck(Map<String, Spec> settings, ModelScope scope) {
        this.scope = scope;
        directory = scope.directory().toAbsolutePath().normalize();
        for (Spec entry : DependencySettings.entries(settings, "files")) {
            Path given = path(entry, "an entry of files");
            Path source = requireSource(directory.resolve(given).normalize(), entry, directory);
            addCopies(source, isInside(given) ? given : lastName(source), entry);
        }
        for (Spec entry : DependencySettings.entries(settings, "copy_files")) {
            sources(entry, "copy_files", directory).forEach(source -> addCopies(source, lastName(source), entry));
        }
        for (Spec entry : DependencySettings.entries(settings, "link_files")) {
            sources(entry, "link_files", directory).forEach(source -> addLink(source, entry));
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

    /** The files and folders that an entry names, with wildcards. There must be at least one. */
    static List<Path> sources(Spec entry, String key, Path directory) {
        String pattern = entry.text("an entry of " + key);
        if (!Wildcards.occurIn(pattern)) {
            Path source = directory.resolve(path(entry, "an entry of " + key)).normalize();
            return List.of(requireSource(source, entry, directory));
        }
        List<Path> matches = pattern.indexOf(0) < 0 ? Wildcards.expand(directory, pattern) : List.of();
        if (matches.isEmpty()) {
            throw entry.error("nothing matches " + entry + "; paths start from the problem's folder");
        }
        return matches.stream()
                .map(match -> requireSource(match.normalize(), entry, directory))
                .toList();
    }

    private static Path requireSource(Path source, Spec entry, Path directory) {
        if (directory.startsWith(source)) {
            throw entry.error(entry + " holds the problem itself, with its journal; list the files that a call needs");
        }
        if (!Files.isRegularFile(source) && !Files.isDirectory(source)) {
            throw entry.error("there is no file " + source + "; paths start from the problem's folder");
        }
        return source;
    }

    private static Path lastName(Path source) {
        return Objects.requireNonNull(source.getFileName());
    }

    private void addLink(Path source, Spec entry) {
        Path name = lastName(source);
        if (copies.keySet().stream().anyMatch(copy -> copy.startsWith(name))) {
            throw clash(name, entry);
        }
        links.put(requireUnused(name, entry), source);
    }

    private void addCopies(Path source, Path name, Spec entry) {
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
        if (links.containsKey(target.getName(0)) && target.getNameCount() > 1) {
            throw entry.error(target + " would be written into the linked folder that all calls share; list "
                    + target.getName(0) + " under copy_files instead");
        }
        if (holds(target) || target.startsWith(CallFolder.STDOUT) || target.startsWith(CallFolder.STDERR)) {
            throw clash(target, entry);
        }
        return target;
    }

    private static BadInputException clash(Path name, Spec entry) {
        return entry.error("the call's folder would hold two files named " + name + "; rename one");
    }

    boolean holds(Path name) {
        return sourceOf(name).isPresent() || templates.containsKey(name);
    }

    /** The file that is copied or linked to this name in the call's folder. */
    Optional<Path> sourceOf(Path name) {
        Path first = name.getNameCount() == 0 ? name : name.getName(0);
        return Optional.ofNullable(copies.get(name))
                .map(FingerprintedFile::path)
                .or(() -> Optional.ofNullable(links.get(first))
                        .map(source -> source.resolve(first.relativize(name)))
                        .filter(Files::exists));
    }

    /** Whether a name in the call's folder is that of a copy or a link, or lies beneath a link. */
    boolean isGiven(Path name) {
        return copies.containsKey(name) || links.containsKey(name.getName(0));
    }

    Stream<Path> copiedFiles() {
        return copies.values().stream().map(FingerprintedFile::path);
    }

    /** The program may write to what is linked, so that is watched and is no part of the identity. */
    void addTo(NamedInputs named) {
        copiedFiles().forEach(named::addCopy);
        links.values().forEach(named::addPath);
        templates.forEach((name, template) -> named.addText(name, template.withWildcards()));
    }

    Stream<InputTemplate.Placeholder> placeholders() {
        return templates.values().stream().flatMap(template -> template.placeholders().stream());
    }

    void addToIdentity(Map<String, String> identity) {
        copies.forEach((name, source) -> identity.put("file " + name, source.digest()));
        links.forEach((name, source) ->
                identity.put("link " + name, new Digest().add(source.toString()).text()));
        templates.forEach((name, template) -> identity.put("input " + name, template.digest()));
    }

    void write(double[] x, CallFolder folder) throws IOException, CallFailure {
        for (Map.Entry<Path, FingerprintedFile> copy : copies.entrySet()) {
            Files.copy(copy.getValue().path(), folder.create(copy.getKey()));
            // The digest throws if the file has changed since the analysis began.
            copy.getValue().digest();
        }
        for (Map.Entry<Path, Path> link : links.entrySet()) {
            Files.createSymbolicLink(folder.create(link.getKey()), link.getValue());
        }
        for (Map.Entry<Path, InputTemplate> template : templates.entrySet()) {
            Files.write(folder.create(template.getKey()), template.getValue().render(x));
        }
    }
}

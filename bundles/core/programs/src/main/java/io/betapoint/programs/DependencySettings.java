package io.betapoint.programs;

import io.betapoint.api.Limits;
import io.betapoint.api.Spec;
import io.betapoint.api.model.ModelScope;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The settings {@code depends_on} and {@code ignore}, by which a user corrects what a program is found to read. */
final class DependencySettings {
    private final Map<String, FingerprintedFile> listed = new TreeMap<>();
    private final List<Path> ignored;

    DependencySettings(Map<String, Spec> settings, ModelScope scope) {
        Path directory = scope.directory().toAbsolutePath().normalize();
        ignored = entries(settings, "ignore").stream()
                .map(entry -> InputDeck.path(entry, "an entry of ignore"))
                .flatMap(given -> Stream.of(directory, Folders.real(directory))
                        .map(folder -> folder.resolve(given).normalize()))
                .distinct()
                .toList();
        for (Spec entry : entries(settings, "depends_on")) {
            for (Path source : InputDeck.sources(entry, "depends_on", directory)) {
                Folders.tree(source, InputDeck.MAX_FILES)
                        .orElseThrow(() -> entry.error(source + " is " + Limits.past(InputDeck.MAX_FILES, "files")))
                        .stream()
                        .filter(Files::isRegularFile)
                        .filter(file -> ignored.stream().noneMatch(pattern -> Wildcards.covers(pattern, file)))
                        .forEach(file -> listed.put(
                                (file.startsWith(directory) ? directory.relativize(file) : file).toString(),
                                new FingerprintedFile(file)));
            }
        }
    }

    static List<Spec> entries(Map<String, Spec> settings, String key) {
        return settings.getOrDefault(key, Spec.of(List.of())).list(key);
    }

    List<Path> ignored() {
        return ignored;
    }

    Stream<Path> listed() {
        return listed.values().stream().map(FingerprintedFile::path);
    }

    void addToIdentity(Map<String, String> identity) {
        listed.forEach((name, file) -> identity.put("depends_on " + name, file.digest()));
    }

    /** Throws if a listed file has changed since the analysis began. */
    void requireUnchanged() {
        listed.values().forEach(FingerprintedFile::digest);
    }
}

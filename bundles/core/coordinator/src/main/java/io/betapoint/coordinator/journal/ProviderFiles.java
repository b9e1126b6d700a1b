package io.betapoint.coordinator.journal;

import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Dependencies;
import io.betapoint.numerics.Digest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that a provider may read in this process: those in the folders that its settings name, and those in the
 * problem's folder if it has asked for that. Which of them it opens cannot be seen, so all count.
 */
final class ProviderFiles {
    /** With the next limit, this keeps the hashing for one model to a second or two. */
    private static final int MAX_FILES = 1000;

    private static final long MAX_HASHED_BYTES = 1 << 20;

    /** Hidden files, and the journals, work folders and reports of analyses. */
    private static final Pattern NO_INPUT = Pattern.compile("\\..*|.*\\.(journal|calls|slurm|html)");

    private final Path directory;
    private final List<Path> namedFolders;
    private final List<File> noInputs;
    private final Map<String, String> states = new HashMap<>();
    private final Map<String, Long> sizes = new HashMap<>();

    ProviderFiles(Problem problem, Optional<Path> journal) {
        directory = problem.directory().toAbsolutePath().normalize();
        namedFolders = problem.model().stream()
                .map(settings -> Spec.of(settings.mapping("model").entrySet().stream()
                        .filter(setting -> !setting.getKey().equals("provider"))
                        .map(Map.Entry::getValue)
                        .toList()))
                .flatMap(ModelIdentity::texts)
                .map(text -> ModelIdentity.named(text.text(""), directory))
                .filter(File::isDirectory)
                .map(folder -> folder.toPath().normalize())
                .filter(folder -> !directory.startsWith(folder))
                .toList();
        File source = new File(directory.toFile(), new File(problem.place().source()).getName());
        // A result that is redirected to a file is written beside the problem more often than not.
        noInputs = Stream.concat(
                        journal.stream().map(Path::toFile),
                        Stream.of(source, new File("/proc/self/fd/1"), new File("/proc/self/fd/2")))
                .map(ProviderFiles::canonical)
                .toList();
    }

    private static File canonical(File file) {
        try {
            return file.getCanonicalFile();
        } catch (IOException e) {
            return file;
        }
    }

    List<String> inNamedFolders() {
        return namedFolders.stream().flatMap(this::names).toList();
    }

    List<String> inProblemFolder() {
        return names(directory).toList();
    }

    /** The files beneath a folder, level by level up to the limit, relative to the problem's folder. */
    private Stream<String> names(Path folder) {
        List<File> found = new ArrayList<>(List.of(folder.toFile()));
        for (int k = 0; k < found.size() && found.size() < MAX_FILES; k++) {
            Stream.of(Objects.requireNonNullElse(found.get(k).listFiles(), new File[0]))
                    .filter(file -> !NO_INPUT.matcher(file.getName()).matches())
                    .sorted()
                    .limit((long) MAX_FILES - found.size())
                    .forEach(found::add);
        }
        return found.stream()
                .filter(file -> file.isFile() && !noInputs.contains(canonical(file)))
                .map(File::toPath)
                .map(file -> (file.startsWith(directory) ? directory.relativize(file) : file).toString());
    }

    /** A file's state when it was first asked for. A provider reads most files once, so a later edit has no effect. */
    String state(String name) {
        return states.computeIfAbsent(name, any -> {
            File file = ModelIdentity.named(name, directory);
            sizes.put(name, file.length());
            if (noInputs.contains(canonical(file))) {
                // A worker does not know the problem file or the journal, and reports them with the rest.
                return Dependencies.IGNORED;
            }
            return file.isFile() ? digest(file.toPath()) : Dependencies.ABSENT;
        });
    }

    /** A file's state, or that it has grown since the last look, as the provider's own log does. */
    String stateOrGrowth(String name) {
        String state = state(name);
        long size = ModelIdentity.named(name, directory).length();
        return size > Objects.requireNonNull(sizes.put(name, size)) ? Dependencies.EXTENDED + size : state;
    }

    private static String digest(Path file) {
        try {
            if (Files.size(file) <= MAX_HASHED_BYTES) {
                return new Digest().add(file).text();
            }
            boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
            Object changed = Files.getAttribute(file, unix ? "unix:ctime" : "lastModifiedTime");
            return new Digest().add(Files.size(file) + " " + changed).text();
        } catch (IOException unreadable) {
            return Dependencies.ABSENT;
        }
    }
}

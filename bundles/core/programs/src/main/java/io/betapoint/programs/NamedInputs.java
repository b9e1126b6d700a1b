package io.betapoint.programs;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the files, folders and environment variables that a command names, and those that the named files name in turn.
 * It errs toward too many: one that the program never reads can only make a call be repeated.
 */
final class NamedInputs {
    /** Each file is looked at after each call, and this many take a few milliseconds. */
    private static final int MAX_FILES_IN_FOLDER = 1000;

    /** A named folder lets a few words match. Many of them mean that the words are matching by chance. */
    private static final int MAX_NAMED_FOLDERS = 100;

    /** Bounds the search where the named files lead into a whole installation, at a few seconds. */
    private static final long MAX_TOTAL_TEXT = 32 << 20;

    private static final Pattern LOG_NAME = Pattern.compile("(?i).*\\.(log|out|err)");

    private static final Pattern LEADING_SLASHES = Pattern.compile("^(?:\\.?/)++");
    private static final Pattern NEW_FILE_NAME = Pattern.compile("(?i)[\\w.-]+\\.(log|txt|csv|dat|out|err)");

    /** A wildcard without a folder or a suffix is far more often a product or a comment. */
    private static final Pattern FILE_PATTERN =
            Pattern.compile("/\\w.*/.*|[^*?]*\\w/[^/]*|.*[*?][^/]*\\.\\p{Alpha}\\w*");

    /** These describe the session or the machine, so they differ after a new login and on each node. */
    private static final Pattern SESSION_VARIABLE =
            Pattern.compile("(SLURM|SBATCH|SRUN|PBS|OMP|CUDA|SSH|XDG|LC|DBUS)_.*"
                    + "|.*PATH|HOME|USER|LOGNAME|HOST(NAME)?|(OLD)?PWD|SHELL|SHLVL|TERM|TE?MP(DIR)?|DISPLAY|LANG|TZ"
                    + "|COLUMNS|LINES|ENVIRONMENT|.*[a-z].*|.{0,1}");

    private final Path problemFolder;
    private final Path callsFolder;
    private final SystemPaths system;
    private final Map<String, String> environment;
    private final List<ScannedText> texts = new ArrayList<>();
    private final Set<Path> visited = new HashSet<>();
    private final Set<Path> namedFolders = new LinkedHashSet<>();
    private final Map<Path, Set<String>> listings = new HashMap<>();
    private final Set<Path> paths = new TreeSet<>();
    private final Set<String> variables = new TreeSet<>();
    private final Set<Path> unlisted = new TreeSet<>();
    private final Set<Path> named = new HashSet<>();
    private final Set<String> logNames = new HashSet<>();
    private long textRead;

    /**
     * Starts a search.
     *
     * @param callsFolder the folder in which each call gets its own
     * @param environment the whole environment of the program
     */
    NamedInputs(Path problemFolder, Path callsFolder, Map<String, String> environment) {
        this.problemFolder = Folders.real(problemFolder);
        this.callsFolder = Folders.real(callsFolder);
        this.environment = environment;
        system = new SystemPaths(this.problemFolder);
    }

    /** Adds an argument, or the value of an environment variable. A shell may read either. */
    void addArgument(String argument) {
        add(ScannedText.ofArgument(argument));
    }

    /** Adds the content of a file in the call's folder. */
    void addText(Path name, String content) {
        add(ScannedText.ofFile(name, content, List.of()));
    }

    /** Adds a file that is copied to the call's folder, where it has none of its neighbours. */
    void addCopy(Path source) {
        visited.add(source);
        read(source).ifPresent(content -> addText(source, content));
    }

    /** Adds what a file names, but not the file itself, which the model's identity holds. */
    void addIdentified(Path file) {
        visited.add(file);
        if (!system.isSystems(file)) {
            addWordsOf(file);
        }
    }

    /** Adds a file or a folder that the program is known to be given. */
    void addPath(Path path) {
        named.add(path);
        visit(path);
    }

    private void visit(Path path) {
        if (Files.isDirectory(path)) {
            addFolder(path);
        } else if (visited.add(path) && (Files.isRegularFile(path) || !Files.exists(path))) {
            paths.add(path);
            addWordsOf(path);
        }
    }

    /** Adds a folder in which the program looks for what it names, such as one on a search path. */
    void addSearchFolder(Path folder) {
        if (namedFolders.size() < MAX_NAMED_FOLDERS && !system.isSystems(folder)) {
            namedFolders.add(folder);
        }
    }

    /** Follows the words until they lead to nothing new. A folder that is found may let an earlier word match. */
    void search() {
        int folders;
        do {
            folders = namedFolders.size();
            for (int k = 0; k < texts.size(); k++) {
                ScannedText text = texts.get(k);
                text.words().forEach(word -> follow(word, text));
            }
        } while (namedFolders.size() > folders);
    }

    /** The files and folders that were found, and the absent files whose folder exists. */
    Set<Path> paths() {
        return paths;
    }

    /** Whether a path was found only as part of a folder. */
    boolean isEntry(Path path) {
        return paths.contains(path) && !named.contains(path);
    }

    /** The last names of the files that a shell script appends to. */
    Set<String> logNames() {
        return logNames;
    }

    SystemPaths system() {
        return system;
    }

    Set<String> variables() {
        return variables;
    }

    /** The named folders that are too large, or too mixed, for all their files to count. */
    Set<Path> unlistedFolders() {
        return unlisted;
    }

    private void follow(String word, ScannedText text) {
        try {
            if (environment.containsKey(word) && !SESSION_VARIABLE.matcher(word).matches() && variables.add(word)) {
                addText(Path.of(word), Objects.requireNonNull(environment.get(word)));
            }
            if (word.startsWith("~/") || word.startsWith("HOME/")) {
                Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
                followPath(home, word.substring(word.indexOf('/') + 1), text);
            } else if (word.startsWith("../") || (word.equals("..") && text.kind() == ScannedText.Kind.ARGUMENT)) {
                followPath(callsFolder, "." + word.substring(2), text);
            } else if (new File(word).isAbsolute() && word.chars().anyMatch(Character::isLetter)) {
                followPath(callsFolder, word, text);
            } else if (text.mayRunCommands() && word.indexOf('/') < 0) {
                searchPath().forEach(folder -> followCommand(folder, word));
            }
            String relative = LEADING_SLASHES.matcher(word).replaceFirst("");
            for (Path folder : Stream.concat(text.folders().stream(), namedFolders.stream())
                    .toList()) {
                followRelative(folder, relative, text);
            }
        } catch (InvalidPathException notAPath) {
            // Most words are no paths, and some hold characters that no path can.
        }
    }

    private Stream<Path> searchPath() {
        return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
                .map(Path::of)
                .filter(folder -> folder.isAbsolute() && !system.isSystems(folder));
    }

    private void followCommand(Path folder, String word) {
        if (holds(folder, word) && Files.isRegularFile(folder.resolve(word))) {
            addPath(folder.resolve(word));
        }
    }

    private void followPath(Path folder, String word, ScannedText text) {
        if (Wildcards.occurIn(word)) {
            if (FILE_PATTERN.matcher(word).matches()) {
                Wildcards.expand(folder, word).stream()
                        .filter(Files::isRegularFile)
                        .forEach(file -> addFound(file, text));
            }
            return;
        }
        Path path = withoutDots(folder.resolve(word));
        // An absent file counts, since the program may create it or look for it. The root folder is left out because
        // the second half of $dir/name would be taken for a file there.
        if (Files.exists(path) || (path.getNameCount() > 1 && Files.isDirectory(path.resolveSibling(".")))) {
            addFound(path, text);
        }
    }

    /**
     * A plain word of a script may name a module, and a folder that it names is only searched unless it is a package.
     */
    private void followRelative(Path folder, String word, ScannedText text) {
        String first = word.split("/", 2)[0];
        boolean plain = first.equals(word);
        if (text.kind() != ScannedText.Kind.DATA && plain) {
            String module = word.replaceFirst("^\\.", "").split("\\.", 2)[0];
            if (holds(folder, module + text.suffix())) {
                addFound(folder.resolve(module + text.suffix()), text);
            }
            if (holds(folder, module) && Files.exists(folder.resolve(module).resolve("__init__.py"))) {
                addFound(folder.resolve(module), text);
            } else if (holds(folder, module) && Files.isDirectory(folder.resolve(module))) {
                addSearchFolder(folder.resolve(module));
            }
            String submodule = word.replace('.', '/') + text.suffix();
            if (holds(folder, module) && Files.isRegularFile(folder.resolve(submodule))) {
                addFound(folder.resolve(submodule), text);
            }
        }
        if (Wildcards.occurIn(first) && plain) {
            followPath(folder, word, text);
        } else if (!plain
                && (holds(folder, first)
                        || (first.equals("..") && text.folders().contains(folder)))) {
            followPath(folder, word, text);
        } else if (plain
                && (holds(folder, word) ? Files.isRegularFile(folder.resolve(word)) : mayBeCreated(word, text))) {
            addFound(folder.resolve(word), text);
        }
    }

    /** A log that the first call creates must be watched from the start, or the next run takes it for a new input. */
    private static boolean mayBeCreated(String word, ScannedText text) {
        return text.kind() != ScannedText.Kind.DATA
                && NEW_FILE_NAME.matcher(word).matches();
    }

    private boolean holds(Path folder, String name) {
        return listings.computeIfAbsent(
                        folder,
                        any -> Folders.entries(folder).stream()
                                .map(entry -> String.valueOf(entry.getFileName()))
                                .collect(Collectors.toSet()))
                .contains(name);
    }

    /** An installed file counts only where the problem file itself names it, and is no program of the system's. */
    private void addFound(Path path, ScannedText text) {
        boolean data = Files.isRegularFile(path) && !Files.isExecutable(path) && !system.isVirtual(path);
        boolean meant = text.kind() == ScannedText.Kind.ARGUMENT && (data || system.isTools(path));
        if (!path.startsWith(callsFolder) && !Folders.isByProduct(path) && (meant || !system.isSystems(path))) {
            addPath(path);
        }
    }

    private void addFolder(Path folder) {
        if (!visited.add(folder)) {
            return;
        }
        addSearchFolder(folder);
        Path real = Folders.real(folder);
        if (SystemPaths.holdsUnrelatedFiles(real) || searchPath().anyMatch(folder::equals)) {
            return;
        }
        // The problem's folder also holds its reports and results, which change with every run.
        Optional<List<Path>> tree = problemFolder.startsWith(real) || callsFolder.startsWith(real)
                ? Optional.empty()
                : Folders.tree(folder, MAX_FILES_IN_FOLDER);
        if (tree.isEmpty()) {
            unlisted.add(folder);
        }
        for (Path path : tree.orElse(List.of())) {
            if (Files.isDirectory(path)) {
                paths.add(path);
            } else {
                visit(path);
            }
        }
    }

    private void addWordsOf(Path file) {
        if (!LOG_NAME.matcher(file.toString()).matches()) {
            List<Path> folders = Stream.of(file, Folders.real(file))
                    .flatMap(path -> Stream.ofNullable(path.getParent()))
                    .distinct()
                    .toList();
            read(file).ifPresent(content -> add(ScannedText.ofFile(file, content, folders)));
        }
    }

    private void add(ScannedText text) {
        texts.add(text);
        logNames.addAll(text.logNames());
    }

    private Optional<String> read(Path file) {
        Optional<String> content = textRead > MAX_TOTAL_TEXT ? Optional.empty() : ScannedText.read(file);
        textRead += content.map(String::length).orElse(0);
        return content;
    }

    /** Keeps the last name, so that a link that is pointed elsewhere is followed anew. */
    private static Path withoutDots(Path path) {
        Path parent = path.getParent();
        Path name = path.getFileName();
        return path.equals(path.normalize()) || parent == null || name == null
                ? path
                : Folders.real(parent).resolve(name).normalize();
    }
}

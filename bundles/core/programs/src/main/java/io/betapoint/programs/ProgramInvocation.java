package io.betapoint.programs;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.ModelScope;
import io.betapoint.api.model.Program;
import io.betapoint.numerics.Digest;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The command that a call runs: its executable, arguments, environment and standard input. No shell interprets them.
 */
final class ProgramInvocation {
    static final Pattern SCRIPT_NAME = Pattern.compile("(?i).*\\.(py|sh|bash|pl|rb|jl|m|r|js|jar|tcl|lua)");

    /** The folders in which interpreters look for modules. */
    private static final List<String> MODULE_PATHS =
            List.of("PYTHONPATH", "MATLABPATH", "OCTAVE_PATH", "TCLLIBPATH", "PERL5LIB", "JULIA_LOAD_PATH");

    /** These name folders of which a program reads only a small part. */
    private static final Set<String> GENERAL_FOLDERS = Set.of("PATH", "HOME", "TMPDIR", "TMP", "TEMP");

    private final Spec name;
    private final List<InputTemplate> arguments = new ArrayList<>();
    private final Map<String, String> environment = new TreeMap<>();
    private final Optional<Path> stdin;
    private final Optional<FingerprintedFile> executable;

    /** Scripts that an argument names by absolute path. They are not copied, but belong to the model's identity. */
    private final List<FingerprintedFile> scripts = new ArrayList<>();

    ProgramInvocation(Spec run, Map<String, Spec> settings, InputDeck deck, ModelScope scope) {
        if (!run.isList() || run.list("run").isEmpty()) {
            throw run.error(
                    "run must be a list of the program and its arguments, as in [ccx, beam]; no shell reads it");
        }
        List<Spec> words = run.list("run");
        name = words.get(0);
        for (Spec word : words.subList(1, words.size())) {
            arguments.add(InputTemplate.of(word, "an argument", scope));
            File file = new File(word.text("an argument"));
            if (file.getPath().indexOf(0) >= 0 || word.text("an argument").indexOf(0) >= 0) {
                throw word.error("an argument cannot hold a NUL character");
            }
            if (file.isAbsolute()
                    && file.isFile()
                    && (file.canExecute() || SCRIPT_NAME.matcher(file.getName()).matches())) {
                scripts.add(new FingerprintedFile(file.toPath()));
            }
        }
        settings.getOrDefault("env", Spec.of(Map.of())).mapping("env").forEach((key, value) -> {
            if (!key.matches("[^=\\x00]+") || value.text(key).indexOf(0) >= 0) {
                throw value.error(Spelling.quote(key) + " cannot be set in the environment; write env: {NAME: value}");
            }
            environment.put(key, value.text(key));
        });
        stdin = Optional.ofNullable(settings.get("stdin")).map(file -> {
            Path path = InputDeck.inside(file, "stdin");
            if (!deck.holds(path)) {
                throw file.error("stdin must be one of the files or inputs, but is " + file);
            }
            return path;
        });
        Path given = InputDeck.path(name, "the program");
        executable =
                find(given, scope.directory()).or(() -> deck.sourceOf(given)).map(FingerprintedFile::new);
    }

    /** A bare name is looked for on the PATH first. Other paths start from the problem's folder. */
    private Optional<Path> find(Path given, Path directory) {
        String text = name.text("the program");
        Optional<Path> installed = text.contains("/") || text.contains(File.separator)
                ? Optional.empty()
                : ProcessTree.onPath(text, environment.getOrDefault("PATH", System.getenv("PATH")));
        return installed.or(
                () -> Optional.of(directory.resolve(given).toAbsolutePath()).filter(Files::isRegularFile));
    }

    Stream<InputTemplate.Placeholder> placeholders() {
        return arguments.stream().flatMap(argument -> argument.placeholders().stream());
    }

    /** The executable and the scripts that the identity holds. */
    Stream<Path> identifiedFiles() {
        return Stream.concat(executable.stream(), scripts.stream()).map(FingerprintedFile::path);
    }

    /** The variables that the program inherits, with those that the settings add. */
    Map<String, String> wholeEnvironment() {
        Map<String, String> whole = new HashMap<>(System.getenv());
        whole.putAll(environment);
        return whole;
    }

    boolean sets(String variable) {
        return environment.containsKey(variable);
    }

    void addTo(NamedInputs named) {
        arguments.forEach(argument -> named.addArgument(argument.withWildcards()));
        environment.forEach((key, value) -> {
            if (!GENERAL_FOLDERS.contains(key)) {
                named.addArgument(value);
            }
        });
        MODULE_PATHS.stream()
                .flatMap(key -> Stream.ofNullable(System.getenv(key)))
                .flatMap(folders -> Stream.of(folders.split(File.pathSeparator)))
                .map(File::new)
                .filter(folder -> folder.isAbsolute() && folder.isDirectory())
                .forEach(folder -> named.addSearchFolder(folder.toPath()));
    }

    void addToIdentity(Map<String, String> identity) {
        Digest digest = new Digest()
                .add(name.text("the program"))
                .add(environment.toString())
                .add(stdin.map(Path::toString).orElse(""));
        arguments.forEach(argument -> digest.add(argument.digest()));
        scripts.forEach(script -> digest.add(script.digest()));
        identity.put("command", digest.text());
        executable.ifPresent(file -> identity.put(Program.EXECUTABLE, file.digest()));
    }

    /** Returns the executable after checking it. A problem here is thrown as an error, since every call would fail. */
    Path executable() {
        FingerprintedFile file = executable.orElseThrow(() -> name.error("the program " + name
                + " was not found on the PATH or in the problem's folder; install it"
                + (name.text("the program").contains(" ") ? ", and give each argument as an entry of its own" : "")));
        if (!Files.isExecutable(file.path())) {
            throw name.error(file.path() + " is not executable; make it so, or name its interpreter first");
        }
        file.digest();
        scripts.forEach(FingerprintedFile::digest);
        return file.path();
    }

    ProcessBuilder processAt(double[] x, CallFolder folder) throws CallFailure {
        List<String> words = new ArrayList<>(List.of(executable().toString()));
        for (InputTemplate argument : arguments) {
            words.add(new String(argument.render(x), StandardCharsets.UTF_8));
        }
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.path().toFile())
                .redirectOutput(folder.path().resolve(CallFolder.STDOUT).toFile())
                .redirectError(folder.path().resolve(CallFolder.STDERR).toFile());
        stdin.ifPresent(
                file -> builder.redirectInput(folder.path().resolve(file).toFile()));
        // Force the numeric locale to C, since inputs are written with a decimal point. LC_ALL would override that, so
        // its value moves to LANG.
        Map<String, String> variables = builder.environment();
        String overall = variables.remove("LC_ALL");
        if (overall != null && !overall.isEmpty()) {
            variables.keySet().removeIf(key -> key.startsWith("LC_"));
            variables.put("LANG", overall);
        }
        variables.put("LC_NUMERIC", "C");
        variables.put("PWD", folder.path().toString());
        variables.putAll(environment);
        return builder;
    }
}

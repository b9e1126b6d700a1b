package io.betapoint.programs;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * An argument or a file, split into the words that may name an input.
 *
 * @param logNames the last names of the files that it has a shell append to
 * @param folders where its neighbours are
 * @param suffix that of the modules which it may import
 */
record ScannedText(Set<String> words, List<String> logNames, List<Path> folders, Kind kind, String suffix) {
    /**
     * Bounds the time and memory for one file. Includes mostly stand at the head of a deck, and rarely in a larger one.
     */
    private static final int MAX_TEXT_BYTES = 8 << 20;

    /** A NUL in this much of a file marks it as binary, by the rule that Git uses. */
    private static final int BINARY_TEST_BYTES = 8000;

    private static final Pattern SHELL_SCRIPT = Pattern.compile("#!.*\\b(ba|da|k|z|c|tc)?sh\\b");

    /** A text without a suffix that imports modules is most likely in Python. */
    private static final String USUAL_SUFFIX = ".py";

    static ScannedText ofArgument(String argument) {
        return new ScannedText(
                PathWords.in(argument, true), PathWords.appendedTo(argument), List.of(), Kind.ARGUMENT, USUAL_SUFFIX);
    }

    static ScannedText ofFile(Path file, String content, List<Path> folders) {
        String name = String.valueOf(file.getFileName());
        String suffix = name.contains(".") ? name.substring(name.lastIndexOf('.')) : USUAL_SUFFIX;
        if (suffix.matches("\\.(ba)?sh") || SHELL_SCRIPT.matcher(content).lookingAt()) {
            return new ScannedText(
                    PathWords.in(content, true), PathWords.appendedTo(content), folders, Kind.SHELL, suffix);
        }
        boolean script = ProgramInvocation.SCRIPT_NAME.matcher(name).matches() || content.startsWith("#!");
        return new ScannedText(
                PathWords.in(content, false), List.of(), folders, script ? Kind.SCRIPT : Kind.DATA, suffix);
    }

    /** The start of a text file. Empty for any other. */
    static Optional<String> read(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            in.mark(BINARY_TEST_BYTES);
            if (new String(in.readNBytes(BINARY_TEST_BYTES), StandardCharsets.ISO_8859_1).indexOf(0) >= 0) {
                return Optional.empty();
            }
            in.reset();
            return Optional.of(new String(in.readNBytes(MAX_TEXT_BYTES), StandardCharsets.UTF_8));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    boolean mayRunCommands() {
        return kind == Kind.ARGUMENT || kind == Kind.SHELL;
    }

    /** What a text is, which decides what its words may name. */
    enum Kind {
        ARGUMENT,
        SHELL,
        SCRIPT,
        DATA
    }
}

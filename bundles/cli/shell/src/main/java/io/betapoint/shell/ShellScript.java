package io.betapoint.shell;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Statements from a file, from {@code -c} or from a pipe. The first failure ends a file or {@code -c}. Piped input
 * continues after a failure, as a console would.
 */
final class ShellScript {
    private final BufferedReader lines;
    private final String name;
    private final boolean continuesAfterFailure;

    private ShellScript(BufferedReader lines, String name, boolean continuesAfterFailure) {
        this.lines = lines;
        this.name = name;
        this.continuesAfterFailure = continuesAfterFailure;
    }

    static ShellScript of(String commands) {
        return new ShellScript(new BufferedReader(new StringReader(commands)), "", false);
    }

    static ShellScript piped(BufferedReader input) {
        return new ShellScript(input, "", true);
    }

    static ShellScript read(Path file) {
        try {
            String text = Files.readString(file).replaceFirst("^\\uFEFF", "");
            return new ShellScript(new BufferedReader(new StringReader(text)), file.toString(), false);
        } catch (IOException e) {
            throw new BadInputException(
                    new Place(file.toString(), 0),
                    e instanceof NoSuchFileException ? "there is no such script" : "the script cannot be read: " + e);
        }
    }

    /** Returns the exit code of the first failure, or else 3 if a result was inconclusive, or else 0. */
    int run(ShellSession shell) {
        int code = 0;
        int lineNumber = 1;
        try {
            for (String text = nextStatement();
                    text != null && (code == 0 || continuesAfterFailure);
                    text = nextStatement()) {
                if (shell.stopped()) {
                    return ShellErrors.INCONCLUSIVE;
                }
                int failure = shell.execute(text, name.isEmpty() ? "" : name + ":" + lineNumber);
                code = code == 0 ? failure : code;
                lineNumber += (int) text.lines().count();
            }
        } catch (ShellSession.Exit e) {
            return finalExitCode(code, shell);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return finalExitCode(code, shell);
    }

    private static int finalExitCode(int code, ShellSession shell) {
        return code == 0 && shell.inconclusive() ? ShellErrors.INCONCLUSIVE : code;
    }

    /**
     * Reads a line, and further lines while a bracket, quote or pipe is open. It returns null at the end of the input.
     */
    private @Nullable String nextStatement() throws IOException {
        StringBuilder text = new StringBuilder();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (!ScriptStatement.isIncomplete(text.append(line).append('\n').toString())) {
                break;
            }
        }
        return text.isEmpty() ? null : text.toString();
    }
}

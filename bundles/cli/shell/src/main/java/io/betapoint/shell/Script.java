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

/** Statements that nobody types. A failure ends a file or {@code -c}; piped input goes on, as a console would. */
final class Script {
    private final BufferedReader lines;
    private final String name;
    private final boolean goesOn;

    private Script(BufferedReader lines, String name, boolean goesOn) {
        this.lines = lines;
        this.name = name;
        this.goesOn = goesOn;
    }

    static Script of(String commands) {
        return new Script(new BufferedReader(new StringReader(commands)), "", false);
    }

    static Script piped(BufferedReader input) {
        return new Script(input, "", true);
    }

    static Script read(Path file) {
        try {
            String text = Files.readString(file).replaceFirst("^\\uFEFF", "");
            return new Script(new BufferedReader(new StringReader(text)), file.toString(), false);
        } catch (IOException e) {
            throw new BadInputException(
                    new Place(file.toString(), 0),
                    e instanceof NoSuchFileException ? "there is no such script" : "the script cannot be read: " + e);
        }
    }

    /** Returns the exit code. */
    int run(Interpreter interpreter) {
        int code = 0;
        int number = 1;
        try {
            for (String text = next(); text != null && (code == 0 || goesOn); text = next()) {
                if (interpreter.stopped()) {
                    return Failure.INCONCLUSIVE;
                }
                int failure = interpreter.execute(text, name.isEmpty() ? "" : name + ":" + number);
                code = code == 0 ? failure : code;
                number += (int) text.lines().count();
            }
        } catch (Interpreter.Exit e) {
            return ending(code, interpreter);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ending(code, interpreter);
    }

    private static int ending(int code, Interpreter interpreter) {
        return code == 0 && interpreter.inconclusive() ? Failure.INCONCLUSIVE : code;
    }

    /** A line, with those that it takes to close what it has opened. */
    private @Nullable String next() throws IOException {
        StringBuilder text = new StringBuilder();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (!Statement.unfinished(text.append(line).append('\n').toString())) {
                break;
            }
        }
        return text.isEmpty() ? null : text.toString();
    }
}

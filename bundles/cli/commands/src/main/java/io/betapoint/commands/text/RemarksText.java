package io.betapoint.commands.text;

import io.betapoint.api.Spelling;
import io.betapoint.api.Warning;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints the warnings and the notes of any result. */
public final class RemarksText {
    private RemarksText() {}

    /** They follow an empty line, if there are any. */
    static void write(List<Warning> warnings, List<String> notes, PrintWriter out) {
        if (!warnings.isEmpty() || !notes.isEmpty()) {
            out.println();
        }
        warnings.forEach(
                warning -> out.println(printable("Warning (" + warning.code() + "): " + warning.message() + ".")));
        notes.forEach(note -> out.println(printable("Note: " + note + ".")));
    }

    /** A message without the control codes that a file or a program's log may have put in it. Its lines are kept. */
    public static String printable(@Nullable String message) {
        return String.valueOf(message)
                .lines()
                .map(Spelling::oneLine)
                .collect(Collectors.joining(System.lineSeparator()));
    }
}

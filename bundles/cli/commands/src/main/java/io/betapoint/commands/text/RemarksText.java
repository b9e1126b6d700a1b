package io.betapoint.commands.text;

import io.betapoint.api.Warning;
import java.io.PrintWriter;
import java.util.List;

/** Prints the warnings and the notes of any result. */
final class RemarksText {
    private RemarksText() {}

    /** They follow an empty line, if there are any. */
    static void write(List<Warning> warnings, List<String> notes, PrintWriter out) {
        if (!warnings.isEmpty() || !notes.isEmpty()) {
            out.println();
        }
        warnings.forEach(warning -> out.println("Warning (" + warning.code() + "): " + warning.message() + "."));
        notes.forEach(note -> out.println("Note: " + note + "."));
    }
}

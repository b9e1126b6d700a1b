package io.betapoint.model.structure.element;

import java.util.Locale;

/** Writes the numbers of a structure's drawing and tables. */
public final class NumberLabel {
    private NumberLabel() {}

    /** Formats to five significant digits, with an exponent only for a very large or small value. */
    public static String of(double value) {
        return String.format(Locale.ROOT, "%.5g", value)
                .replaceFirst("(\\.\\d*?)0+(e|$)", "$1$2")
                .replaceFirst("\\.(e|$)", "$1")
                .replaceFirst("e\\+?(-?)0*", "e$1");
    }
}

package io.betapoint.api;

/**
 * Where a piece of input was written.
 *
 * @param source a file, an option such as {@code --seed}, or empty for input built in Java
 * @param line counted from 1, or 0 where the source has no lines
 */
public record Place(String source, int line) {
    public static final Place NONE = new Place("", 0);

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}

package io.betapoint.programs;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Finds the matches of a pattern in a text of any length, while holding only a window of it. */
public final class MatchScanner implements Closeable {
    /**
     * The window holds this many characters on each side of the places where a match may start. That is room for a row
     * of 40,000 numbers printed in full, and costs a few megabytes for each thread.
     */
    static final int REACH = 1_000_000;

    /** The size of the JDK's own buffers for reading. */
    private static final int CHUNK = 8192;

    private final Reader reader;
    private final String source;
    private final StringBuilder window = new StringBuilder();
    private final Matcher matcher;
    private boolean ended;
    private boolean afterReturn;
    private int from;
    private int counted;
    private long line = 1;

    /** Reads every kind of line end as \n. The source names the text in messages. */
    public MatchScanner(Reader reader, Pattern pattern, String source) {
        this.reader = reader;
        this.source = source;
        matcher = pattern.matcher(window);
    }

    /** Scans a text that is in memory already, so that a match may have any length. */
    public static MatchScanner of(String text, Pattern pattern, String source) {
        MatchScanner scanner = new MatchScanner(Reader.nullReader(), pattern, source);
        scanner.window.append(text);
        scanner.ended = true;
        return scanner;
    }

    /** Compiles a setting as a regular expression in which ^ and $ match at each line. */
    public static Pattern pattern(Spec text) {
        try {
            return Pattern.compile(text.text("pattern"), Pattern.MULTILINE);
        } catch (PatternSyntaxException e) {
            throw text.error("the pattern " + text + " is no regular expression: " + e.getDescription());
        }
    }

    /** Moves to the next match, and returns false if there is none. */
    public boolean next() throws IOException, CallFailure {
        while (true) {
            int limit = ended ? Integer.MAX_VALUE : window.length() - REACH;
            if (from < limit && from <= window.length() && find() && matcher.start() < limit) {
                if (!ended && matcher.hitEnd()) {
                    throw failure("runs over more than " + REACH + " characters of " + source);
                }
                from = Math.max(matcher.end(), matcher.start() + 1);
                return true;
            }
            if (ended) {
                return false;
            }
            from = Math.max(from, limit);
            slide();
        }
    }

    private boolean find() throws CallFailure {
        try {
            return matcher.find(from);
        } catch (StackOverflowError e) {
            throw failure("repeats a group too often in " + source + "; write [\\s\\S]*? for any text");
        }
    }

    private CallFailure failure(String reason) {
        return new CallFailure("the pattern " + Spelling.quote(matcher.pattern().pattern()) + " " + reason);
    }

    private void slide() throws IOException {
        int dropped = Math.max(0, from - REACH);
        countLinesTo(dropped);
        window.delete(0, dropped);
        from -= dropped;
        counted -= dropped;
        char[] chunk = new char[CHUNK];
        while (!ended && window.length() < from + 2 * REACH) {
            int length = reader.read(chunk);
            ended = length < 0;
            for (int k = 0; k < length; k++) {
                if (chunk[k] != '\ufeff' && !(afterReturn && chunk[k] == '\n')) {
                    window.append(chunk[k] == '\r' ? '\n' : chunk[k]);
                }
                afterReturn = chunk[k] == '\r';
            }
        }
    }

    private void countLinesTo(int end) {
        for (; counted < end; counted++) {
            line += window.charAt(counted) == '\n' ? 1 : 0;
        }
    }

    /** The text of the pattern's last group, or of the whole match if it has none. */
    public String group() {
        return Objects.requireNonNullElse(matcher.group(matcher.groupCount()), "");
    }

    /** Whether nothing follows {@link #group}, not even a line end. */
    public boolean endsTheText() {
        return ended && matcher.end(matcher.groupCount()) == window.length();
    }

    /** The number of the line on which the match starts, from 1. */
    public long lineNumber() {
        countLinesTo(start());
        return line;
    }

    /** The line on which the match starts, with no more than so many characters on either side of that start. */
    String line(int reach) {
        int start = start();
        int end = window.indexOf("\n", start);
        return window.substring(
                Math.max(window.lastIndexOf("\n", start - 1) + 1, start - reach),
                Math.min(end < 0 ? window.length() : end, start + reach));
    }

    /** Skips leading blanks, since a pattern that opens with \s* may start on an earlier, empty line. */
    private int start() {
        int start = matcher.start();
        while (start < matcher.end() - 1 && Character.isWhitespace(window.charAt(start))) {
            start++;
        }
        return start;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}

package io.betapoint.commands.python;

import io.betapoint.api.Monitor;
import java.io.IOException;

/** The frames between Python and this process. Text is UTF-8, and numbers are doubles in the machine's byte order. */
enum FrameKind {
    /**
     * From Python: a JSON object with the {@code command}, its {@code flags}, the {@code problem} and any
     * {@code model}.
     */
    REQUEST('R'),
    /** From Python: the number of a report, which is answered with {@link #OUTPUT} or else {@link #NOTICE}. */
    PAGE('P'),
    /** From Python: a row for each output, with one entry a point. */
    VALUES('V'),
    /** From Python: the text of the model's exception, in place of {@link #VALUES}. */
    FAILURE('F'),
    /** From Python: stop the latest request. Any {@link #POINTS} then stay unanswered. */
    CANCEL('C'),
    /** To Python, before the first points: JSON with each input's name and the size of its array, or 0. */
    NAMES('N'),
    /** To Python: a row for each input, with one entry a point. */
    POINTS('X'),
    /** To Python: JSON with the arguments of {@link Monitor#progress}. */
    PROGRESS('G'),
    /** To Python: lines that the command prints as it goes. */
    LOG('L'),
    /** To Python: the text of {@link Monitor#notice}. */
    NOTICE('M'),
    /** To Python: what the command has printed as its result. */
    OUTPUT('O'),
    /**
     * To Python, as the last frame of a request: JSON with the {@code exit} code, the {@code error} and the
     * {@code page}.
     */
    DONE('D');

    final char code;

    FrameKind(char code) {
        this.code = code;
    }

    static FrameKind of(int code) throws IOException {
        for (FrameKind kind : values()) {
            if (kind.code == code) {
                return kind;
            }
        }
        throw new IOException("the input is not from the Python package");
    }
}

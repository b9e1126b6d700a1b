package io.betapoint.shell;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;

/** Takes what Gogo prints to the launcher's writer, which clears the progress bar and notices a closed pipe. */
final class Decoding extends OutputStream {
    private final PrintWriter writer;
    private final CharsetDecoder decoder = Charset.defaultCharset()
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);
    /** The start of a character that a write has cut in two. */
    private ByteBuffer rest = ByteBuffer.allocate(0);

    Decoding(PrintWriter writer) {
        this.writer = writer;
    }

    @Override
    public void write(int single) {
        write(new byte[] {(byte) single}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        rest = ByteBuffer.allocate(rest.remaining() + length)
                .put(rest)
                .put(bytes, offset, length)
                .flip();
        CharBuffer text = CharBuffer.allocate(rest.remaining());
        decoder.decode(rest, text, false);
        writer.append(text.flip()).flush();
    }
}

package io.betapoint.commands.python;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** Reads and writes frames: a byte for the kind, four for the length, and the content. Any thread may write. */
public final class FrameChannel {
    /** The number at its end changes whenever an older package could no longer follow. */
    private static final String GREETING = "betapoint python-bridge 1\n";

    private final DataInputStream in;
    private final DataOutputStream out;
    private volatile boolean closed;

    public FrameChannel(InputStream in, OutputStream out) {
        this.in = new DataInputStream(in);
        this.out = new DataOutputStream(new BufferedOutputStream(out));
    }

    synchronized void greet() {
        try {
            out.writeBytes(GREETING);
            out.flush();
        } catch (IOException gone) {
            closed = true;
        }
    }

    /** Empty once Python has gone. */
    Optional<Frame> read() {
        try {
            FrameKind kind = FrameKind.of(in.readUnsignedByte());
            byte[] content = new byte[in.readInt()];
            in.readFully(content);
            return Optional.of(new Frame(kind, content));
        } catch (IOException gone) {
            closed = true;
            return Optional.empty();
        }
    }

    synchronized void write(Frame... frames) {
        try {
            for (Frame frame : frames) {
                out.writeByte(frame.kind.code);
                out.writeInt(frame.content.length);
                out.write(frame.content);
            }
            out.flush();
        } catch (IOException gone) {
            closed = true;
        }
    }

    boolean isClosed() {
        return closed;
    }
}

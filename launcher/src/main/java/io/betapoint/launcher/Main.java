package io.betapoint.launcher;

import io.betapoint.api.BetapointException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * The command line. The start script sets two properties: {@code betapoint.bundles}, the folder of bundles, and
 * {@code betapoint.terminal}, whether stderr is one.
 */
public final class Main {
    private static final int FAULT = 1;

    private Main() {}

    public static void main(String[] arguments) {
        Interruption interruption = Interruption.install();
        int code = FAULT;
        try {
            code = run(List.of(arguments), interruption);
        } finally {
            interruption.finished(code);
        }
        System.exit(code);
    }

    private static int run(List<String> arguments, Interruption interruption) {
        TerminalMonitor monitor =
                new TerminalMonitor(Boolean.getBoolean("betapoint.terminal"), interruption::requested, System.err);
        PrintWriter out = writer(FileDescriptor.out, monitor);
        PrintWriter err = writer(FileDescriptor.err, monitor);
        try (Platform platform = Platform.start(Path.of(System.getProperty("betapoint.bundles", "bundles")))) {
            platform.faults().forEach(fault -> err.println("betapoint: " + fault));
            int code = platform.commands(arguments).execute(arguments, out, err, monitor);
            if (out.checkError()) {
                err.println("betapoint: the output could not be written in full");
                return FAULT;
            }
            return code;
        } catch (BetapointException e) {
            err.println("betapoint: " + e.getMessage());
            return FAULT;
        } finally {
            err.flush();
        }
    }

    /** A writer that takes the progress bar off the screen before its own text appears. */
    private static PrintWriter writer(FileDescriptor stream, TerminalMonitor monitor) {
        FileOutputStream clearing = new FileOutputStream(stream) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                monitor.clear();
                super.write(bytes, offset, length);
            }
        };
        return new PrintWriter(clearing, false, StandardCharsets.UTF_8);
    }
}

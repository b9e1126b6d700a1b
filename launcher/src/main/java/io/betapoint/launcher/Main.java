package io.betapoint.launcher;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/**
 * The entry point of the command line. The start script sets two properties: {@code betapoint.bundles}, the folder of
 * the bundles, and {@code betapoint.terminal}, whether stderr is a terminal.
 */
public final class Main {
    private static final int FAULT = 1;
    private static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        setLibraryProperties();
        Interruption interruption = Interruption.install();
        int code = FAULT;
        try {
            code = run(List.of(arguments), interruption);
        } finally {
            interruption.finished(code);
        }
        System.exit(code);
    }

    /**
     * Sets system properties that save the libraries slow searches at the start. Only the command line calls this, so a
     * host program's properties are never changed.
     */
    static void setLibraryProperties() {
        Properties properties = System.getProperties();
        // Name the XML parser, since Declarative Services otherwise search for one again for each component.
        properties.putIfAbsent(
                "javax.xml.parsers.SAXParserFactory", "com.sun.org.apache.xerces.internal.jaxp.SAXParserFactoryImpl");
        properties.putIfAbsent("picocli.disable.closures", "true");
        // No option has these types, whose converters picocli would look up again for each command line.
        properties.putIfAbsent("picocli.converters.excludes", "java.sql.*,java.time.*");
    }

    private static int run(List<String> arguments, Interruption interruption) {
        TerminalMonitor monitor =
                new TerminalMonitor(Boolean.getBoolean("betapoint.terminal"), interruption::requested, System.err);
        PrintWriter out = writer(FileDescriptor.out, monitor);
        PrintWriter err = writer(FileDescriptor.err, monitor);
        List<String> words = new ArrayList<>(arguments);
        try (Platform platform = Platform.start(Setup.take(words), fault -> {
            err.println("betapoint: " + fault);
            err.flush();
        })) {
            int code = platform.commands(words).execute(words, out, err, monitor);
            if (out.checkError()) {
                err.println("betapoint: the output could not be written in full");
                return FAULT;
            }
            return code;
        } catch (BadInputException e) {
            err.println("betapoint: " + e.getMessage());
            return BAD_INPUT;
        } catch (BetapointException e) {
            err.println("betapoint: " + e.getMessage());
            return FAULT;
        } finally {
            err.flush();
        }
    }

    /** Returns a writer that erases the progress bar before it writes. */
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

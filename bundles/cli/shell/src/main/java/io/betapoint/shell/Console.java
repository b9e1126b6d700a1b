package io.betapoint.shell;

import java.nio.file.Path;
import org.apache.felix.gogo.jline.Parser;
import org.apache.felix.gogo.jline.Shell;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.osgi.framework.BundleContext;

/** The prompt, with editing, completion, and a history that outlasts the process. */
final class Console {
    private final Interpreter interpreter;
    private final Terminal terminal;
    private final LineReader reader;

    Console(Interpreter interpreter, Terminal terminal, BundleContext bundle) {
        this.interpreter = interpreter;
        this.terminal = terminal;
        this.reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new Parser())
                .completer(new Completion(interpreter.session(), bundle))
                .variable(LineReader.HISTORY_FILE, Path.of(System.getProperty("user.home"), ".betapoint_history"))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
    }

    /** The user has seen any failure, so the exit code is 0 unless {@code exit} gives another. */
    int run() {
        interpreter.session().put(Shell.VAR_READER, reader);
        terminal.handle(Terminal.Signal.INT, signal -> interpreter.cancel());
        terminal.writer().println("Betapoint. Type 'help' for the commands, Tab to complete, and Ctrl-D to leave.");
        boolean more = true;
        while (more && !interpreter.stopped()) {
            try {
                interpreter.execute(reader.readLine("betapoint> "), "");
            } catch (UserInterruptException e) {
                terminal.flush();
            } catch (EndOfFileException | Interpreter.Exit e) {
                more = false;
            }
        }
        return 0;
    }
}

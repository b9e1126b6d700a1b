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

/** The interactive prompt, with line editing, completion, and a history that is kept in the user's home folder. */
final class InteractiveConsole {
    private final ShellSession shell;
    private final Terminal terminal;
    private final LineReader reader;

    InteractiveConsole(ShellSession shell, Terminal terminal, BundleContext bundle) {
        this.shell = shell;
        this.terminal = terminal;
        this.reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new Parser())
                .completer(new ShellCompleter(shell.session(), bundle))
                .variable(LineReader.HISTORY_FILE, Path.of(System.getProperty("user.home"), ".betapoint_history"))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
    }

    /**
     * Reads and runs lines until the user leaves. It returns 0 even after a failure, which the user has already seen.
     */
    int run() {
        shell.session().put(Shell.VAR_READER, reader);
        terminal.handle(Terminal.Signal.INT, signal -> shell.cancel());
        terminal.writer().println("Betapoint. Type 'help' for the commands, Tab to complete, and Ctrl-D to leave.");
        boolean more = true;
        while (more && !shell.stopped()) {
            try {
                shell.execute(reader.readLine("betapoint> "), "");
            } catch (UserInterruptException e) {
                terminal.flush();
            } catch (EndOfFileException | ShellSession.Exit e) {
                more = false;
            }
        }
        return 0;
    }
}

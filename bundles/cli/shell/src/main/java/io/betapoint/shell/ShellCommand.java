package io.betapoint.shell;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Place;
import io.betapoint.api.Service;
import io.betapoint.api.Spelling;
import io.betapoint.api.command.Commands;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.felix.service.command.CommandProcessor;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The command {@code shell}. It is the only command that reads the standard input of the process. */
@Component(property = Service.NAME + "=shell")
public final class ShellCommand implements Commands {
    private static final String USAGE = """
            Usage: betapoint shell [--plugins DIR] [--watch DIR] [-c COMMANDS | SCRIPT [ARGUMENT...]]
            Start Gogo, with Betapoint's commands in the scope betapoint. There, 'help' lists them.
              -c COMMANDS     Run these, and stop at the first that fails.
              SCRIPT          Run a file likewise, with its arguments as $1, $2 and $args.
              --plugins DIR   Start the bundles in a folder as well.
              --watch DIR     Likewise, and follow the folder as jars are added, replaced and deleted.
            Exit codes: that of the first failure; else 3 if a result was inconclusive; else 0.
            """;

    private final CommandProcessor processor;
    private final BundleContext bundle;

    @Activate
    public ShellCommand(@Reference CommandProcessor processor, BundleContext bundle) {
        this.processor = processor;
        this.bundle = bundle;
    }

    @Override
    public int execute(List<String> arguments, PrintWriter out, PrintWriter err, Monitor monitor) {
        List<String> words = arguments.subList(1, arguments.size());
        if (words.equals(List.of("--help")) || words.equals(List.of("-h"))) {
            out.print(USAGE);
            return 0;
        }
        try (BuiltinCommands builtins = new BuiltinCommands(bundle, processor)) {
            builtins.register();
            return words.isEmpty() && onTerminal() ? console(out, err, monitor) : script(words, out, err, monitor);
        } catch (IOException | BetapointException e) {
            err.println("betapoint: " + ShellErrors.message(e));
            return ShellErrors.exitCode(e);
        }
    }

    private int console(PrintWriter out, PrintWriter err, Monitor monitor) throws IOException {
        try (Terminal terminal = TerminalBuilder.builder()
                        .name("betapoint")
                        .system(true)
                        .dumb(true)
                        .build();
                ShellSession shell = new ShellSession(processor, terminal, terminal.input(), out, err, monitor)) {
            return shell.supervise(new InteractiveConsole(shell, terminal, bundle)::run);
        }
    }

    private int script(List<String> words, PrintWriter out, PrintWriter err, Monitor monitor) throws IOException {
        // Open the file descriptor itself, because Gogo has redirected System.in to the session's own input.
        InputStream stdin = new BufferedInputStream(new FileInputStream(FileDescriptor.in));
        try (Terminal terminal = new DumbTerminal(InputStream.nullInputStream(), new WriterOutputStream(out));
                ShellSession shell = new ShellSession(
                        processor,
                        terminal,
                        words.isEmpty() ? InputStream.nullInputStream() : stdin,
                        out,
                        err,
                        monitor)) {
            ShellScript script;
            if (words.isEmpty()) {
                script = ShellScript.piped(new BufferedReader(new InputStreamReader(stdin, StandardCharsets.UTF_8)));
            } else if (words.get(0).equals("-c") && words.size() > 1) {
                script = ShellScript.of(String.join(" ", words.subList(1, words.size())));
            } else if (words.get(0).startsWith("-")) {
                throw new BadInputException(
                        Place.NONE, Spelling.quote(words.get(0)) + " is not understood here\n" + USAGE.strip());
            } else {
                script = ShellScript.read(Path.of(words.get(0)));
                shell.session().put("args", List.<Object>copyOf(words.subList(1, words.size())));
            }
            return shell.supervise(() -> script.run(shell));
        }
    }

    /**
     * Returns whether the process runs on a terminal. JDK 22 to 24 return a console even in a pipe, so
     * {@code isTerminal} is asked where it exists.
     */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean onTerminal() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJdk) {
            return true;
        }
    }
}

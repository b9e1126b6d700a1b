package io.betapoint.commands;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Reliability;
import io.betapoint.api.command.Commands;
import java.io.PrintWriter;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine;

/** Parses a command line, runs its command, and turns whatever goes wrong into a message and an exit code. */
@Component(property = Constants.SERVICE_RANKING + ":Integer=1")
public final class CommandLineService implements Commands {
    private final Reliability reliability;
    private final ProblemReader reader;
    private final String version;

    @Activate
    public CommandLineService(
            @Reference Reliability reliability, @Reference ProblemReader reader, BundleContext bundle) {
        this.reliability = reliability;
        this.reader = reader;
        this.version = bundle.getBundle().getVersion().toString();
    }

    @Override
    public int execute(List<String> arguments, PrintWriter out, PrintWriter err, Monitor monitor) {
        Session session = new Session(reliability, reader, out, monitor);
        CommandLine line = new CommandLine(new Root())
                .addSubcommand(new RunCommand(session))
                .addSubcommand(new CompareCommand(session))
                .addSubcommand(new CheckCommand(session))
                .addSubcommand(new ListCommand(session))
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((e, given) -> misuse(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err));
        line.getCommandSpec().version("betapoint " + version);
        try {
            return line.execute(arguments.toArray(String[]::new));
        } catch (OutOfMemoryError e) {
            err.println("betapoint: out of memory; give Java more, as in BETAPOINT_JAVA_OPTS=-Xmx8g");
            return ExitCode.FAULT;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int misuse(CommandLine.ParameterException e, PrintWriter err) {
        err.println("betapoint: " + e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
        if (!e.getCommandLine().getSubcommands().isEmpty()) {
            err.println("The commands are "
                    + String.join(", ", e.getCommandLine().getSubcommands().keySet()) + ".");
        }
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.BAD_INPUT;
    }

    private static int failure(Exception e, PrintWriter err) {
        if (e instanceof BadInputException bad) {
            err.println((bad.place().source().isEmpty() ? "betapoint: " : "") + bad.getMessage());
            return ExitCode.BAD_INPUT;
        }
        err.println("betapoint: " + (e instanceof BetapointException ? e.getMessage() : "internal error: " + e));
        return e instanceof ModelFailedException ? ExitCode.MODEL_FAILED : ExitCode.FAULT;
    }

    @CommandLine.Command(
            name = "betapoint",
            mixinStandardHelpOptions = true,
            description = "Finds the probability of failure of a model with uncertain inputs.",
            footer = {
                "",
                "Example: betapoint run examples/cantilever.yaml --method dr-sospa",
                "Exit codes: 0 a result, 1 a fault in a service, 2 bad input, 3 inconclusive, 4 the model failed."
            })
    private static final class Root {}
}

package io.betapoint.commands;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Reliability;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.command.Commands;
import io.betapoint.commands.python.CommandHost;
import io.betapoint.commands.text.RemarksText;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;
import picocli.CommandLine;

/** Parses a command line, runs its command, and turns whatever goes wrong into a message and an exit code. */
@Component(property = Constants.SERVICE_RANKING + ":Integer=1")
public final class CommandLineService implements Commands {
    /** The file name that stands for a problem which a script passes as an object, since picocli takes only text. */
    private static final String LOADED_PROBLEM = "(problem)";

    /** The columns of the help text. At picocli's default of 80, the longer examples would wrap. */
    private static final int HELP_WIDTH = 100;

    private final Reliability reliability;
    private final ProblemReader reader;
    private final BundleContext bundle;

    @Reference(target = "(" + Service.NAME + "=*)", policy = ReferencePolicy.DYNAMIC)
    private volatile List<ServiceReference<Commands>> pluginCommands = List.of();

    @Activate
    public CommandLineService(
            @Reference Reliability reliability, @Reference ProblemReader reader, BundleContext bundle) {
        this.reliability = reliability;
        this.reader = reader;
        this.bundle = bundle;
    }

    @Override
    public int execute(List<String> arguments, PrintWriter out, PrintWriter err, Monitor monitor) {
        return call(arguments, out, err, monitor, answer -> {});
    }

    @Override
    public int call(List<?> arguments, PrintWriter out, PrintWriter err, Monitor monitor, Consumer<Object> answer) {
        return call(arguments, new CommandHost(out, err, err, monitor, Optional.empty()), answer);
    }

    int callFor(List<?> arguments, CommandHost host) {
        return call(arguments, host, answer -> {});
    }

    private int call(List<?> arguments, CommandHost host, Consumer<Object> answer) {
        PrintWriter out = host.out();
        PrintWriter err = host.errors();
        Optional<Problem> loaded = arguments.stream()
                .filter(Problem.class::isInstance)
                .map(Problem.class::cast)
                .findFirst();
        String[] words = arguments.stream()
                .map(word -> word instanceof Problem ? LOADED_PROBLEM : String.valueOf(word))
                .toArray(String[]::new);
        ProblemReader files = new ProblemReader() {
            @Override
            public Problem read(Path file) {
                return loaded.filter(problem -> file.toString().equals(LOADED_PROBLEM))
                        .orElseGet(() -> reader.read(file));
            }

            @Override
            public Spec readData(Spec source) {
                return reader.readData(source);
            }
        };
        CommandLine line = commandLine(
                new CommandContext(reliability, files, out, host.monitor(), answer, host.reports()),
                words.length == 0 ? "" : words[0]);
        if (words.length == 0 || !line.getSubcommands().containsKey(words[0])) {
            addPluginCommands(line);
        }
        line.setExpandAtFiles(false)
                .setUsageHelpWidth(HELP_WIDTH)
                .setOut(out)
                .setErr(host.log())
                .setParameterExceptionHandler((e, given) -> reportUsageError(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> reportFailure(e, err));
        line.getCommandSpec().version("betapoint " + bundle.getBundle().getVersion());
        try {
            return line.execute(words);
        } catch (OutOfMemoryError e) {
            err.println("betapoint: out of memory; give Java more, as in BETAPOINT_JAVA_OPTS=-Xmx8g");
            return ExitCode.FAULT;
        } finally {
            out.flush();
            err.flush();
        }
    }

    @Override
    public Map<String, String> summaries() {
        Map<String, String> summaries = new LinkedHashMap<>();
        builtinCommands()
                .getSubcommands()
                .forEach((name, command) -> summaries.put(
                        name,
                        String.join(" ", command.getCommandSpec().usageMessage().description())));
        return summaries;
    }

    @Override
    public List<String> complete(List<String> words) {
        CommandLine command = builtinCommands().getSubcommands().get(words.get(0));
        return command == null || words.size() < 2
                ? List.of()
                : OptionCompleter.of(command.getCommandSpec(), words, reliability);
    }

    /**
     * Builds the parser for the named command, or for all if there is none of that name. Picocli reflects on each
     * command that it is given, which would slow down every start.
     */
    private CommandLine commandLine(CommandContext context, String name) {
        OnDemandServices services = new OnDemandServices(bundle);
        Map<String, Supplier<Object>> all = new LinkedHashMap<>();
        all.put("init", () -> new InitCommand(context.out()));
        all.put("run", () -> new RunCommand(context));
        all.put("compare", () -> new CompareCommand(context));
        all.put("check", () -> new CheckCommand(context));
        all.put("fit", () -> new FitCommand(context));
        all.put("optimize", () -> new OptimizeCommand(context, services));
        all.put("calibrate", () -> new CalibrateCommand(context, services));
        all.put("inverse", () -> new InverseCommand(context, services));
        all.put("dakota", () -> new DakotaCommand(context, services));
        all.put("list", () -> new ListCommand(context));
        all.put("completion", () -> new CompletionCommand(this::allCommands, reliability, context.out()));
        if (all.containsKey(name)) {
            all.keySet().retainAll(Set.of(name));
        }
        CommandLine line = new CommandLine(new RootCommand());
        all.values().forEach(command -> line.addSubcommand(command.get()));
        return line;
    }

    private CommandLine allCommands() {
        CommandLine line = builtinCommands();
        addPluginCommands(line);
        return line;
    }

    /** Returns a parser that serves to describe the commands, and discards their output. */
    private CommandLine builtinCommands() {
        return commandLine(
                new CommandContext(
                        reliability,
                        reader,
                        new PrintWriter(Writer.nullWriter()),
                        Monitor.NONE,
                        answer -> {},
                        Optional.empty()),
                "");
    }

    /** Adds a placeholder for each command of another bundle, so that the help and the errors can name it. */
    private void addPluginCommands(CommandLine line) {
        // The shell's bundles are started only for the command shell, so its summary cannot come from its service.
        Map<String, String> others =
                new TreeMap<>(Map.of("shell", "Start Gogo, with these commands in the scope betapoint."));
        for (ServiceReference<Commands> reference : pluginCommands) {
            Commands commands = bundle.getService(reference);
            if (commands != null) {
                others.putAll(commands.summaries());
                bundle.ungetService(reference);
            }
        }
        others.keySet().removeAll(line.getSubcommands().keySet());
        others.forEach((name, summary) -> {
            Runnable refuse = () -> {
                throw new BetapointException("no running bundle offers '" + name + "' here");
            };
            CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.wrapWithoutInspection(refuse);
            command.usageMessage().description(summary.replace("%", "%%"));
            command.parser().unmatchedArgumentsAllowed(true);
            line.addSubcommand(name, command);
        });
    }

    private static int reportUsageError(CommandLine.ParameterException e, PrintWriter err) {
        err.println("betapoint: " + e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
        if (!e.getCommandLine().getSubcommands().isEmpty()) {
            err.println("The commands are "
                    + String.join(", ", e.getCommandLine().getSubcommands().keySet()) + ".");
        }
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.BAD_INPUT;
    }

    private static int reportFailure(Exception e, PrintWriter err) {
        if (e instanceof BadInputException bad) {
            err.println(
                    (bad.place().source().isEmpty() ? "betapoint: " : "") + RemarksText.printable(bad.getMessage()));
            return ExitCode.BAD_INPUT;
        }
        err.println("betapoint: "
                + RemarksText.printable(e instanceof BetapointException ? e.getMessage() : "internal error: " + e));
        return e instanceof ModelFailedException ? ExitCode.MODEL_FAILED : ExitCode.FAULT;
    }

    @CommandLine.Command(
            name = "betapoint",
            mixinStandardHelpOptions = true,
            description = "Finds the probability of failure of a model with uncertain inputs.",
            footer = {
                "",
                "Examples:",
                "  betapoint init beam.yaml                      Write a problem file to start from",
                "  betapoint check beam.yaml                     See how it was understood",
                "  betapoint run beam.yaml                       Find pf, checked on the real model",
                "  betapoint run beam.yaml --method form --json  One method, for a script",
                "  betapoint run beam.yaml --sweep span=4:6:5    pf against a constant",
                "  betapoint compare beam.yaml --methods form,sorm,subset",
                "",
                "'betapoint COMMAND --help' gives a command's options.",
                "Exit codes: 0 a result, 1 a fault in a service, 2 bad input, 3 inconclusive, 4 the model failed."
            })
    private static final class RootCommand {}
}

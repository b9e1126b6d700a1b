package io.betapoint.commands;

import io.betapoint.api.Reliability;
import io.betapoint.api.ServiceInfo;
import io.betapoint.commands.options.HelpOption;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Prints picocli's completion script, extended by the names of the installed services. */
@CommandLine.Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footer = {
            "",
            "It knows the commands, their options and the services installed now.",
            "Example: betapoint completion > ~/.betapoint-completion && . ~/.betapoint-completion"
        })
final class CompletionCommand implements Callable<Integer> {
    private final Supplier<CommandLine> commands;
    private final Reliability reliability;
    private final PrintWriter out;

    @CommandLine.Mixin
    HelpOption help = new HelpOption();

    CompletionCommand(Supplier<CommandLine> commands, Reliability reliability, PrintWriter out) {
        this.commands = commands;
        this.reliability = reliability;
        this.out = out;
    }

    @Override
    public Integer call() {
        CommandLine line = commands.get();
        // Leave out names with special characters: plugins choose them, and the user's shell will execute this script.
        List<ServiceInfo> services = reliability.services().stream()
                .filter(service -> isShellSafe(service.name()))
                .toList();
        List.copyOf(line.getSubcommands().keySet()).stream()
                .filter(name -> !isShellSafe(name))
                .forEach(line.getCommandSpec()::removeSubcommand);
        line.getSubcommands().values().forEach(command -> addServiceNames(command.getCommandSpec(), services));
        out.print(AutoComplete.bash(line.getCommandName(), line));
        return ExitCode.RESULT;
    }

    private static boolean isShellSafe(String name) {
        return name.matches("[\\w.-]+");
    }

    private static void addServiceNames(CommandSpec command, List<ServiceInfo> services) {
        for (OptionSpec option : List.copyOf(command.options())) {
            List<String> names = OptionCompleter.names(option.longestName(), services);
            if (!names.isEmpty()) {
                command.remove(option);
                // Picocli names a shell variable after each label, so flags that share the label NAME would share their
                // candidates.
                String label = option.longestName().substring(2);
                command.addOption(option.toBuilder()
                        .paramLabel(label)
                        .completionCandidates(names)
                        .build());
            }
        }
    }
}

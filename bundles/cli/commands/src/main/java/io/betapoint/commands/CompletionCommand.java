package io.betapoint.commands;

import io.betapoint.api.Reliability;
import io.betapoint.api.ServiceInfo;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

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
        // A plugin chooses its own names, and the shell will run this text.
        List<ServiceInfo> services = reliability.services().stream()
                .filter(service -> isPlain(service.name()))
                .toList();
        List.copyOf(line.getSubcommands().keySet()).stream()
                .filter(name -> !isPlain(name))
                .forEach(line.getCommandSpec()::removeSubcommand);
        line.getSubcommands().values().forEach(command -> offerNames(command.getCommandSpec(), services));
        out.print(AutoComplete.bash(line.getCommandName(), line));
        return ExitCode.RESULT;
    }

    private static boolean isPlain(String name) {
        return name.matches("[\\w.-]+");
    }

    private static void offerNames(CommandSpec command, List<ServiceInfo> services) {
        for (OptionSpec option : List.copyOf(command.options())) {
            List<String> names = Completion.names(option.longestName(), services);
            if (!names.isEmpty()) {
                command.remove(option);
                // The script names its list of values after the label, which must therefore differ from all others.
                String label = option.longestName().substring(2);
                command.addOption(option.toBuilder()
                        .paramLabel(label)
                        .completionCandidates(names)
                        .build());
            }
        }
    }
}

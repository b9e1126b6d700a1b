package io.betapoint.commands;

import io.betapoint.commands.options.HelpOption;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The base of the commands that print a result. It holds the flags that all of them take. */
abstract class BaseCommand implements Callable<Integer> {
    final CommandContext context;

    @CommandLine.Option(names = "--json", description = "Print one JSON object and nothing else.")
    boolean json;

    @CommandLine.Mixin
    HelpOption help = new HelpOption();

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec command;

    BaseCommand(CommandContext context) {
        this.context = context;
    }

    /**
     * Refuses the flag. The launcher removes it from a new process's command line, so it arrives here only from a shell
     * that is already running.
     */
    @CommandLine.Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "Start the bundles in a folder as well. --watch DIR also follows it as its jars change.")
    void plugins(String folder) {
        throw new CommandLine.ParameterException(
                Objects.requireNonNull(command).commandLine(),
                "--plugins belongs to the start of a process; in a running shell, use 'start " + folder + "/NAME.jar'");
    }

    /**
     * Returns the command's result to the calling script as an object. With {@code --json} the script gets the text.
     */
    final void answer(Object value) {
        if (!json) {
            context.answers().accept(value);
        }
    }
}

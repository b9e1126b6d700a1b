package io.betapoint.commands;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options that every command has. */
abstract class BaseCommand implements Callable<Integer> {
    final Session session;

    @CommandLine.Option(names = "--json", description = "Print one JSON object and nothing else.")
    boolean json;

    @CommandLine.Mixin
    HelpOption help = new HelpOption();

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec command;

    BaseCommand(Session session) {
        this.session = session;
    }

    /** The launcher takes this for itself, so here it was given to a host that is already running. */
    @CommandLine.Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "Start the bundles in a folder as well. --watch DIR also follows it as its jars change.")
    void plugins(String folder) {
        throw new CommandLine.ParameterException(
                Objects.requireNonNull(command).commandLine(),
                "--plugins belongs to the start of a process; in a running shell, use 'start " + folder + "/NAME.jar'");
    }

    /** Gives a script the object that this command prints, unless it asked for JSON. */
    final void answer(Object value) {
        if (!json) {
            session.answers().accept(value);
        }
    }
}

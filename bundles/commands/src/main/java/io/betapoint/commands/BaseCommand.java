package io.betapoint.commands;

import java.util.concurrent.Callable;
import picocli.CommandLine;

/** The options that every command has. */
abstract class BaseCommand implements Callable<Integer> {
    final Session session;

    @CommandLine.Option(names = "--json", description = "Print one JSON object and nothing else.")
    boolean json;

    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    BaseCommand(Session session) {
        this.session = session;
    }
}

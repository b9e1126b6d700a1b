package io.betapoint.commands;

import picocli.CommandLine;

/** Help without picocli's {@code --version}, which belongs to the program and not to a command. */
final class HelpOption {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean asked;
}

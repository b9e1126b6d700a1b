package io.betapoint.commands.options;

import picocli.CommandLine;

/**
 * The flag {@code --help}. Picocli's standard mixin is not used, because it would give each command a
 * {@code --version}.
 */
public final class HelpOption {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean asked;
}

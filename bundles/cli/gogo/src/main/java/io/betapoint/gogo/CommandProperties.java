package io.betapoint.gogo;

import org.apache.felix.service.command.CommandProcessor;

/** The service properties by which Gogo finds commands. */
final class CommandProperties {
    static final String SCOPE_NAME = "betapoint";
    static final String SCOPE = CommandProcessor.COMMAND_SCOPE + "=" + SCOPE_NAME;
    static final String FUNCTION = CommandProcessor.COMMAND_FUNCTION + "=";

    private CommandProperties() {}
}

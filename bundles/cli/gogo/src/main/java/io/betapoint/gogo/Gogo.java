package io.betapoint.gogo;

import org.apache.felix.service.command.CommandProcessor;

/** The service properties by which Gogo finds commands. */
final class Gogo {
    static final String NAME = "betapoint";
    static final String SCOPE = CommandProcessor.COMMAND_SCOPE + "=" + NAME;
    static final String FUNCTION = CommandProcessor.COMMAND_FUNCTION + "=";

    private Gogo() {}
}

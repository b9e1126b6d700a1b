package io.betapoint.commands;

import io.betapoint.api.Monitor;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Reliability;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** What one command works with. */
record Session(
        Reliability reliability, ProblemReader reader, PrintWriter out, Monitor monitor, Consumer<Object> answers) {}

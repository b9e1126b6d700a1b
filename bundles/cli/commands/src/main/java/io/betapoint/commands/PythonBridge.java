package io.betapoint.commands;

import io.betapoint.api.Monitor;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Reliability;
import io.betapoint.api.Service;
import io.betapoint.api.command.Commands;
import io.betapoint.commands.python.BridgeSession;
import io.betapoint.commands.python.FrameChannel;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The hidden command that the Python package starts. Unlike any other, it takes over the process's standard streams,
 * and runs command lines until its input ends.
 */
@Component(property = Service.NAME + "=python-bridge")
public final class PythonBridge implements Commands {
    private final ProblemReader reader;
    private final CommandLineService commands;

    @Activate
    public PythonBridge(@Reference Reliability reliability, @Reference ProblemReader reader, BundleContext bundle) {
        this.reader = reader;
        this.commands = new CommandLineService(reliability, reader, bundle);
    }

    @Override
    public int execute(List<String> arguments, PrintWriter out, PrintWriter err, Monitor monitor) {
        // Whatever a plugin prints must stay out of the frames.
        System.setOut(System.err);
        FrameChannel channel = new FrameChannel(System.in, new FileOutputStream(FileDescriptor.out));
        new BridgeSession(channel, reader, commands::callFor, monitor).serve();
        return ExitCode.RESULT;
    }
}

package io.betapoint.shell;

import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.jline.Converters;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Converter;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;

/** The commands that come with a shell, without {@code cd}: problem files are found from the process's folder. */
final class Builtins implements AutoCloseable {
    private final BundleContext bundle;
    private final CommandProcessor processor;
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();

    Builtins(BundleContext bundle, CommandProcessor processor) {
        this.bundle = bundle;
        this.processor = processor;
    }

    void offer() {
        BundleContext framework = bundle.getBundle(Constants.SYSTEM_BUNDLE_ID).getBundleContext();
        registrations.add(bundle.registerService(Converter.class, new Converters(framework), null));
        offer("gogo", new Builtin(), List.of("format", "new", "set", "tac", "type", "jobs", "fg", "bg", "history"));
        offer(
                "gogo",
                new Procedural(),
                List.of("each", "if", "not", "throw", "try", "until", "while", "break", "continue"));
        offer(
                "gogo",
                new Posix(processor),
                List.of("cat", "echo", "grep", "sort", "sleep", "pwd", "ls", "head", "tail", "wc", "date", "clear"));
        offer("gogo", new Help(bundle), List.of("help"));
        offer("bundle", new BundleCommands(framework), BundleCommands.NAMES);
    }

    @Override
    public void close() {
        registrations.forEach(ServiceRegistration::unregister);
    }

    @SuppressWarnings("JdkObsolete") // the framework takes a Dictionary
    private void offer(String scope, Object commands, List<String> names) {
        registrations.add(bundle.registerService(
                Object.class,
                commands,
                new Hashtable<>(Map.of(
                        CommandProcessor.COMMAND_SCOPE,
                        scope,
                        CommandProcessor.COMMAND_FUNCTION,
                        names.toArray(String[]::new)))));
    }
}

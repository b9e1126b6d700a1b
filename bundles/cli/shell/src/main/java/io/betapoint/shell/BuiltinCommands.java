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

/**
 * Registers the shell's general commands. There is no {@code cd}, because problem files are resolved against the
 * working directory of the process, which Java cannot change.
 */
final class BuiltinCommands implements AutoCloseable {
    private final BundleContext bundle;
    private final CommandProcessor processor;
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();

    BuiltinCommands(BundleContext bundle, CommandProcessor processor) {
        this.bundle = bundle;
        this.processor = processor;
    }

    void register() {
        BundleContext framework = bundle.getBundle(Constants.SYSTEM_BUNDLE_ID).getBundleContext();
        registrations.add(bundle.registerService(Converter.class, new Converters(framework), null));
        register("gogo", new Builtin(), List.of("format", "new", "set", "tac", "type", "jobs", "fg", "bg", "history"));
        register(
                "gogo",
                new Procedural(),
                List.of("each", "if", "not", "throw", "try", "until", "while", "break", "continue"));
        register(
                "gogo",
                new Posix(processor),
                List.of("cat", "echo", "grep", "sort", "sleep", "pwd", "ls", "head", "tail", "wc", "date", "clear"));
        register("gogo", new HelpCommand(bundle), List.of("help"));
        register("bundle", new BundleCommands(framework), BundleCommands.NAMES);
    }

    @Override
    public void close() {
        registrations.forEach(ServiceRegistration::unregister);
    }

    @SuppressWarnings("JdkObsolete") // the framework takes a Dictionary
    private void register(String scope, Object commands, List<String> names) {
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

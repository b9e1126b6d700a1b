package io.betapoint.gogo;

import io.betapoint.api.command.Commands;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Function;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Registers each command that {@link AnalysisCommands} lacks as a Gogo function, for as long as the {@link Commands}
 * service that offers it is registered.
 */
@Component(
        immediate = true,
        service = {})
public final class PluginCommands {
    private final BundleContext bundle;
    private final CommandDispatcher dispatcher;
    private final Map<Commands, List<ServiceRegistration<Function>>> registrations = new ConcurrentHashMap<>();

    @Activate
    public PluginCommands(BundleContext bundle, @Reference CommandDispatcher dispatcher) {
        this.bundle = bundle;
        this.dispatcher = dispatcher;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addCommands(Commands commands) {
        registrations.put(
                commands,
                commands.summaries().entrySet().stream()
                        .filter(command -> !AnalysisCommands.NAMES.contains(command.getKey()))
                        .map(command -> register(command.getKey(), command.getValue()))
                        .toList());
    }

    void removeCommands(Commands commands) {
        Optional.ofNullable(registrations.remove(commands))
                .ifPresent(all -> all.forEach(ServiceRegistration::unregister));
    }

    @SuppressWarnings("JdkObsolete") // the framework takes a Dictionary
    private ServiceRegistration<Function> register(String name, String summary) {
        return bundle.registerService(
                Function.class,
                (session, arguments) -> dispatcher.call(session, name, arguments),
                new Hashtable<>(Map.of(
                        CommandProcessor.COMMAND_SCOPE,
                        CommandProperties.SCOPE_NAME,
                        CommandProcessor.COMMAND_FUNCTION,
                        name,
                        "osgi.command.description",
                        summary)));
    }
}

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

/** Offers each further command of any bundle as a Gogo command, for as long as its service is there. */
@Component(
        immediate = true,
        service = {})
public final class AddedCommands {
    private final BundleContext bundle;
    private final Dispatch dispatch;
    private final Map<Commands, List<ServiceRegistration<Function>>> offered = new ConcurrentHashMap<>();

    @Activate
    public AddedCommands(BundleContext bundle, @Reference Dispatch dispatch) {
        this.bundle = bundle;
        this.dispatch = dispatch;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addCommands(Commands commands) {
        offered.put(
                commands,
                commands.summaries().entrySet().stream()
                        .filter(command -> !AnalysisCommands.NAMES.contains(command.getKey()))
                        .map(command -> offer(command.getKey(), command.getValue()))
                        .toList());
    }

    void removeCommands(Commands commands) {
        Optional.ofNullable(offered.remove(commands)).ifPresent(all -> all.forEach(ServiceRegistration::unregister));
    }

    @SuppressWarnings("JdkObsolete") // the framework takes a Dictionary
    private ServiceRegistration<Function> offer(String name, String summary) {
        return bundle.registerService(
                Function.class,
                (session, arguments) -> dispatch.call(session, name, arguments),
                new Hashtable<>(Map.of(
                        CommandProcessor.COMMAND_SCOPE,
                        Gogo.NAME,
                        CommandProcessor.COMMAND_FUNCTION,
                        name,
                        "osgi.command.description",
                        summary)));
    }
}

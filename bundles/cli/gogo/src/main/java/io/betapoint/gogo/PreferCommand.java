package io.betapoint.gogo;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.api.Reliability;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spelling;
import java.io.IOException;
import java.util.Dictionary;
import java.util.Hashtable;
import java.util.List;
import java.util.Objects;
import org.apache.felix.service.command.Descriptor;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Sets the default method and solver through Configuration Admin. */
@Component(
        service = PreferCommand.class,
        property = {CommandProperties.SCOPE, CommandProperties.FUNCTION + "prefer"})
public final class PreferCommand {
    private static final List<String> KINDS = List.of("method", "solver");
    private static final String KIND_HELP = "method or solver";

    /** Allows ten seconds for a configuration to arrive. It is only a guard against waiting for ever. */
    private static final int MAX_POLLS = 1000;

    /** The wait between two checks, too short for a user to notice. */
    private static final long POLL_MILLIS = 10;

    private final ConfigurationAdmin admin;
    private final Reliability reliability;
    private final ServiceReference<Reliability> coordinator;

    @Activate
    public PreferCommand(
            @Reference ConfigurationAdmin admin,
            @Reference Reliability reliability,
            @Reference ServiceReference<Reliability> coordinator) {
        this.admin = admin;
        this.reliability = reliability;
        this.coordinator = coordinator;
    }

    @Descriptor("Make a method or a solver the default.")
    public void prefer(@Descriptor(KIND_HELP) String kind, @Descriptor("its name") String name)
            throws IOException, InterruptedException {
        requireKind(kind);
        List<String> names = reliability.services().stream()
                .filter(service -> service.kind().equals(kind))
                .map(ServiceInfo::name)
                .distinct()
                .toList();
        if (names.stream().noneMatch(name::equalsIgnoreCase)) {
            throw new BadInputException(
                    Place.NONE,
                    "no " + kind + " " + Spelling.quote(name) + " is installed; " + Spelling.suggest(name, names));
        }
        configure(kind, name);
    }

    @Descriptor("Without a name, go back to the product's own default.")
    public void prefer(@Descriptor(KIND_HELP) String kind) throws IOException, InterruptedException {
        requireKind(kind);
        configure(kind, "");
    }

    private static void requireKind(String kind) {
        if (!KINDS.contains(kind)) {
            throw new BadInputException(
                    Place.NONE, Spelling.quote(kind) + " has no default; " + Spelling.suggest(kind, KINDS));
        }
    }

    @SuppressWarnings("JdkObsolete") // Configuration Admin takes a Dictionary
    private void configure(String kind, String name) throws IOException, InterruptedException {
        Configuration configuration = admin.getConfiguration(Service.CONFIGURATION, "?");
        Dictionary<String, Object> properties =
                Objects.requireNonNullElseGet(configuration.getProperties(), Hashtable::new);
        properties.put(kind, name);
        configuration.update(properties);
        // Wait until the coordinator has the new value. Configuration Admin delivers it on another thread, and the
        // script's next command must already use it.
        for (int poll = 0; !name.equals(coordinator.getProperty(kind)); poll++) {
            if (poll == MAX_POLLS) {
                throw new BetapointException("the default is stored, but has not reached the coordinator");
            }
            Thread.sleep(POLL_MILLIS);
        }
    }
}

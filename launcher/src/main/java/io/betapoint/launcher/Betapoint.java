package io.betapoint.launcher;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Problem;
import io.betapoint.api.ProblemReader;
import io.betapoint.api.Reliability;
import io.betapoint.api.Service;
import io.betapoint.api.design.Calibration;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Studies;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;

/**
 * Betapoint for a program without OSGi. It runs a private framework, which prints nothing, never exits the process,
 * and leaves no thread behind once it is closed. Start one and share it: it is safe for concurrent analyses.
 */
public final class Betapoint implements AutoCloseable {
    private final Platform platform;
    private volatile boolean closed;

    private Betapoint(Platform platform) {
        this.platform = platform;
    }

    /** Starts the bundles that this jar carries. */
    public static Betapoint start() {
        return builder().start();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Returns the entry point for analyses. */
    public Reliability reliability() {
        return running().service(Reliability.class);
    }

    /** Returns the service for reliability-based design optimization and inverse FORM. */
    public Optimization optimization() {
        return running().service(Optimization.class);
    }

    /** Returns the service that calibrates the factors of a code over a problem's cases. */
    public Calibration calibration() {
        return running().service(Calibration.class);
    }

    /**
     * Returns the service that gives your own optimizer a problem's objective and constraints as functions of the
     * design.
     */
    public Studies studies() {
        return running().service(Studies.class);
    }

    /** Reads a problem file. */
    public Problem read(Path file) {
        return running().service(ProblemReader.class).read(file);
    }

    /** Registers an object as a service. It outranks the product's own service of that name, if there is one. */
    public <S extends Service> Registration register(Class<S> kind, String name, S service) {
        return register(kind, name, service, Map.of(Constants.SERVICE_RANKING, 1));
    }

    /** Registers an object with service properties, such as {@code service.ranking} or {@link Service#DEFAULT}. */
    @SuppressWarnings("JdkObsolete") // the framework takes a Dictionary
    public <S extends Service> Registration register(Class<S> kind, String name, S service, Map<String, ?> properties) {
        if (!kind.isInterface()
                || kind == Service.class
                || !kind.getName().startsWith(Service.class.getPackageName())) {
            throw new IllegalArgumentException(
                    "register a service by its kind, such as Solver.class, and not as " + kind.getName());
        }
        Hashtable<String, Object> all = new Hashtable<>(properties);
        all.put(Service.NAME, name);
        ServiceRegistration<S> registration = running().context().registerService(kind, service, all);
        AtomicBoolean registered = new AtomicBoolean(true);
        return () -> {
            if (registered.getAndSet(false) && !closed) {
                registration.unregister();
            }
        };
    }

    /** Returns the most recent failures to start a jar, each with its reason. */
    public List<String> faults() {
        return platform.faults();
    }

    /** Cancels the analyses under way, waits up to ten seconds for them, and stops the framework. */
    @Override
    public void close() {
        closed = true;
        platform.close();
    }

    private Platform running() {
        if (closed) {
            throw new BetapointException("Betapoint has been stopped");
        }
        return platform;
    }

    /** A registered service. Closing withdraws it; an analysis that already uses it finishes with it. */
    @ProviderType
    public interface Registration extends AutoCloseable {
        @Override
        void close();
    }

    /** Adds a third party's bundles to the product's. */
    public static final class Builder {
        private final List<Path> plugins = new ArrayList<>();
        private final List<Path> watched = new ArrayList<>();
        private Consumer<String> listener = fault -> {};

        private Builder() {}

        /** Starts the jars in a folder. */
        public Builder plugins(Path folder) {
            plugins.add(folder);
            return this;
        }

        /** Starts the jars in a folder, and follows it as they are added, replaced and deleted. */
        public Builder watch(Path folder) {
            watched.add(folder);
            return this;
        }

        /**
         * Sets a listener for each jar that fails to start. For a watched folder it is called on the watcher's thread.
         */
        public Builder onFault(Consumer<String> faults) {
            listener = faults;
            return this;
        }

        public Betapoint start() {
            return new Betapoint(Platform.start(new Setup(Optional.empty(), "", plugins, watched), listener));
        }
    }
}

package io.betapoint.launcher;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Service;
import io.betapoint.api.command.Commands;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/**
 * A running Felix with the product's bundles. It shares the API's classes with the program that started it.
 *
 * <p>No API: it is public for our own tests, and may change in any release. A program takes {@link Betapoint}.
 */
public final class Platform implements AutoCloseable {
    /** Twice the ten seconds that the coordinator waits for its analyses, so that the framework can stop after them. */
    private static final long STOP_TIMEOUT_MILLIS = 20_000;

    /** Bounds the memory of a long-running host, whose watched folder may report faults without end. */
    private static final int MAX_FAULTS = 100;

    private final Framework framework;
    private final Path cache;
    private final Consumer<String> listener;
    private final Deque<String> faults = new ConcurrentLinkedDeque<>();
    private final Plugins plugins = new Plugins(this::report);
    private final AtomicBoolean closed = new AtomicBoolean();

    private Platform(Framework framework, Path cache, Consumer<String> listener) {
        this.framework = framework;
        this.cache = cache;
        this.listener = listener;
    }

    /** Starts every jar in the folder. One that does not start is recorded in {@link #faults}, and the rest go on. */
    public static Platform start(Path bundles) {
        return start(new Setup(Optional.of(bundles), "", List.of(), List.of()), fault -> {});
    }

    static Platform start(Setup setup, Consumer<String> listener) {
        try {
            List<Path> candidates = setup.standbyCandidates();
            // Read the component descriptions on another thread while the framework starts.
            CompletableFuture<Standby> standby = candidates.isEmpty()
                    ? CompletableFuture.completedFuture(Standby.none())
                    : CompletableFuture.supplyAsync(
                            () -> Standby.among(candidates), task -> new Thread(task, "betapoint-standby").start());
            Map<String, Object> configuration = configuration(setup);
            // Give each framework its own bundle cache, so that any number of processes can run at once.
            Path cache = newCache();
            configuration.put(Constants.FRAMEWORK_STORAGE, cache.toString());
            Platform platform = new Platform(new Felix(configuration), cache, listener);
            try {
                platform.framework.start();
                ProductBundles.start(setup, standby.join(), platform.context(), platform::report);
                platform.plugins.start(setup, platform.context());
            } catch (IOException | BundleException | RuntimeException e) {
                platform.close();
                throw e;
            }
            return platform;
        } catch (IOException | BundleException e) {
            throw new BetapointException("the framework did not start: " + e, e);
        }
    }

    /**
     * Creates a private temporary folder. {@link Files#createTempDirectory} is only the fallback, because it first
     * starts the security providers, which is slow.
     */
    private static Path newCache() throws IOException {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"), "betapoint-" + System.nanoTime());
        try {
            return Files.createDirectory(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (FileAlreadyExistsException | UnsupportedOperationException e) {
            return Files.createTempDirectory("betapoint-");
        }
    }

    private static Map<String, Object> configuration(Setup setup) throws IOException {
        Map<String, Object> configuration = new HashMap<>();
        configuration.put(Commands.LAUNCH, LaunchCommand.of(setup.properties()));
        configuration.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, ProductBundles.apiExports());
        // JLine loads sun.misc.Signal by reflection, without importing its package.
        configuration.put(Constants.FRAMEWORK_BOOTDELEGATION, "sun.misc");
        configuration.put("felix.cache.locking", "false");
        // Felix and SCR would log to stdout, and Felix would replace the process's URL handlers.
        configuration.put("felix.log.level", "0");
        configuration.put("ds.log.enabled", "false");
        configuration.put("felix.service.urlhandlers", "false");
        // Resolve on the calling thread, because the resolver's thread pool would outlive the framework.
        configuration.put("felix.resolver.parallelism", "1");
        // Keep delayed components alive between uses, so that each analysis does not create its services again.
        configuration.put("ds.delayed.keepInstances", "true");
        return configuration;
    }

    private void report(String fault) {
        faults.add(fault);
        if (faults.size() > MAX_FAULTS) {
            faults.remove();
        }
        listener.accept(fault);
    }

    /** Returns the system bundle's context, through which a host registers services and manages bundles. */
    public BundleContext context() {
        return framework.getBundleContext();
    }

    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** Returns the highest-ranking service of a type in the API. */
    public <S> S service(Class<S> type) {
        ServiceReference<S> reference = context().getServiceReference(type);
        S service = reference == null ? null : context().getService(reference);
        if (service == null) {
            throw new BetapointException("no installed bundle provides " + type.getSimpleName());
        }
        return service;
    }

    /** Returns the service that the first argument names, or else the unnamed one, which has the built-in commands. */
    public Commands commands(List<String> arguments) {
        String first = arguments.isEmpty() ? "" : arguments.get(0);
        return commands(first)
                .or(() -> commands((String) null))
                .orElseThrow(() -> new BetapointException("no installed bundle provides the commands"));
    }

    private Optional<Commands> commands(@Nullable String name) {
        try {
            return context().getServiceReferences(Commands.class, null).stream()
                    .filter(reference -> Objects.equals(name, reference.getProperty(Service.NAME)))
                    .max(Comparator.naturalOrder())
                    .map(context()::getService);
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        // Clear the interrupt until the end, so that an interrupted host still waits for the framework and deletes its
        // cache.
        boolean interrupted = Thread.interrupted();
        try {
            plugins.close();
            framework.stop();
            framework.waitForStop(STOP_TIMEOUT_MILLIS);
            try (Stream<Path> files = Files.walk(cache)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        } catch (InterruptedException e) {
            interrupted = true;
        } catch (IOException | BundleException e) {
            throw new BetapointException("the framework did not stop cleanly: " + e, e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}

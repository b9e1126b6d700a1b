package io.betapoint.launcher;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Reliability;
import io.betapoint.api.Service;
import io.betapoint.api.command.Commands;
import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** A running Felix with a folder of bundles. It shares the API's classes with the program that started it. */
public final class Platform implements AutoCloseable {
    private static final long STOP_MILLIS = 10_000;

    private final Framework framework;
    private final Path cache;
    private final List<String> faults = new ArrayList<>();

    private Platform(Framework framework, Path cache) {
        this.framework = framework;
        this.cache = cache;
    }

    /** Starts every jar in the folder. One that does not start is recorded in {@link #faults}, and the rest go on. */
    public static Platform start(Path bundles) {
        try (Stream<Path> files = Files.list(bundles)) {
            List<Path> jars = files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
            String exports = apiExports();
            // A cache of its own lets any number of processes run at once.
            Path cache = Files.createTempDirectory("betapoint-");
            Platform platform = new Platform(new Felix(configuration(cache, exports, bundles)), cache);
            try {
                platform.launch(jars);
            } catch (BundleException | RuntimeException e) {
                platform.close();
                throw e;
            }
            return platform;
        } catch (IOException | BundleException e) {
            throw new BetapointException("the framework did not start: " + e, e);
        }
    }

    private static Map<String, Object> configuration(Path cache, String exports, Path bundles) {
        return Map.of(
                Commands.LAUNCH,
                LaunchCommand.of(
                        Map.of("betapoint.bundles", bundles.toAbsolutePath().toString())),
                Constants.FRAMEWORK_STORAGE,
                cache.toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                exports,
                "felix.cache.locking",
                "false",
                // Felix would log to stdout, and replace the process's URL handlers.
                "felix.log.level",
                "0",
                "felix.service.urlhandlers",
                "false");
    }

    /** The packages that the API's own manifest exports, with their versions. */
    private static String apiExports() throws IOException {
        URLConnection api = Objects.requireNonNull(Reliability.class.getResource("Reliability.class"))
                .openConnection();
        if (api instanceof JarURLConnection jar) {
            return jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        }
        throw new IOException("the API must be on the class path as a jar, but is at " + api.getURL());
    }

    private void launch(List<Path> jars) throws BundleException {
        framework.start();
        Map<Path, Bundle> installed = new LinkedHashMap<>();
        for (Path jar : jars) {
            try {
                // A reference is read in place, where a plain location is first copied into the cache.
                installed.put(jar, context().installBundle("reference:" + jar.toUri()));
            } catch (BundleException e) {
                faults.add(jar.getFileName() + " is not a bundle: " + e.getMessage());
            }
        }
        installed.forEach((jar, bundle) -> {
            try {
                bundle.start();
            } catch (BundleException e) {
                faults.add(jar.getFileName() + " did not start: " + e.getMessage());
            }
        });
    }

    /** The system bundle's context, through which a host registers services and manages bundles. */
    public BundleContext context() {
        return framework.getBundleContext();
    }

    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** The highest-ranking service of a type in the API. */
    public <S> S service(Class<S> type) {
        ServiceReference<S> reference = context().getServiceReference(type);
        S service = reference == null ? null : context().getService(reference);
        if (service == null) {
            throw new BetapointException("no installed bundle provides " + type.getSimpleName());
        }
        return service;
    }

    /** The service that is named by a command line's first argument, or else the one without a name. */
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
        try {
            framework.stop();
            framework.waitForStop(STOP_MILLIS);
            try (Stream<Path> files = Files.walk(cache)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | BundleException e) {
            throw new BetapointException("the framework did not stop cleanly: " + e, e);
        }
    }
}

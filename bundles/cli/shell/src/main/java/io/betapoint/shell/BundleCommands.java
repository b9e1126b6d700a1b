package io.betapoint.shell;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.api.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.apache.felix.service.command.Descriptor;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * The commands of a bundle's life cycle. They replace Felix's commands of the same names, which return a failure as
 * text, so that a script would not stop at it.
 */
public final class BundleCommands {
    static final List<String> NAMES = List.of("install", "start", "stop", "update", "uninstall");

    private static final String BUNDLE_HELP = "a bundle's number, symbolic name, or the jar that it came from";
    private static final String JAR_HELP = "a jar's path or URL";

    private final BundleContext framework;

    BundleCommands(BundleContext framework) {
        this.framework = framework;
    }

    @Descriptor("Install a jar without starting it, and return its bundle's number.")
    public long install(@Descriptor(JAR_HELP) String jar) {
        return perform(jar, "could not be installed", () -> {
                    Bundle bundle = framework.installBundle(location(jar));
                    if (bundle.getSymbolicName() == null) {
                        bundle.uninstall();
                        throw new BundleException("its manifest has no Bundle-SymbolicName; build it with bnd");
                    }
                    return bundle;
                })
                .getBundleId();
    }

    @Descriptor("Start bundles, and first install those that are given as jars.")
    public void start(@Descriptor(BUNDLE_HELP + "; or " + JAR_HELP) String... names) {
        List<Bundle> bundles = Arrays.stream(names)
                .map(name -> findInstalled(name)
                        .orElseGet(() -> name.matches(".*([:/]|\\.jar$).*")
                                ? framework.getBundle(install(name))
                                : require(name)))
                .toList();
        for (Bundle bundle : bundles) {
            perform(bundle.getLocation(), "did not start", () -> {
                bundle.start();
                return bundle;
            });
        }
    }

    @Descriptor("Stop bundles, which withdraws their services.")
    public void stop(@Descriptor(BUNDLE_HELP) String... names) {
        for (String name : names) {
            perform(name, "did not stop", () -> {
                Bundle bundle = require(name);
                bundle.stop();
                return bundle;
            });
        }
    }

    @Descriptor("Read a bundle again from where it came.")
    public void update(@Descriptor(BUNDLE_HELP) String name) {
        update(name, require(name).getLocation().replaceFirst("^reference:", ""));
    }

    @Descriptor("Replace a bundle by a new version of its jar, or by another jar.")
    public void update(@Descriptor(BUNDLE_HELP) String name, @Descriptor(JAR_HELP) String jar) {
        Bundle bundle = require(name);
        boolean active = bundle.getState() == Bundle.ACTIVE;
        refresh(perform(name, "could not be updated", () -> {
            try (InputStream content = URI.create(location(jar)).toURL().openStream()) {
                bundle.update(content);
            }
            return bundle;
        }));
        if (active) {
            // Start the bundle again to see any error. The framework restarts it during an update, but only logs a
            // failure.
            start(String.valueOf(bundle.getBundleId()));
        }
    }

    @Descriptor("Remove bundles.")
    public void uninstall(@Descriptor(BUNDLE_HELP) String... names) {
        for (String name : names) {
            refresh(perform(name, "could not be removed", () -> {
                Bundle bundle = require(name);
                bundle.uninstall();
                return bundle;
            }));
        }
    }

    /** Rewires the bundles that import from this one, and waits for that. It also releases the old classes. */
    private void refresh(Bundle bundle) {
        CountDownLatch done = new CountDownLatch(1);
        framework.getBundle().adapt(FrameworkWiring.class).refreshBundles(List.of(bundle), event -> done.countDown());
        try {
            done.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Bundle require(String name) {
        return findInstalled(name)
                .orElseThrow(() -> new BadInputException(
                        Place.NONE, "there is no bundle " + Spelling.quote(name) + "; see 'lb -s'"));
    }

    private Optional<Bundle> findInstalled(String name) {
        List<Bundle> found = Arrays.stream(framework.getBundles())
                .filter(bundle -> name.equals(String.valueOf(bundle.getBundleId()))
                        || name.equals(bundle.getSymbolicName())
                        || location(name).equals(bundle.getLocation()))
                .toList();
        if (found.size() > 1) {
            throw new BadInputException(
                    Place.NONE, "several versions of " + name + " are installed; give a number from 'lb -s'");
        }
        return found.stream().findFirst();
    }

    /** Returns the same location for a jar's path and for its URL, escaped or not, so that it is installed once. */
    private static String location(String jar) {
        if (jar.startsWith("file:")) {
            String path = jar.replaceFirst("^file:(//(?=/))?", "");
            return Files.exists(Path.of(path))
                    ? Path.of(path).toAbsolutePath().normalize().toUri().toString()
                    : jar;
        }
        return jar.matches("[a-z]{2,}:.*")
                ? jar
                : Path.of(jar).toAbsolutePath().normalize().toUri().toString();
    }

    private static Bundle perform(String name, String failure, LifeCycleAction action) {
        try {
            return action.apply();
        } catch (BundleException | IOException e) {
            String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
            throw new BetapointException(name + " " + failure + ": " + e.getMessage() + cause, e);
        }
    }

    private interface LifeCycleAction {
        Bundle apply() throws BundleException, IOException;
    }
}

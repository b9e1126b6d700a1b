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

/** A bundle's life cycle. Felix's commands of these names return a failure as text, so a script would go on. */
public final class BundleCommands {
    static final List<String> NAMES = List.of("install", "start", "stop", "update", "uninstall");

    private static final String BUNDLE = "a bundle's number, symbolic name, or the jar that it came from";
    private static final String JAR = "a jar's path or URL";

    private final BundleContext framework;

    BundleCommands(BundleContext framework) {
        this.framework = framework;
    }

    @Descriptor("Install a jar without starting it, and return its bundle's number.")
    public long install(@Descriptor(JAR) String jar) {
        return change(jar, "could not be installed", () -> {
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
    public void start(@Descriptor(BUNDLE + "; or " + JAR) String... names) {
        List<Bundle> bundles = Arrays.stream(names)
                .map(name -> known(name)
                        .orElseGet(() ->
                                name.matches(".*([:/]|\\.jar$).*") ? framework.getBundle(install(name)) : find(name)))
                .toList();
        for (Bundle bundle : bundles) {
            change(bundle.getLocation(), "did not start", () -> {
                bundle.start();
                return bundle;
            });
        }
    }

    @Descriptor("Stop bundles, which withdraws their services.")
    public void stop(@Descriptor(BUNDLE) String... names) {
        for (String name : names) {
            change(name, "did not stop", () -> {
                Bundle bundle = find(name);
                bundle.stop();
                return bundle;
            });
        }
    }

    @Descriptor("Read a bundle again from where it came.")
    public void update(@Descriptor(BUNDLE) String name) {
        update(name, find(name).getLocation().replaceFirst("^reference:", ""));
    }

    @Descriptor("Replace a bundle by a new version of its jar, or by another jar.")
    public void update(@Descriptor(BUNDLE) String name, @Descriptor(JAR) String jar) {
        Bundle bundle = find(name);
        boolean active = bundle.getState() == Bundle.ACTIVE;
        refresh(change(name, "could not be updated", () -> {
            try (InputStream content = URI.create(location(jar)).toURL().openStream()) {
                bundle.update(content);
            }
            return bundle;
        }));
        if (active) {
            // The framework has tried this already, but tells only its log why it failed.
            start(String.valueOf(bundle.getBundleId()));
        }
    }

    @Descriptor("Remove bundles.")
    public void uninstall(@Descriptor(BUNDLE) String... names) {
        for (String name : names) {
            refresh(change(name, "could not be removed", () -> {
                Bundle bundle = find(name);
                bundle.uninstall();
                return bundle;
            }));
        }
    }

    /** Rewires the bundles that import from this one, which is also what frees its old classes. */
    private void refresh(Bundle bundle) {
        CountDownLatch done = new CountDownLatch(1);
        framework.getBundle().adapt(FrameworkWiring.class).refreshBundles(List.of(bundle), event -> done.countDown());
        try {
            done.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Bundle find(String name) {
        return known(name)
                .orElseThrow(() -> new BadInputException(
                        Place.NONE, "there is no bundle " + Spelling.quote(name) + "; see 'lb -s'"));
    }

    private Optional<Bundle> known(String name) {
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

    /** One file has one location, whether it is given by its path or by a URL, escaped or not. */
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

    private static Bundle change(String name, String failure, Change change) {
        try {
            return change.apply();
        } catch (BundleException | IOException e) {
            String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
            throw new BetapointException(name + " " + failure + ": " + e.getMessage() + cause, e);
        }
    }

    private interface Change {
        Bundle apply() throws BundleException, IOException;
    }
}

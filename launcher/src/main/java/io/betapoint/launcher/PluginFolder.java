package io.betapoint.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/** Keeps the framework's bundles in step with the jars in a folder. It is not thread-safe. */
final class PluginFolder {
    /**
     * How long to wait for a refresh before reporting it. It is well above the ten seconds that analyses get to stop.
     */
    private static final int REFRESH_TIMEOUT_SECONDS = 30;

    private final Path folder;
    private final BundleContext context;
    private final Consumer<String> faults;
    private final Map<Path, Bundle> bundles = new TreeMap<>();
    /**
     * The jars that have not started yet, each with its last reported fault, so that a retry does not report it again.
     */
    private final Map<Path, String> unstarted = new TreeMap<>();

    private Map<Path, Stamp> applied = Map.of();
    private Map<Path, Stamp> lastSeen = Map.of();

    PluginFolder(Path folder, BundleContext context, Consumer<String> faults) {
        this.folder = folder.toAbsolutePath().normalize();
        this.context = context;
        this.faults = faults;
    }

    /** Installs the jars that are in the folder now, without starting them. */
    void install() throws IOException {
        lastSeen = scan();
        apply(lastSeen);
    }

    /**
     * Applies a change once two scans in a row agree, so that no half-written jar is read. Returns whether it applied
     * one.
     */
    boolean applyChanges() {
        Map<Path, Stamp> before = lastSeen;
        try {
            lastSeen = scan();
        } catch (IOException e) {
            // The folder or a jar is probably being replaced by a build. Keep the bundles until it can be read again.
            return false;
        }
        if (!lastSeen.equals(before) || lastSeen.equals(applied)) {
            return false;
        }
        apply(lastSeen);
        return true;
    }

    /** Starts the new bundles, and retries those that failed, since a bundle that they need may have been added. */
    void start() {
        for (Path jar : List.copyOf(unstarted.keySet())) {
            Bundle bundle = Objects.requireNonNull(bundles.get(jar));
            Optional<String> fault = bundle.getState() == Bundle.UNINSTALLED
                    ? Optional.empty()
                    : Jars.start(jar.toString(), bundle)
                            .or(() -> PluginDiagnosis.fault(bundle).map(reason -> jar + " " + reason));
            if (fault.isEmpty()) {
                unstarted.remove(jar);
            } else if (!fault.get().equals(unstarted.put(jar, fault.get()))) {
                faults.accept(fault.get());
            }
        }
    }

    private Map<Path, Stamp> scan() throws IOException {
        Map<Path, Stamp> stamps = new TreeMap<>();
        for (Path jar : Jars.in(folder)) {
            // List a broken symbolic link too, so that its failure to install is reported.
            BasicFileAttributes file = Files.exists(jar) ? Files.readAttributes(jar, BasicFileAttributes.class) : null;
            stamps.put(
                    jar,
                    file == null
                            ? new Stamp(-1, FileTime.fromMillis(0))
                            : new Stamp(file.size(), file.lastModifiedTime()));
        }
        return stamps;
    }

    private void apply(Map<Path, Stamp> present) {
        List<Bundle> replaced = new ArrayList<>();
        for (Path jar : applied.keySet()) {
            if (!present.containsKey(jar)) {
                remove(jar, replaced);
            }
        }
        present.forEach((jar, stamp) -> {
            if (!stamp.equals(applied.get(jar))) {
                installOrUpdate(jar, replaced);
            }
        });
        applied = present;
        if (!replaced.isEmpty()) {
            refresh(replaced);
        }
    }

    private void remove(Path jar, List<Bundle> replaced) {
        unstarted.remove(jar);
        Bundle bundle = bundles.remove(jar);
        try {
            if (bundle != null && bundle.getState() != Bundle.UNINSTALLED) {
                bundle.uninstall();
                replaced.add(bundle);
            }
        } catch (BundleException e) {
            faults.accept(jar + " could not be removed: " + Jars.reason(e));
        }
    }

    /** Installs or updates a jar's bundle. If the new jar is not a bundle, the previous version keeps running. */
    private void installOrUpdate(Path jar, List<Bundle> replaced) {
        try (JarFile file = new JarFile(jar.toFile());
                InputStream content = Files.newInputStream(jar)) {
            Manifest manifest = file.getManifest();
            if (manifest == null || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
                faults.accept(jar + " is not a bundle: its manifest has no Bundle-SymbolicName; add one");
                return;
            }
            Bundle bundle = bundles.get(jar);
            if (bundle == null || bundle.getState() == Bundle.UNINSTALLED) {
                bundles.put(jar, context.installBundle(jar.toUri().toString(), content));
            } else {
                // Stop the bundle first, so that the new version starts only after its importers have been rewired.
                bundle.stop();
                unstarted.put(jar, "");
                bundle.update(content);
                replaced.add(bundle);
            }
            unstarted.put(jar, "");
        } catch (IOException e) {
            faults.accept(jar + " is not a bundle: " + Jars.reason(e));
        } catch (BundleException e) {
            faults.accept(jar + " could not be installed: " + Jars.reason(e));
        }
    }

    /** Rewires the bundles that import from these, and waits for that. It also releases the old classes. */
    private void refresh(List<Bundle> replaced) {
        CountDownLatch done = new CountDownLatch(1);
        context.getBundle().adapt(FrameworkWiring.class).refreshBundles(replaced, event -> done.countDown());
        try {
            if (!done.await(REFRESH_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                faults.accept("the bundles of " + folder + " are taking long to stop");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private record Stamp(long size, FileTime modified) {}
}

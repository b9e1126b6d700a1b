package io.betapoint.launcher;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;

/** Starts the bundles of the plugin folders, and runs the thread that polls the watched ones for changes. */
final class Plugins implements AutoCloseable {
    /** The time between two scans. A change takes two of them, so it is applied within about half a second. */
    private static final long POLL_MILLIS = 250;

    /** How long closing waits for the watcher, so that a plugin which hangs in its start cannot block it for ever. */
    private static final long STOP_TIMEOUT_MILLIS = 10_000;

    private final Map<Path, PluginFolder> all = new LinkedHashMap<>();
    private final Set<PluginFolder> watched = new LinkedHashSet<>();
    private final Consumer<String> faults;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread watcher = new Thread(this::watch, "betapoint-watch");

    Plugins(Consumer<String> faults) {
        this.faults = faults;
    }

    void start(Setup setup, BundleContext context) throws IOException {
        for (Path folder : setup.plugins()) {
            add(folder, context);
        }
        for (Path folder : setup.watched()) {
            watched.add(add(folder, context));
        }
        // Install all bundles before starting any, since they may import from each other.
        for (PluginFolder folder : all.values()) {
            folder.install();
        }
        all.values().forEach(PluginFolder::start);
        if (!watched.isEmpty()) {
            watcher.start();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            if (!watcher.equals(Thread.currentThread())) {
                watcher.join(STOP_TIMEOUT_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private PluginFolder add(Path folder, BundleContext context) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(
                    new Place(folder.toString(), 0),
                    "this is not a folder; give the folder that holds the plugins' jars");
        }
        return all.computeIfAbsent(folder.toRealPath(), real -> new PluginFolder(folder, context, faults));
    }

    private void watch() {
        try {
            while (!closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                watched.forEach(this::applyChanges);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void applyChanges(PluginFolder folder) {
        try {
            if (folder.applyChanges()) {
                all.values().forEach(PluginFolder::start);
            }
        } catch (RuntimeException e) {
            faults.accept("a change in a watched folder could not be followed: " + e);
        }
    }
}

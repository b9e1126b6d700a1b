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

/** A third party's bundles: the folders that are read once, and the thread that follows those that are watched. */
final class Plugins implements AutoCloseable {
    private static final long POLL_MILLIS = 250;
    private static final long STOP_MILLIS = 10_000;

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
        // All are installed before any starts, since they may import from each other.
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
                watcher.join(STOP_MILLIS);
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
                watched.forEach(this::follow);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow(PluginFolder folder) {
        try {
            if (folder.follow()) {
                all.values().forEach(PluginFolder::start);
            }
        } catch (RuntimeException e) {
            faults.accept("a change in a watched folder could not be followed: " + e);
        }
    }
}

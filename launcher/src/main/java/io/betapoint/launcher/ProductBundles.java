package io.betapoint.launcher;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** Installs the product's own bundles, from their folder or from the launcher's jar. */
final class ProductBundles {
    private final BundleContext context;
    private final Consumer<String> faults;
    private final Map<String, Bundle> installed = new LinkedHashMap<>();

    private ProductBundles(BundleContext context, Consumer<String> faults) {
        this.context = context;
        this.faults = faults;
    }

    /** The packages that the API exports, from a copy of its manifest, since a host may have repacked its jar. */
    static String apiExports() throws IOException {
        try (InputStream manifest = resource("api/META-INF/MANIFEST.MF")) {
            return new Manifest(manifest).getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        }
    }

    static void start(Setup setup, BundleContext context, Consumer<String> faults) throws IOException {
        ProductBundles bundles = new ProductBundles(context, faults);
        if (setup.bundles().isPresent()) {
            Path folder = setup.bundles().get();
            bundles.installFolder(folder);
            if (setup.command().matches("[a-z]+") && Files.isDirectory(folder.resolve(setup.command()))) {
                bundles.installFolder(folder.resolve(setup.command()));
            }
        } else {
            bundles.installCarried(setup.command());
        }
        bundles.installed.forEach((name, bundle) -> Jars.start(name, bundle).ifPresent(faults));
    }

    private void installFolder(Path folder) throws IOException {
        for (Path jar : Jars.in(folder)) {
            // A reference is read in place, where a plain location is first copied into the cache.
            install(jar.getFileName().toString(), "reference:" + jar.toUri(), null);
        }
    }

    private void installCarried(String command) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(resource("betapoint-launcher-bundles.jar"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = entry.getName();
                if (name.endsWith(".jar") && (!name.contains("/") || name.startsWith(command + "/"))) {
                    install(name, "betapoint:" + name, new FilterInputStream(zip) {
                        @Override
                        public void close() {
                            // The framework closes what it has read, but more entries follow.
                        }
                    });
                }
            }
        }
    }

    private void install(String name, String location, @Nullable InputStream content) {
        try {
            installed.put(name, context.installBundle(location, content));
        } catch (BundleException e) {
            faults.accept(name + " could not be installed: " + Jars.reason(e));
        }
    }

    private static InputStream resource(String name) throws IOException {
        InputStream resource = ProductBundles.class.getResourceAsStream(name);
        if (resource == null) {
            throw new IOException("the launcher's jar lacks " + name + "; build it with 'mvn package'");
        }
        return resource;
    }
}

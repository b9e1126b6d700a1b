package io.betapoint.launcher;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Dictionary;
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
import org.osgi.framework.wiring.FrameworkWiring;

/** Installs the product's own bundles, from their folder or from the launcher's jar. */
final class ProductBundles {
    private final BundleContext context;
    private final Consumer<String> faults;
    private final Map<String, Bundle> installed = new LinkedHashMap<>();

    private ProductBundles(BundleContext context, Consumer<String> faults) {
        this.context = context;
        this.faults = faults;
    }

    /**
     * Returns the packages that the API exports. They are read from a copy of its manifest, since a host may have
     * repackaged the API's jar.
     */
    static String apiExports() throws IOException {
        try (InputStream manifest = resource("api/META-INF/MANIFEST.MF")) {
            return new Manifest(manifest).getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        }
    }

    static void start(Setup setup, Standby standby, BundleContext context, Consumer<String> faults) throws IOException {
        ProductBundles bundles = new ProductBundles(context, faults);
        if (setup.bundles().isPresent()) {
            setup.jars().stream().filter(jar -> !standby.holds(jar)).forEach(bundles::install);
        } else {
            bundles.installCarried(setup.command());
        }
        if (!standby.isEmpty()) {
            // Do not start libraries. The framework resolves one when a bundle that imports it is resolved.
            bundles.installed.values().removeIf(ProductBundles::isLibrary);
        }
        bundles.startInstalled();
        standby.register(context, jar -> {
            bundles.install(jar);
            bundles.startInstalled();
        });
    }

    private static boolean isLibrary(Bundle bundle) {
        Dictionary<String, String> headers = bundle.getHeaders("");
        return headers.get(Constants.BUNDLE_ACTIVATOR) == null && headers.get(Jars.COMPONENTS_HEADER) == null;
    }

    private void startInstalled() {
        // Resolve all bundles in one call, because each run of the resolver examines the imports of every bundle
        // involved.
        context.getBundle().adapt(FrameworkWiring.class).resolveBundles(installed.values());
        installed.forEach((name, bundle) -> Jars.start(name, bundle).ifPresent(faults));
        installed.clear();
    }

    private void install(Path jar) {
        // With "reference:", Felix reads the jar in place and does not copy it into its cache.
        install(jar.getFileName().toString(), "reference:" + jar.toUri(), null);
    }

    private void installCarried(String command) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(resource("betapoint-launcher-bundles.jar"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = entry.getName();
                if (name.endsWith(".jar") && (!name.contains("/") || name.startsWith(command + "/"))) {
                    install(name, "betapoint:" + name, new FilterInputStream(zip) {
                        @Override
                        public void close() {
                            // Keep the archive open for its further entries when the framework closes this stream.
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

package io.betapoint.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** Lists and starts jars, for both the product's bundles and plugins. */
final class Jars {
    static final String COMPONENTS_HEADER = "Service-Component";

    private Jars() {}

    /**
     * Lists a folder's jars by name. Hidden files are left out, because programs such as rsync write an unfinished copy
     * as one.
     */
    static List<Path> in(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> isJar(file.getFileName().toString()))
                    .sorted()
                    .toList();
        }
    }

    private static boolean isJar(String name) {
        return name.endsWith(".jar") && !name.startsWith(".");
    }

    /** Starts a bundle, unless it is a fragment. Returns the fault, if there is one. */
    static Optional<String> start(String name, Bundle bundle) {
        try {
            if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
                bundle.start();
            }
            return Optional.empty();
        } catch (BundleException e) {
            return Optional.of(name + " did not start: " + reason(e));
        }
    }

    /**
     * Returns the framework's message and its root cause, without the list in which the resolver repeats the message.
     */
    static String reason(Exception e) {
        String message = String.valueOf(e.getMessage()).replaceFirst("(?s) Unresolved requirements: .*", "");
        Throwable root = e;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return root.equals(e) ? message : message + " (" + root + ")";
    }
}

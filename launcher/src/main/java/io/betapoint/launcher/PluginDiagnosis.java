package io.betapoint.launcher;

import io.betapoint.api.Service;
import io.betapoint.api.command.Commands;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/**
 * Finds out why a plugin that has started cannot be used. The framework accepts such a bundle, Declarative Services
 * complain only to their log, and the coordinator does not see its services.
 */
final class PluginDiagnosis {
    /** Matches the name of a type that plugins may use, as a class file holds it. */
    private static final Pattern STABLE_TYPE =
            Pattern.compile("(io/betapoint/(?:api|pluginkit)(?:/[a-z]+)*)/[A-Z]\\w*");

    private PluginDiagnosis() {}

    /** Returns the first fault, as a predicate to the jar's name. */
    static Optional<String> fault(Bundle bundle) {
        Dictionary<String, String> headers = bundle.getHeaders("");
        if (headers.get(Constants.FRAGMENT_HOST) != null) {
            return Optional.empty();
        }
        try {
            Map<String, String> used = usedTypes(bundle);
            return missingImports(bundle, used)
                    .or(() -> missingComponents(bundle, !used.isEmpty()))
                    .or(() -> missingName(bundle));
        } catch (IOException e) {
            return Optional.of("cannot be read: " + Jars.reason(e));
        }
    }

    /** Returns one type for each stable package that the bundle's classes refer to. */
    private static Map<String, String> usedTypes(Bundle bundle) throws IOException {
        Map<String, String> types = new TreeMap<>();
        for (URL entry : entries(bundle, "/", "*.class")) {
            try (InputStream in = entry.openStream()) {
                STABLE_TYPE
                        .matcher(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1))
                        .results()
                        .forEach(type -> types.putIfAbsent(
                                type.group(1).replace('/', '.'), type.group().replace('/', '.')));
            }
        }
        return types;
    }

    private static List<URL> entries(Bundle bundle, String folder, String pattern) {
        Enumeration<URL> entries = bundle.findEntries(folder, pattern, true);
        return entries == null ? List.of() : Collections.list(entries);
    }

    private static Optional<String> missingImports(Bundle bundle, Map<String, String> used) {
        String header = bundle.getHeaders("").get(Constants.IMPORT_PACKAGE);
        List<String> imported = List.of(Objects.requireNonNullElse(header, "").split("[\\s,;]+", -1));
        // A package may also come through Require-Bundle or a dynamic import, which only loading a class shows.
        List<String> missing = used.entrySet().stream()
                .filter(use -> !imported.contains(use.getKey()) && !canLoad(bundle, use.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (missing.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("uses packages that it does not import; "
                + (header == null
                        ? "add this line to its manifest: Import-Package: "
                        : "add these to its Import-Package: ")
                + String.join(", ", missing));
    }

    private static boolean canLoad(Bundle bundle, String type) {
        try {
            bundle.loadClass(type);
            return true;
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }

    private static Optional<String> missingComponents(Bundle bundle, boolean usesApi) {
        Dictionary<String, String> headers = bundle.getHeaders("");
        String components = headers.get(Jars.COMPONENTS_HEADER);
        if (bundle.getRegisteredServices() != null) {
            return Optional.empty();
        }
        if (components != null) {
            return Optional.of("has started, but offers no service; check " + components
                    + " in it, and what its components require");
        }
        List<String> descriptions = entries(bundle, "OSGI-INF", "*.xml").stream()
                .map(entry -> entry.getPath().substring(1))
                .toList();
        boolean library = descriptions.isEmpty() && headers.get(Constants.EXPORT_PACKAGE) != null;
        if (!usesApi || library || headers.get(Constants.BUNDLE_ACTIVATOR) != null) {
            return Optional.empty();
        }
        return Optional.of("offers no service, since its manifest has no Service-Component; "
                + (descriptions.isEmpty()
                        ? "describe its services in OSGI-INF/services.xml, and name that file there"
                        : "add this line to it: Service-Component: " + String.join(", ", descriptions)));
    }

    private static Optional<String> missingName(Bundle bundle) {
        for (ServiceReference<?> service :
                Objects.requireNonNullElse(bundle.getRegisteredServices(), new ServiceReference<?>[0])) {
            for (String type : (String[]) service.getProperty(Constants.OBJECTCLASS)) {
                if (service.getProperty(Service.NAME) == null && needsName(type, service)) {
                    return Optional.of("offers a " + type + " that nobody can choose, since it has no " + Service.NAME
                            + "; add <property name=\"" + Service.NAME + "\" value=\"NAME\"/> to the component "
                            + Objects.requireNonNullElse(service.getProperty("component.name"), "that registers it"));
                }
            }
        }
        return Optional.empty();
    }

    /** Commands without a name replace the built-in ones, if they outrank them. */
    private static boolean needsName(String type, ServiceReference<?> service) {
        if (type.equals(Commands.class.getName())) {
            return service.getProperty(Constants.SERVICE_RANKING) == null;
        }
        try {
            return Service.class.isAssignableFrom(Class.forName(type, false, Service.class.getClassLoader()));
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}

package io.betapoint.launcher;

import io.betapoint.api.Service;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.Filter;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Holds back the bundles that only provide named services, and starts each when the coordinator asks for one of its
 * services. The services are read from the component descriptions, which is much faster than starting the bundles.
 */
final class Standby {
    /** The properties of each service, by its jar. */
    private final Map<Path, List<Map<String, Object>>> waiting = new LinkedHashMap<>();

    private Standby() {}

    static Standby none() {
        return new Standby();
    }

    static Standby among(List<Path> jars) {
        Standby standby = new Standby();
        try {
            SAXParser parser = SAXParserFactory.newDefaultInstance().newSAXParser();
            for (Path jar : jars) {
                List<Map<String, Object>> services = services(jar, parser);
                if (!services.isEmpty() && services.stream().allMatch(service -> service.containsKey(Service.NAME))) {
                    standby.waiting.put(jar, services);
                }
            }
            return standby;
        } catch (ParserConfigurationException | SAXException e) {
            return none();
        }
    }

    synchronized boolean isEmpty() {
        return waiting.isEmpty();
    }

    synchronized boolean holds(Path jar) {
        return waiting.containsKey(jar);
    }

    /** Registers the service to which the coordinator passes a filter for the services that it needs. */
    @SuppressWarnings("JdkObsolete") // the framework takes a Dictionary
    synchronized void register(BundleContext context, Consumer<Path> start) {
        if (!waiting.isEmpty()) {
            Consumer<Filter> service = wanted -> startMatching(wanted, start);
            context.registerService(
                    Consumer.class.getName(), service, new Hashtable<>(Map.of("betapoint.standby", true)));
        }
    }

    private synchronized void startMatching(Filter wanted, Consumer<Path> start) {
        for (Path jar : List.copyOf(waiting.keySet())) {
            if (waiting.getOrDefault(jar, List.of()).stream().anyMatch(wanted::matches)) {
                waiting.remove(jar);
                start.accept(jar);
            }
        }
    }

    /**
     * Returns the properties of a jar's services. The list is empty if the jar must start at once, because it exports
     * packages or has an activator or an immediate component. It is also empty for an unreadable jar, whose fault the
     * framework will report.
     */
    private static List<Map<String, Object>> services(Path jar, SAXParser parser) {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            String descriptions =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Jars.COMPONENTS_HEADER);
            if (manifest == null
                    || descriptions == null
                    || manifest.getMainAttributes().getValue(Constants.EXPORT_PACKAGE) != null
                    || manifest.getMainAttributes().getValue(Constants.BUNDLE_ACTIVATOR) != null) {
                return List.of();
            }
            ComponentHandler components = new ComponentHandler();
            for (String description : descriptions.split(",", -1)) {
                ZipEntry entry = file.getEntry(description.strip());
                if (entry == null) {
                    return List.of();
                }
                try (InputStream xml = file.getInputStream(entry)) {
                    parser.parse(xml, components);
                }
            }
            return components.immediate ? List.of() : components.services;
        } catch (IOException | SAXException e) {
            return List.of();
        }
    }

    private static final class ComponentHandler extends DefaultHandler {
        private final List<Map<String, Object>> services = new ArrayList<>();
        private Map<String, Object> properties = new HashMap<>();
        private List<String> types = new ArrayList<>();
        private boolean immediate;

        @Override
        public void startElement(String uri, String localName, String element, Attributes attributes) {
            if (element.equals("component") || element.endsWith(":component")) {
                immediate |= Boolean.parseBoolean(attributes.getValue("immediate"));
                types = new ArrayList<>();
                properties = new HashMap<>(Map.of(Constants.OBJECTCLASS, types));
                services.add(properties);
            } else if (element.equals("provide")) {
                types.add(attributes.getValue("interface"));
            } else if (element.equals("property") && attributes.getValue("value") != null) {
                properties.put(attributes.getValue("name"), attributes.getValue("value"));
            }
        }
    }
}

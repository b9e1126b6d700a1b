package io.betapoint.launcher;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The bundles that a framework is to start.
 *
 * @param bundles the product's folder, or empty for the bundles inside the launcher's jar
 * @param command the command being run; a subfolder of that name holds bundles that only it needs
 * @param plugins the folders of plugins that are read once
 * @param watched the folders of plugins that are polled for changes
 */
record Setup(Optional<Path> bundles, String command, List<Path> plugins, List<Path> watched) {
    /** The system property that names the product's folder. */
    static final String BUNDLES = "betapoint.bundles";
    /** The system property that lists folders of plugins, as a class path lists its entries. */
    static final String PLUGINS = "betapoint.plugins";

    /**
     * The commands that get named services only through the coordinator, which starts a bundle on standby when it needs
     * one.
     */
    private static final Set<String> STANDBY_COMMANDS = Set.of("run", "check", "compare");

    Setup {
        plugins = List.copyOf(plugins);
        watched = List.copyOf(watched);
    }

    /** Reads the system properties, and removes {@code --plugins} and {@code --watch} from the arguments. */
    static Setup take(List<String> arguments) {
        List<Path> plugins = new ArrayList<>();
        Arrays.stream(System.getProperty(PLUGINS, "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of)
                .forEach(plugins::add);
        plugins.addAll(take("--plugins", arguments));
        List<Path> watched = take("--watch", arguments);
        return new Setup(
                Optional.ofNullable(System.getProperty(BUNDLES)).map(Path::of),
                arguments.isEmpty() ? "" : arguments.get(0),
                plugins,
                watched);
    }

    /** Returns the jars of the product's folder, and those of the command's subfolder. */
    List<Path> jars() throws IOException {
        List<Path> jars = new ArrayList<>();
        if (bundles.isPresent()) {
            jars.addAll(Jars.in(bundles.get()));
            if (command.matches("[a-z]+") && Files.isDirectory(bundles.get().resolve(command))) {
                jars.addAll(Jars.in(bundles.get().resolve(command)));
            }
        }
        return jars;
    }

    /**
     * Returns the jars that may be started on demand. With a plugin there are none, since it may look for any service.
     */
    List<Path> standbyCandidates() throws IOException {
        for (Path folder : plugins) {
            if (!Files.isDirectory(folder) || !Jars.in(folder).isEmpty()) {
                return List.of();
            }
        }
        return STANDBY_COMMANDS.contains(command) && watched.isEmpty() ? jars() : List.of();
    }

    /** Returns the system properties that give a child process the same bundles. */
    Map<String, String> properties() {
        Map<String, String> properties = new TreeMap<>();
        bundles.ifPresent(
                folder -> properties.put(BUNDLES, folder.toAbsolutePath().toString()));
        Stream.concat(plugins.stream(), watched.stream())
                .forEach(folder -> properties.merge(
                        PLUGINS, folder.toAbsolutePath().toString(), (a, b) -> a + File.pathSeparator + b));
        return properties;
    }

    private static List<Path> take(String option, List<String> arguments) {
        List<Path> folders = new ArrayList<>();
        for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
            String word = words.next();
            if (word.equals("--")) {
                break;
            }
            if (word.startsWith(option + "=")) {
                words.remove();
                folders.add(Path.of(word.substring(option.length() + 1)));
            } else if (word.equals(option)) {
                words.remove();
                if (!words.hasNext()) {
                    throw new BadInputException(Place.NONE, option + " needs a folder, as in " + option + " plugins");
                }
                folders.add(Path.of(words.next()));
                words.remove();
            }
        }
        return folders;
    }
}

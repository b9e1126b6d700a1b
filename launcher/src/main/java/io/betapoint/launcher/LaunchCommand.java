package io.betapoint.launcher;

import io.betapoint.api.Reliability;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;

/**
 * Builds the command that starts the same product in a child process. Its paths are absolute, so it works in any
 * folder.
 */
final class LaunchCommand {
    private LaunchCommand() {}

    /** Returns the command with one argument on each line. */
    static String of(Map<String, String> properties) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Dsun.misc.unsafe.memory.access=allow", "-XX:+UseSerialGC"));
        properties.forEach((name, value) -> command.add("-D" + name + "=" + value));
        command.add("-cp");
        command.add(Stream.of(LaunchCommand.class, Reliability.class, Felix.class)
                .flatMap(type -> location(type).stream())
                .distinct()
                .collect(Collectors.joining(File.pathSeparator)));
        command.add(Main.class.getName());
        return String.join("\n", command);
    }

    private static Optional<String> location(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null
                || source.getLocation() == null
                || !source.getLocation().getProtocol().equals("file")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Path.of(source.getLocation().toURI()).toString());
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}

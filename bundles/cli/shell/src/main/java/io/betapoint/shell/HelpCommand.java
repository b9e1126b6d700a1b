package io.betapoint.shell;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Spelling;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** The command {@code help}. It gives a summary of each of our commands, where Gogo's own help lists only names. */
public final class HelpCommand {
    private final BundleContext bundle;

    HelpCommand(BundleContext bundle) {
        this.bundle = bundle;
    }

    @Descriptor("List the commands.")
    public String help(CommandSession session) {
        Map<String, String> described = described();
        StringBuilder text = new StringBuilder();
        described.forEach((name, summary) -> text.append(String.format("%-19s %s%n", name, summary)));
        Map<String, List<String>> others = Shell.getCommands(session).stream()
                .filter(name -> !described.containsKey(name))
                .sorted()
                .collect(Collectors.groupingBy(
                        name -> name.substring(0, name.indexOf(':') + 1),
                        TreeMap::new,
                        Collectors.mapping(name -> name.substring(name.indexOf(':') + 1), Collectors.toList())));
        others.forEach((scope, names) -> text.append(String.format("%-19s %s%n", scope, String.join(" ", names))));
        return text + "\nThe scope may be left out. 'help COMMAND' says more, and 'exit [CODE]' leaves.";
    }

    @Descriptor("Describe a command.")
    public @Nullable Object help(CommandSession session, @Descriptor("its name") String command) throws Exception {
        String name = Stream.of(command, "betapoint:" + command, "bundle:" + command, Shell.resolve(session, command))
                .filter(Shell.getCommands(session)::contains)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        Place.NONE, "there is no command " + Spelling.quote(command) + "; see 'help'"));
        boolean ownHelp = name.startsWith("gogo:") || commandLines().containsKey(name);
        return session.execute(ownHelp && !name.equals("gogo:help") ? name + " --help" : "felix:help " + name);
    }

    private Map<String, String> described() {
        Map<String, String> described = commandLines();
        String filter = String.format("(|(%1$s=betapoint)(%1$s=bundle))", CommandProcessor.COMMAND_SCOPE);
        RegisteredServices.forEach(
                bundle,
                filter,
                (reference, service) -> Arrays.stream(service.getClass().getMethods())
                        .filter(method -> method.isAnnotationPresent(Descriptor.class))
                        // Sort so that the overload with the most parameters is put last, and so provides the summary.
                        .sorted(Comparator.comparingInt(Method::getParameterCount))
                        .forEach(method -> described.put(
                                reference.getProperty(CommandProcessor.COMMAND_SCOPE) + ":" + method.getName(),
                                method.getAnnotation(Descriptor.class).value())));
        return described;
    }

    /** Returns the summaries of the commands that parse a command line, and therefore understand {@code --help}. */
    private Map<String, String> commandLines() {
        Map<String, String> summaries = new TreeMap<>();
        RegisteredServices.forCommands(
                bundle,
                commands ->
                        commands.summaries().forEach((name, summary) -> summaries.put("betapoint:" + name, summary)));
        return summaries;
    }
}

package io.betapoint.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.service.command.CommandSession;
import org.jline.builtins.Completers;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Completes commands, variables, bundles and files, and asks the commands themselves about their options. */
final class ShellCompleter implements Completer {
    private final CommandSession session;
    private final BundleContext bundle;

    ShellCompleter(CommandSession session, BundleContext bundle) {
        this.session = session;
        this.bundle = bundle;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        List<String> words = new ArrayList<>(
                line.words().subList(0, Math.min(line.wordIndex(), line.words().size())));
        words.add(line.word());
        if (words.size() > 2 && words.get(1).equals("=")) {
            words.subList(0, 2).clear();
        }
        List<String> found = candidates(words);
        // Append no space to a candidate such as "threshold=", because its value must follow directly.
        found.forEach(word -> candidates.add(new Candidate(word, word, null, null, null, null, !word.endsWith("="))));
        if (found.isEmpty()) {
            new Completers.FileNameCompleter().complete(reader, line, candidates);
        }
    }

    private List<String> candidates(List<String> words) {
        String word = words.get(words.size() - 1);
        String command = words.get(0).substring(words.get(0).indexOf(':') + 1);
        Stream<String> all;
        if (word.startsWith("$")) {
            all = ((Set<?>) session.get(".variables"))
                    .stream().map(name -> "$" + name).filter(name -> !name.startsWith("$."));
        } else if (words.size() == 1 || command.equals("help")) {
            all = Shell.getCommands(session).stream()
                    .flatMap(name ->
                            word.contains(":") ? Stream.of(name) : Stream.of(name.substring(name.indexOf(':') + 1)));
        } else if (words.size() == 2 && BundleCommands.NAMES.contains(command) && !command.equals("install")) {
            all = Arrays.stream(bundle.getBundles())
                    .map(Bundle::getSymbolicName)
                    .filter(Objects::nonNull);
        } else {
            words.set(0, command.equals("submit") ? "run" : command);
            List<String> offered = new ArrayList<>();
            RegisteredServices.forCommands(bundle, commands -> offered.addAll(commands.complete(words)));
            all = offered.stream();
        }
        return all.filter(candidate -> candidate.startsWith(word)).distinct().toList();
    }
}

package io.betapoint.commands;

import io.betapoint.api.Reliability;
import io.betapoint.api.ServiceInfo;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** Completes flags and their values from the declarations of the commands and the installed services. */
final class OptionCompleter {
    /** For each flag whose value is the name of a service, the kind of that service. */
    private static final Map<String, String> SERVICE_KINDS = Map.of(
            "--method",
            "method",
            "--methods",
            "method",
            "--reduce",
            "reduction",
            "--solver",
            "solver",
            "--executor",
            "executor",
            "--strategy",
            "strategy",
            "--optimizer",
            "optimizer");

    private OptionCompleter() {}

    /** Returns the names of the installed services that a flag accepts. */
    static List<String> names(String option, List<ServiceInfo> services) {
        return services.stream()
                .filter(service -> service.kind().equals(SERVICE_KINDS.get(option)))
                .map(ServiceInfo::name)
                .distinct()
                .toList();
    }

    /**
     * Returns the completions of the last word. There must be at least two words, of which the first is the command.
     */
    static List<String> of(CommandSpec command, List<String> words, Reliability reliability) {
        String word = words.get(words.size() - 1);
        String before = words.get(words.size() - 2);
        Stream<String> candidates = Stream.empty();
        if (SERVICE_KINDS.containsKey(before)) {
            String earlier = word.substring(0, word.lastIndexOf(',') + 1);
            candidates = names(before, reliability.services()).stream().map(name -> earlier + name);
        } else if (before.equals("--set")) {
            candidates = reliability.services().stream()
                    .flatMap(service -> service.options().stream())
                    .map(option -> option.name() + "=");
        } else if (word.startsWith("-")) {
            candidates = command.options().stream()
                    .filter(option -> !option.hidden())
                    .map(option -> option.longestName());
        }
        return candidates
                .filter(candidate -> candidate.startsWith(word))
                .distinct()
                .sorted()
                .toList();
    }
}

package io.betapoint.commands;

import io.betapoint.api.Reliability;
import io.betapoint.api.ServiceInfo;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** What may come next in a command line, from the commands' and the services' own declarations. */
final class Completion {
    /** The kind of service that an option's value names. */
    private static final Map<String, String> KINDS = Map.of(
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

    private Completion() {}

    /** The installed services that an option's value may name. */
    static List<String> names(String option, List<ServiceInfo> services) {
        return services.stream()
                .filter(service -> service.kind().equals(KINDS.get(option)))
                .map(ServiceInfo::name)
                .distinct()
                .toList();
    }

    static List<String> of(CommandSpec command, List<String> words, Reliability reliability) {
        String word = words.get(words.size() - 1);
        String before = words.get(words.size() - 2);
        Stream<String> candidates = Stream.empty();
        if (KINDS.containsKey(before)) {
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

package io.betapoint.programs;

import io.betapoint.api.model.ModelScope;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Searches a program's settings and files for what they name, once it is known where its calls will run. */
final class DependencySearch {
    private final InputDeck deck;
    private final ProgramInvocation command;
    private final DependencySettings listed;
    private final ModelScope scope;

    /** They are kept by the folder of the calls, since a relative path starts from there. */
    private final Map<Path, ProgramDependencies> dependencies = new HashMap<>();

    DependencySearch(InputDeck deck, ProgramInvocation command, DependencySettings listed, ModelScope scope) {
        this.deck = deck;
        this.command = command;
        this.listed = listed;
        this.scope = scope;
    }

    synchronized ProgramDependencies dependencies(Path folders) {
        return dependencies.computeIfAbsent(folders, this::find);
    }

    private ProgramDependencies find(Path folders) {
        NamedInputs named = new NamedInputs(scope.directory(), folders, command.wholeEnvironment());
        List<Path> inPlace =
                Stream.concat(command.identifiedFiles(), listed.listed()).toList();
        inPlace.forEach(named::addIdentified);
        deck.addTo(named);
        command.addTo(named);
        named.search();
        named.unlistedFolders().stream()
                .filter(folder -> listed.ignored().stream().noneMatch(pattern -> Wildcards.covers(pattern, folder)))
                .forEach(folder -> scope.note("in the folder " + folder + ", the journal compares only the files that"
                        + " are named or seen open; list any other that the program reads under depends_on"));
        Set<Path> identified = Stream.concat(inPlace.stream(), deck.copiedFiles())
                .map(Folders::real)
                .collect(Collectors.toSet());
        return new ProgramDependencies(
                folders,
                named,
                named.variables().stream().filter(name -> !command.sets(name)).toList(),
                path -> identified.contains(Folders.real(path)),
                listed.ignored());
    }
}

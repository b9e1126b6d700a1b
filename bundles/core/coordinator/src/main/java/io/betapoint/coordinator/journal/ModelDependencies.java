package io.betapoint.coordinator.journal;

import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Dependencies;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.coordinator.model.ScopeReads;
import io.betapoint.numerics.Digest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a provider's model reads beyond its identity: from its scope and, if it is a program, from files. */
public final class ModelDependencies implements Dependencies {
    private static final String CONSTANT = "constant ";
    private static final String ALL_CONSTANTS = "the list of constants";
    private static final String CORRELATIONS = "correlations";
    private static final String FILE = "file ";

    /** A log shows by growing in two calls. Looking after every later one would slow a fast model down. */
    private static final int LOOKS_FOR_GROWTH = 3;

    private final Problem problem;
    private final ScopeReads reads;
    private final Optional<Dependencies> program;
    private final ProviderFiles files;
    private final List<String> inNamedFolders;
    private final Set<String> identifiedConstants;
    private final Map<String, String> expected = new TreeMap<>();
    private @Nullable List<String> inProblemFolder;
    private int looks;

    private ModelDependencies(Problem problem, ScopeReads reads, Optional<Dependencies> program, ProviderFiles files) {
        this.problem = problem;
        this.reads = reads;
        this.program = program;
        this.files = files;
        inNamedFolders = program.isPresent() ? List.of() : files.inNamedFolders();
        identifiedConstants = ModelIdentity.constantsSeenBy(problem).keySet();
        program.ifPresent(own -> expected.putAll(own.expected()));
        states(false).forEach((name, state) -> {
            if (isMissedByIdentity(name)) {
                expected.put(name, state);
            }
        });
        inNamedFolders.forEach(name -> expected.put(FILE + name, files.state(name)));
    }

    /**
     * Empty for formulas and Java code, whose identity holds all that they can read from the problem.
     *
     * @param folders the folder in which each run of a program gets its working directory
     */
    public static Optional<ModelDependencies> of(Model model, Problem problem, Path folders, Optional<Path> journal) {
        return model.ability(ScopeReads.class)
                .map(reads -> new ModelDependencies(
                        problem,
                        reads,
                        model.ability(Program.class).map(program -> program.dependencies(folders)),
                        new ProviderFiles(problem, journal)));
    }

    @Override
    public Map<String, String> expected() {
        return expected;
    }

    /** The states of all that the provider has read from its scope so far. It is asked after each call or block. */
    public synchronized Map<String, String> scopeStates() {
        return states(looks++ < LOOKS_FOR_GROWTH);
    }

    private Map<String, String> states(boolean withGrowth) {
        Map<String, String> states = new HashMap<>();
        Stream.of(
                        reads.names().stream().map(name -> CONSTANT + name),
                        Stream.of(ALL_CONSTANTS).filter(any -> reads.listedConstants()),
                        Stream.of(CORRELATIONS).filter(any -> reads.readTransformation()))
                .flatMap(names -> names)
                .forEach(name -> states.put(name, state(name)));
        if (inProblemFolder == null && program.isEmpty() && reads.readDirectory()) {
            inProblemFolder = files.inProblemFolder();
        }
        Stream.concat(
                        inNamedFolders.stream(),
                        Stream.ofNullable(inProblemFolder).flatMap(List::stream))
                .distinct()
                .forEach(name -> states.put(FILE + name, withGrowth ? files.stateOrGrowth(name) : files.state(name)));
        return states;
    }

    /** A constant that a journal's record has read counts as read here too, since that record may be reused. */
    @Override
    public synchronized String state(String name) {
        if (name.startsWith(CONSTANT)) {
            reads.addName(name.substring(CONSTANT.length()));
            Double value = reads.values().get(name.substring(CONSTANT.length()));
            return value == null ? ABSENT : value.toString();
        }
        if (name.equals(ALL_CONSTANTS)) {
            reads.addAllConstants();
            return new Digest().add(reads.values().toString()).text();
        }
        if (name.equals(CORRELATIONS)) {
            return hasDependence() ? correlationsDigest() : ABSENT;
        }
        return program.map(own -> own.state(name)).orElseGet(() -> files.state(name.replaceFirst(FILE, "")));
    }

    private boolean hasDependence() {
        return !problem.correlations().isEmpty() || !problem.copulas().isEmpty();
    }

    private String correlationsDigest() {
        Spec pairs = Spec.of(ModelIdentity.definitionOfG(problem).get("correlations"));
        Spec correlations = problem.copulas().isEmpty() ? pairs : Spec.of(List.of(pairs, problem.copulas()));
        Map<String, Double> constants = new TreeMap<>(reads.values());
        Set<String> words = Mentions.in(correlations);
        constants.keySet().removeIf(name -> !words.contains(name.replaceFirst("\\[.*", "")));
        return new Digest()
                .add(SpecText.of(correlations))
                .add(constants.toString())
                .text();
    }

    /** Whether this is a part of the problem that the identity leaves out. A program's identity is its own affair. */
    boolean isMissedByIdentity(String name) {
        if (program.isPresent()) {
            return false;
        }
        if (name.startsWith(CONSTANT)) {
            String constant = name.substring(CONSTANT.length());
            return reads.values().containsKey(constant) && !identifiedConstants.contains(constant);
        }
        return name.equals(ALL_CONSTANTS)
                ? !identifiedConstants.containsAll(reads.values().keySet())
                : name.equals(CORRELATIONS) && hasDependence();
    }

    /**
     * Whether a call could read something that the identity leaves out, which only making one can show. For a program,
     * that is a file which it names and which may have been deleted.
     */
    boolean mayReadMore() {
        return program.isPresent()
                ? !expected.isEmpty()
                : isMissedByIdentity(ALL_CONSTANTS) || isMissedByIdentity(CORRELATIONS) || reads.readDirectory();
    }
}

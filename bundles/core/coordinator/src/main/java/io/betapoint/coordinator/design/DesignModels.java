package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.model.Program;
import io.betapoint.coordinator.analysis.ModelExecution;
import io.betapoint.coordinator.evaluation.PointHash;
import io.betapoint.coordinator.execution.ModelCaller;
import io.betapoint.coordinator.model.ScopeReads;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.space.RandomVector;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The problem and its counted model at each design of a study. The model of the start stays open, and tells what all
 * have in common. Those of the latest other designs stay open too.
 */
final class DesignModels implements AutoCloseable {
    /** A model may hold the factors of a large structure, so only a few are kept from one round to the next. */
    static final int MAX_OPEN = 8;

    /**
     * With about a hundred bytes for each variable of each design, this bounds the memory at some tens of megabytes.
     */
    private static final int MAX_KEPT_VARIABLES = 250_000;

    private static final int MAX_KEPT_DESIGNS = 1024;

    private final Problem problem;
    private final StudyRunner runner;
    private final DesignInputs inputs;
    private final ProblemAtDesign start;
    private final Names variables;
    private final Names outputs;
    private final boolean program;
    private final RecentlyUsed<PointHash, ProblemAtDesign> designs;
    private final Map<PointHash, CountedModel> open = new LinkedHashMap<>(16, 0.75f, true);
    private final BitSet read = new BitSet();

    /** Checks the problem at its start, without a call. */
    DesignModels(Problem problem, DesignSpace space, StudyRunner runner) {
        this.problem = problem;
        this.runner = runner;
        inputs = new DesignInputs(problem, space.names(), runner::services);
        start = new ProblemAtDesign(space.start(), inputs, this::randomVector);
        CountedModel first = new CountedModel(problem, start, runner);
        open.put(start.hash(), first);
        variables = first.variables().names();
        outputs = ModelCaller.isFormula(problem) ? Names.of() : first.model().outputs();
        program = first.model().ability(Program.class).isPresent();
        designs = new RecentlyUsed<>(
                Math.max(MAX_OPEN, Math.min(MAX_KEPT_DESIGNS, MAX_KEPT_VARIABLES / variables.size())));
        noteReads(first);
        if (problem.javaModel().isPresent()) {
            // Java code may read any of them for any output.
            read.set(0, space.names().size());
        }
    }

    Problem problem() {
        return problem;
    }

    DesignInputs inputs() {
        return inputs;
    }

    /** The random variables, with those that the model declares. */
    Names variables() {
        return variables;
    }

    /** What one call gives. Formulas alone have none, since they are evaluated where they are needed. */
    Names outputs() {
        return outputs;
    }

    boolean isProgram() {
        return program;
    }

    /** Whether calls go through a journal's file or an executor. */
    boolean areDispatched() {
        try (ModelExecution execution =
                new ModelExecution(problem, runner.route(), runner.services(), runner.budget())) {
            return execution.dispatches(program);
        }
    }

    synchronized ProblemAtDesign at(double[] design) {
        return designs.get(PointHash.of(design), () -> unkept(design));
    }

    /** For a design that is needed only once. */
    ProblemAtDesign unkept(double[] design) {
        return new ProblemAtDesign(design, inputs, this::randomVector);
    }

    private RandomVector randomVector(Constants constants) {
        RandomVector vector = new RandomVector(problem, constants, runner.services());
        variables.symbols().stream()
                .filter(symbol -> !problem.variables().containsKey(symbol.name()))
                .forEach(declared -> vector.addStandardNormals(declared.name(), declared.size(), problem.place()));
        requireSameSize(vector.names(), variables, "random variables");
        return vector;
    }

    private void requireSameSize(Names found, Names expected, String what) {
        if (found.size() != expected.size()) {
            throw new BadInputException(
                    problem.place(),
                    "there are " + found.size() + " " + what + " at this design, and " + expected.size()
                            + " at the start; their number must not depend on a design variable");
        }
    }

    /** The model at the start. */
    CountedModel first() {
        return model(start);
    }

    /** The model at a design, which stays open at least until {@link #closeOldest}. */
    synchronized CountedModel model(ProblemAtDesign at) {
        CountedModel model = open.get(at.hash());
        if (model == null) {
            model = new CountedModel(problem, at, runner);
            try {
                requireSameSize(model.variables().names(), variables, "random variables");
                requireSameSize(problem.model().isPresent() ? model.model().outputs() : outputs, outputs, "outputs");
            } catch (BadInputException e) {
                model.close();
                throw e;
            }
            open.put(at.hash(), model);
        }
        return model;
    }

    /** The design variables that a provider has read so far, as it made its models or in their calls. */
    synchronized BitSet variablesRead() {
        return (BitSet) read.clone();
    }

    private void noteReads(CountedModel model) {
        model.model()
                .ability(ScopeReads.class)
                .ifPresent(reads -> read.or(inputs.variablesBehind(
                        reads.listedConstants() || reads.readTransformation()
                                ? reads.values().keySet()
                                : reads.names())));
    }

    /** To be called after calls have been made. */
    synchronized void closeOldest() {
        open.values().forEach(this::noteReads);
        for (PointHash design : List.copyOf(open.keySet())) {
            if (open.size() > MAX_OPEN && !design.equals(start.hash())) {
                Objects.requireNonNull(open.remove(design)).close();
            }
        }
    }

    /** Closes all models. Any that is needed afterwards is made anew. */
    @Override
    public synchronized void close() {
        if (!open.isEmpty()) {
            CountedModel next =
                    Objects.requireNonNull(open.remove(open.keySet().iterator().next()));
            try (next) {
                close();
            }
        }
    }
}

package io.betapoint.model.structure;

import io.betapoint.api.GoverningMembers;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.ModelTable;
import io.betapoint.api.Names;
import io.betapoint.api.Shape;
import io.betapoint.api.Spec;
import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Drawable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.MemberOutputs;
import io.betapoint.api.model.Model;
import io.betapoint.model.structure.adjoint.AdjointSolver;
import io.betapoint.model.structure.affine.AffineStructure;
import io.betapoint.model.structure.description.InputTables;
import io.betapoint.model.structure.field.FieldSummary;
import io.betapoint.model.structure.input.StructureDefinition;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.response.OutputDefinition;
import io.betapoint.model.structure.response.OutputPartials;
import io.betapoint.model.structure.response.OutputSet;
import io.betapoint.model.structure.response.StructureOutput;
import io.betapoint.model.structure.solution.FiniteElementSystem;
import io.betapoint.model.structure.solution.FrameSystem;
import io.betapoint.model.structure.solution.StaticSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The outputs of a structure as a function of the random variables, with adjoint gradients and an affine form. */
final class StructureModel<S extends StaticSolution> implements Model, Differentiable, Drawable {
    private final FiniteElementSystem<S> system;
    private final StructureParameters parameters;
    private final Names variables;
    private final Names names;
    private final OutputSet<S> outputs;
    private final AdjointSolver<S> adjoint;
    private final Optional<MemberSearch<S>> memberSearch;
    private final List<FieldSummary> fields;
    private final Spec source;

    /** Evaluators and gradients borrow these workspaces, so there are only as many factors as threads at work. */
    private final Queue<S> idle = new ConcurrentLinkedQueue<>();

    private @Nullable AffineModel affine;

    StructureModel(
            StructureDefinition<S> definition,
            AdjointSolver<S> adjoint,
            Optional<MemberSearch<S>> memberSearch,
            List<FieldSummary> fields,
            Names variables,
            Spec source) {
        this.system = definition.system();
        this.parameters = definition.parameters();
        this.outputs = definition.outputs();
        this.adjoint = adjoint;
        this.memberSearch = memberSearch;
        this.fields = fields;
        this.variables = variables;
        this.names = Names.of(
                outputs.definitions().stream().map(OutputDefinition::name).toArray(String[]::new));
        this.source = source;
    }

    @Override
    public Names outputs() {
        return names;
    }

    @Override
    public Evaluator evaluator(int capacity) {
        StructureParameters.Samples samples = parameters.samples(capacity);
        return (x, y) -> {
            List<StructureOutput<S>> measured = outputs.get();
            samples.at(x);
            S solution = borrow();
            for (int sample = 0; sample < x.size(); sample++) {
                samples.fill(sample, solution.values());
                StaticSolution.Outcome outcome = solution.solve();
                if (outcome == StaticSolution.Outcome.SINGULAR) {
                    throw new ModelFailedException(
                            solution.describeSingularity() + ", at " + variables.describe(x.point(sample)), null);
                }
                for (int k = 0; k < measured.size(); k++) {
                    y.row(k)[sample] = outcome == StaticSolution.Outcome.SOLVED
                            ? measured.get(k).measure(solution)
                            : Double.NaN;
                }
            }
            idle.add(solution);
        };
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        if (type == AffineModel.class) {
            return affine().map(type::cast);
        }
        if (type == MemberOutputs.class) {
            return memberSearch.map(search -> type.cast((MemberOutputs) x -> governing(search, x)));
        }
        return type == Differentiable.class && !parameters.differentiable()
                ? Optional.empty()
                : Model.super.ability(type);
    }

    private synchronized Optional<AffineModel> affine() {
        if (affine == null) {
            affine = system.equations()
                    .map(equations -> new AffineStructure<>(system, equations, parameters, outputs, source))
                    .orElse(null);
        }
        return Optional.ofNullable(affine);
    }

    @Override
    public double[] gradient(double[] x, double[] outputWeights) {
        List<StructureOutput<S>> measured = outputs.get();
        S solution = borrow();
        parameters.fill(x, solution.values());
        double[] gradient = new double[x.length];
        if (solution.solve() == StaticSolution.Outcome.SOLVED) {
            OutputPartials partials = new OutputPartials(solution);
            for (int k = 0; k < measured.size(); k++) {
                if (outputWeights[k] != 0) {
                    measured.get(k).addPartials(solution, outputWeights[k], partials);
                }
            }
            gradient = parameters.chainRule(x, adjoint.derivatives(solution, partials));
        } else {
            Arrays.fill(gradient, Double.NaN);
        }
        idle.add(solution);
        return gradient;
    }

    @Override
    public Optional<String> explain(double[] x) {
        S solution = borrow();
        parameters.fill(x, solution.values());
        return solution.solve() == StaticSolution.Outcome.INVALID
                ? parameters.explain(x).or(() -> Optional.of(system.fault(solution.values())))
                : Optional.empty();
    }

    @Override
    public List<Shape> draw(double[] x) {
        return system.draw(valuesAt(x));
    }

    @Override
    public List<ModelTable> tables(double[] x) {
        List<ModelTable> tables = new ArrayList<>();
        if (!fields.isEmpty()) {
            tables.add(InputTables.fields(fields));
        }
        if (system instanceof FrameSystem frame) {
            tables.add(InputTables.members(frame.definition(), valuesAt(x)));
        }
        tables.addAll(InputTables.asWritten(source));
        return tables;
    }

    private double[] valuesAt(double[] x) {
        double[] values = parameters.constants();
        parameters.fill(x, values);
        return values;
    }

    private List<GoverningMembers> governing(MemberSearch<S> search, double[] x) {
        List<StructureOutput<S>> measured = outputs.get();
        S solution = borrow();
        parameters.fill(x, solution.values());
        return solution.solve() != StaticSolution.Outcome.SOLVED
                ? List.of()
                : IntStream.range(0, measured.size())
                        .mapToObj(k -> search.find(names.get(k), measured.get(k), solution))
                        .toList();
    }

    @Override
    public void close() {
        idle.clear();
        parameters.close();
    }

    private S borrow() {
        S solution = idle.poll();
        return solution != null ? solution : system.newSolution();
    }

    /** Finds the members that govern an output. A plate has none. */
    interface MemberSearch<S extends StaticSolution> {
        GoverningMembers find(String name, StructureOutput<S> output, S solution);
    }
}

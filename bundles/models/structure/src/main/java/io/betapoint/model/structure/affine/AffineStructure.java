package io.betapoint.model.structure.affine;

import io.betapoint.api.Mesh;
import io.betapoint.api.Spec;
import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.NodalField;
import io.betapoint.model.structure.element.AffineEquations;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.response.NodalOutput;
import io.betapoint.model.structure.response.OutputSet;
import io.betapoint.model.structure.response.StructureOutput;
import io.betapoint.model.structure.solution.FiniteElementSystem;
import io.betapoint.model.structure.solution.StaticSolution;
import io.betapoint.model.structure.sparse.SparseSolver;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Offers a structure of fixed geometry in the affine form K(x) = sum a_l(x) K_l and F(x) = sum b_m(x) F_m, which is Eq.
 * 8 of Zheng, Dai, Wang and Wang (2020).
 */
public final class AffineStructure<S extends StaticSolution> implements AffineModel {
    private final FiniteElementSystem<S> system;
    private final AffineEquations equations;
    private final StructureParameters parameters;
    private final OutputSet<S> outputs;
    private final AffineTerms stiffness;
    private final AffineTerms loads;
    private final List<double[]> matrices;
    private final SparseSolver solver;
    /** The normalized weights of the matrix that is factored now, or none. */
    private double[] factoredWeights = {};

    public AffineStructure(
            FiniteElementSystem<S> system,
            AffineEquations equations,
            StructureParameters parameters,
            OutputSet<S> outputs,
            Spec source) {
        this.system = system;
        this.equations = equations;
        this.parameters = parameters;
        this.outputs = outputs;
        stiffness = new AffineTerms(equations.stiffness(), parameters);
        loads = new AffineTerms(equations.loads(), parameters);
        matrices = equations.matrices();
        solver = new SparseSolver(equations.sparsity(source));
    }

    @Override
    public int stiffnessTerms() {
        return stiffness.size();
    }

    @Override
    public int loadTerms() {
        return loads.size();
    }

    @Override
    public Evaluator coefficients(int capacity) {
        StructureParameters.Samples samples = parameters.samples(capacity);
        return (x, coefficients) -> {
            samples.at(x);
            stiffness.evaluate(samples, coefficients, 0);
            loads.evaluate(samples, coefficients, stiffness.size());
            system.domain().markInvalid(samples, coefficients.row(0));
        };
    }

    @Override
    public double[] resistance(double[] weights, double[] d) {
        double[] forces = new double[equations.dofCount()];
        double[] byArray = stiffness.byArray(weights);
        for (int p = 0; p < byArray.length; p++) {
            equations.stiffness().get(p).addInternalForces(forces, byArray[p], d);
        }
        return withoutReactions(forces);
    }

    @Override
    public double[] load(double[] weights) {
        double[] forces = new double[equations.dofCount()];
        double[] byArray = loads.byArray(weights);
        for (int p = 0; p < byArray.length; p++) {
            equations.loads().get(p).addTo(forces, byArray[p]);
        }
        return withoutReactions(forces);
    }

    private double[] withoutReactions(double[] forces) {
        equations.restrained().stream().forEach(dof -> forces[dof] = 0);
        return forces;
    }

    @Override
    public double[] energies(double[] left, double[] right) {
        return stiffness.byTerm(p -> equations.stiffness().get(p).bilinearForm(left, right));
    }

    @Override
    public double[] works(double[] d) {
        return loads.byTerm(p -> equations.loads().get(p).dot(d));
    }

    @Override
    public synchronized Optional<double[]> solve(double[] weights, double[] forces) {
        // Normalize the weights, so that a matrix that only changes its scale is factored once.
        double scale = Vectors.norm(weights);
        double[] unit = Vectors.unit(weights);
        if (!Arrays.equals(unit, factoredWeights)) {
            factoredWeights = new double[0];
            solver.assemble(matrices, stiffness.byArray(unit));
            if (!(scale > 0) || !solver.decompose()) {
                return Optional.empty();
            }
            factoredWeights = unit;
        }
        double[] d = new double[forces.length];
        solver.solve(Vectors.times(1 / scale, forces), d);
        return Optional.of(d);
    }

    @Override
    public Evaluator outputs(List<double[]> basis, int capacity) {
        StructureParameters.Samples samples = parameters.samples(capacity);
        Map<Integer, ProjectedOutput> atNodes = new LinkedHashMap<>();
        Map<Integer, StructureOutput<S>> inMembers = new LinkedHashMap<>();
        List<StructureOutput<S>> all = outputs.get();
        for (int k = 0; k < all.size(); k++) {
            if (all.get(k) instanceof NodalOutput<S> nodal) {
                atNodes.put(k, new ProjectedOutput(nodal, basis, parameters, capacity));
            } else {
                inMembers.put(k, all.get(k));
            }
        }
        S solution = inMembers.isEmpty() ? null : system.newSolution();
        double[][] vectors = basis.toArray(double[][]::new);
        double[] amplitudes = new double[vectors.length];
        return (inputs, y) -> {
            samples.at(inputs);
            double[][] rows = RowArithmetic.of(inputs);
            atNodes.forEach((k, projected) -> projected.extreme(rows, samples, y.row(k)));
            // The governing section of a member differs from sample to sample, so these outputs take one at a time.
            for (int s = 0; solution != null && s < inputs.size(); s++) {
                for (int j = 0; j < amplitudes.length; j++) {
                    amplitudes[j] = rows[parameters.variables() + j][s];
                }
                samples.fill(s, solution.values());
                Arrays.fill(solution.displacements(), 0);
                RowArithmetic.addWeighted(solution.displacements(), amplitudes, vectors, 0, equations.dofCount());
                solution.prepareForceRecovery();
                for (Map.Entry<Integer, StructureOutput<S>> output : inMembers.entrySet()) {
                    y.row(output.getKey())[s] = output.getValue().measure(solution);
                }
            }
        };
    }

    @Override
    public Optional<NodalField> field() {
        return IntStream.range(0, outputs.definitions().size())
                .filter(k -> outputs.definitions().get(k).map())
                .<NodalField>mapToObj(MappedOutput::new)
                .findFirst();
    }

    /** The output that has {@code map: true}, evaluated at each of its nodes. */
    private final class MappedOutput implements NodalField {
        private final int output;

        MappedOutput(int output) {
            this.output = output;
        }

        @Override
        public int output() {
            return output;
        }

        /** Returns the selected nodes, and the cells whose nodes are all selected. */
        @Override
        public Mesh mesh() {
            Map<Integer, Integer> indices = new LinkedHashMap<>();
            ((NodalOutput<S>) outputs.definitions().get(output).output())
                    .functionals()
                    .forEach(functional -> indices.put(functional.node(), indices.size()));
            return new Mesh(
                    indices.keySet().stream()
                            .map(equations.mesh().points()::get)
                            .toList(),
                    equations.mesh().cells().stream()
                            .filter(indices.keySet()::containsAll)
                            .map(cell -> cell.stream()
                                    .map(node -> indices.getOrDefault(node, -1))
                                    .toList())
                            .toList());
        }

        @Override
        public Evaluator values(List<double[]> basis, int capacity) {
            StructureParameters.Samples samples = parameters.samples(capacity);
            ProjectedOutput projected =
                    new ProjectedOutput((NodalOutput<S>) outputs.get().get(output), basis, parameters, capacity);
            return (inputs, values) -> {
                samples.at(inputs);
                projected.atNodes(RowArithmetic.of(inputs), samples, values);
            };
        }
    }
}

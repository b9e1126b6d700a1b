package io.betapoint.model.structure;

import io.betapoint.api.Mesh;
import io.betapoint.api.Spec;
import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.NodalField;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A structure of fixed geometry as affine terms. */
final class AffineStructure<S extends State> implements AffineModel {
    private final Body<S> body;
    private final Equations equations;
    private final Parameters parameters;
    private final Outputs<S> outputs;
    private final Terms stiffness;
    private final Terms loads;
    private final Factor factor;
    private double[] factored = {};

    AffineStructure(Body<S> body, Equations equations, Parameters parameters, Outputs<S> outputs, Spec source) {
        this.body = body;
        this.equations = equations;
        this.parameters = parameters;
        this.outputs = outputs;
        stiffness = new Terms(equations.stiffness(), parameters);
        loads = new Terms(equations.loads(), parameters);
        factor = new Factor(equations.sparsity(source));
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
        Parameters.Samples samples = parameters.samples(capacity);
        return (x, coefficients) -> {
            samples.at(x);
            stiffness.evaluate(samples, coefficients, 0);
            loads.evaluate(samples, coefficients, stiffness.size());
            body.domain().spoil(samples, coefficients.row(0));
        };
    }

    @Override
    public double[] resistance(double[] weights, double[] d) {
        double[] forces = new double[equations.freedoms()];
        double[] byPiece = stiffness.byPiece(weights);
        for (int p = 0; p < byPiece.length; p++) {
            equations.stiffness().get(p).addResistance(forces, byPiece[p], d);
        }
        return withoutReactions(forces);
    }

    @Override
    public double[] load(double[] weights) {
        double[] forces = new double[equations.freedoms()];
        double[] byPiece = loads.byPiece(weights);
        for (int p = 0; p < byPiece.length; p++) {
            equations.loads().get(p).addTo(forces, byPiece[p]);
        }
        return withoutReactions(forces);
    }

    private double[] withoutReactions(double[] forces) {
        equations.held().stream().forEach(freedom -> forces[freedom] = 0);
        return forces;
    }

    @Override
    public double[] energies(double[] left, double[] right) {
        return stiffness.byTerm(p -> equations.stiffness().get(p).between(left, right));
    }

    @Override
    public double[] works(double[] d) {
        return loads.byTerm(p -> equations.loads().get(p).dot(d));
    }

    @Override
    public synchronized Optional<double[]> solve(double[] weights, double[] forces) {
        // Up to its scale, a matrix of one term never changes.
        double scale = Vectors.norm(weights);
        double[] unit = Vectors.unit(weights);
        if (!Arrays.equals(unit, factored)) {
            factored = new double[0];
            factor.assemble(equations.stiffness(), stiffness.byPiece(unit));
            if (!(scale > 0) || !factor.decompose()) {
                return Optional.empty();
            }
            factored = unit;
        }
        double[] d = new double[forces.length];
        factor.solve(Vectors.times(1 / scale, forces), d);
        return Optional.of(d);
    }

    @Override
    public Evaluator outputs(List<double[]> basis, int capacity) {
        Parameters.Samples samples = parameters.samples(capacity);
        Map<Integer, ProjectedGauges> atNodes = new LinkedHashMap<>();
        Map<Integer, Output<S>> inMembers = new LinkedHashMap<>();
        List<Output<S>> all = outputs.get();
        for (int k = 0; k < all.size(); k++) {
            if (all.get(k) instanceof NodalOutput<S> nodal) {
                atNodes.put(k, new ProjectedGauges(nodal, basis, parameters, capacity));
            } else {
                inMembers.put(k, all.get(k));
            }
        }
        S state = inMembers.isEmpty() ? null : body.newState();
        double[][] vectors = basis.toArray(double[][]::new);
        double[] amplitudes = new double[vectors.length];
        return (inputs, y) -> {
            samples.at(inputs);
            double[][] rows = RowArithmetic.of(inputs);
            atNodes.forEach((k, gauges) -> gauges.extreme(rows, samples, y.row(k)));
            // The place that governs in a member moves with the sample, so these go one by one.
            for (int s = 0; state != null && s < inputs.size(); s++) {
                for (int j = 0; j < amplitudes.length; j++) {
                    amplitudes[j] = rows[parameters.variables() + j][s];
                }
                samples.fill(s, state.values());
                Arrays.fill(state.displacements(), 0);
                RowArithmetic.addWeighted(state.displacements(), amplitudes, vectors, 0, equations.freedoms());
                state.adopt();
                for (Map.Entry<Integer, Output<S>> output : inMembers.entrySet()) {
                    y.row(output.getKey())[s] = output.getValue().measure(state);
                }
            }
        };
    }

    @Override
    public Optional<NodalField> field() {
        return IntStream.range(0, outputs.requests.size())
                .filter(k -> outputs.requests.get(k).map())
                .<NodalField>mapToObj(MappedOutput::new)
                .findFirst();
    }

    private final class MappedOutput implements NodalField {
        private final int output;

        MappedOutput(int output) {
            this.output = output;
        }

        @Override
        public int output() {
            return output;
        }

        /** The selected nodes, and the cells that have no other. */
        @Override
        public Mesh mesh() {
            Map<Integer, Integer> indices = new LinkedHashMap<>();
            ((NodalOutput<S>) outputs.plain.get(output))
                    .gauges.forEach(gauge -> indices.put(gauge.node(), indices.size()));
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
            Parameters.Samples samples = parameters.samples(capacity);
            ProjectedGauges gauges =
                    new ProjectedGauges((NodalOutput<S>) outputs.get().get(output), basis, parameters, capacity);
            return (inputs, values) -> {
                samples.at(inputs);
                double[][] rows = RowArithmetic.of(inputs);
                for (int node = 0; node < values.variables(); node++) {
                    gauges.read(node, rows, samples, values.row(node));
                }
            };
        }
    }
}

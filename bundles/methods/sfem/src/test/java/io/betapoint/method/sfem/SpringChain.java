package io.betapoint.method.sfem;

import io.betapoint.api.Mesh;
import io.betapoint.api.Names;
import io.betapoint.api.method.Composition;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.NodalField;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Springs in series, fixed at one end and pulled at the other. Spring l has the stiffness exp(SIGMA u_l), and the last
 * variable gives the load in the same way. The tip therefore moves by the load times the sum of the springs'
 * flexibilities, and g is a limit less that displacement. The failure map is of the nodes' displacements.
 */
record SpringChain(int springs, double limit) implements AffineModel, Composition, NodalField {
    static final double SIGMA = 0.3;

    /** Returns the exact displacement of each node at a point of standard space. */
    double[] displacements(double[] u) {
        double[] x = Arrays.stream(u).map(value -> Math.exp(SIGMA * value)).toArray();
        double[] d = new double[springs];
        Arrays.setAll(d, l -> (l == 0 ? 0 : d[l - 1]) + x[springs] / x[l]);
        return d;
    }

    LimitState limitState() {
        return new ChainLimitState(
                this, FunctionLimitState.of(springs + 1, u -> limit - displacements(u)[springs - 1]));
    }

    AffineProblem problem() {
        return new AffineProblem(limitState(), this, List.of(this));
    }

    @Override
    public int stiffnessTerms() {
        return springs;
    }

    @Override
    public int loadTerms() {
        return 1;
    }

    @Override
    public Evaluator coefficients(int capacity) {
        return pointwise(x -> x);
    }

    @Override
    public double[] resistance(double[] weights, double[] d) {
        return IntStream.range(0, springs)
                .mapToDouble(l ->
                        weights[l] * elongation(d, l) - (l + 1 < springs ? weights[l + 1] * elongation(d, l + 1) : 0))
                .toArray();
    }

    @Override
    public double[] load(double[] weights) {
        double[] forces = new double[springs];
        forces[springs - 1] = weights[0];
        return forces;
    }

    @Override
    public double[] energies(double[] left, double[] right) {
        return IntStream.range(0, springs)
                .mapToDouble(l -> elongation(left, l) * elongation(right, l))
                .toArray();
    }

    @Override
    public double[] works(double[] d) {
        return new double[] {d[springs - 1]};
    }

    @Override
    public Optional<double[]> solve(double[] weights, double[] forces) {
        double[] d = new double[springs];
        Arrays.setAll(
                d,
                l -> (l == 0 ? 0 : d[l - 1]) + Arrays.stream(forces, l, springs).sum() / weights[l]);
        return Optional.of(d);
    }

    @Override
    public Evaluator outputs(List<double[]> basis, int capacity) {
        return pointwise(inputs -> new double[] {expand(basis, inputs)[springs - 1]});
    }

    @Override
    public Optional<NodalField> field() {
        return Optional.of(this);
    }

    @Override
    public int output() {
        return 0;
    }

    @Override
    public Mesh mesh() {
        return new Mesh(
                IntStream.range(0, springs).mapToObj(l -> List.of(l + 1.0, 0.0)).toList(), List.of());
    }

    @Override
    public Evaluator values(List<double[]> basis, int capacity) {
        return pointwise(inputs -> expand(basis, inputs));
    }

    @Override
    public Names responses() {
        return Names.of("tip");
    }

    @Override
    public void toPhysical(Block u, Block x) {
        x.resize(u.size());
        pointwise(point -> Arrays.stream(point)
                        .map(value -> Math.exp(SIGMA * value))
                        .toArray())
                .evaluate(u, x);
    }

    @Override
    public Evaluator formulas(int capacity) {
        return pointwise(inputs -> new double[] {limit - inputs[springs + 1]});
    }

    @Override
    public Optional<double[]> responsesAt(double[] u) {
        return Optional.of(new double[] {displacements(u)[springs - 1]});
    }

    private double[] expand(List<double[]> basis, double[] inputs) {
        double[] d = new double[springs];
        for (int i = 0; i < basis.size(); i++) {
            d = Vectors.plus(d, inputs[springs + 1 + i], basis.get(i));
        }
        return d;
    }

    private static double elongation(double[] d, int spring) {
        return d[spring] - (spring == 0 ? 0 : d[spring - 1]);
    }

    private static Evaluator pointwise(UnaryOperator<double[]> function) {
        return (in, out) -> IntStream.range(0, in.size()).forEach(s -> out.setPoint(s, function.apply(in.point(s))));
    }

    /** The closed form of g, with the chain as its abilities. */
    private record ChainLimitState(SpringChain chain, LimitState g) implements LimitState {
        @Override
        public int dimension() {
            return g.dimension();
        }

        @Override
        public double[] values(List<double[]> points) {
            return g.values(points);
        }

        @Override
        public double[] gradient(double[] u, int[] variables) {
            return g.gradient(u, variables);
        }

        @Override
        public double[][] hessian(double[] u, int[] variables) {
            return g.hessian(u, variables);
        }

        @Override
        public Evaluator evaluator(int capacity) {
            return g.evaluator(capacity);
        }

        @Override
        public <T> Optional<T> ability(Class<T> type) {
            return type.isInstance(chain) ? Optional.of(type.cast(chain)) : Optional.empty();
        }
    }
}

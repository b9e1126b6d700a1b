package io.betapoint.probability.nataf;

import io.betapoint.api.Correlation;
import io.betapoint.api.Inspection;
import io.betapoint.api.Interval;
import io.betapoint.api.Names;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.marginal.MarginalMaps;
import io.betapoint.probability.marginal.MarginalSummaries;
import io.betapoint.probability.marginal.Marginals;
import io.betapoint.probability.transform.DirectSampler;
import io.betapoint.probability.transform.MomentSensitivities;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The Nataf transformation x_i = F_i^-1(Phi(z_i)), with the normal scores z = L u, where L L' is the correlation matrix
 * of the Gaussian copula (Liu and Der Kiureghian, 1986).
 */
public final class NatafTransformation implements Transformation {
    private final Marginals marginals;
    private final List<Inspection.Pair> pairs;
    private final CorrelationFactor factor;
    private final MarginalMaps maps;

    public NatafTransformation(Marginals marginals, List<Correlation> correlations, Constants constants) {
        GaussianCopula copula = GaussianCopula.of(correlations, marginals, constants);
        this.marginals = marginals;
        this.pairs = copula.pairs();
        this.factor = copula.factor();
        this.maps = new MarginalMaps(marginals);
    }

    @Override
    public Names names() {
        return marginals.names();
    }

    @Override
    public double[] toPhysical(double[] u) {
        double[] z = factor.times(u);
        double[] x = new double[z.length];
        Arrays.setAll(x, i -> marginals.get(i).fromStandard(z[i]));
        return x;
    }

    @Override
    public void toPhysical(Block u, Block x) {
        map(u, x, false);
    }

    @Override
    public void samplesToPhysical(Block u, Block x) {
        map(u, x, true);
    }

    private void map(Block u, Block x, boolean tabulated) {
        x.resize(u.size());
        for (int i = 0; i < u.variables(); i++) {
            maps.map(i, factor.scores(i, u, x.row(i)), x.row(i), u.size(), tabulated);
        }
    }

    /** Independent variables are drawn one row at a time, in place. Correlated ones need several rows of u at once. */
    @Override
    public Optional<DirectSampler> directSampler() {
        return pairs.isEmpty() ? Optional.of(this::drawIndependent) : Optional.empty();
    }

    private void drawIndependent(NormalStream stream, Block x) {
        for (int i = 0; i < x.variables(); i++) {
            maps.draw(i, stream, x.row(i), x.size());
        }
    }

    @Override
    public double[] toStandardGradient(double[] u, double[] gradientByX) {
        double[] z = factor.times(u);
        double[] byZ = new double[z.length];
        Arrays.setAll(
                byZ,
                i -> gradientByX[i] == 0 ? 0 : gradientByX[i] * marginals.get(i).derivative(z[i]));
        return factor.transposeTimes(byZ);
    }

    @Override
    public double firstOrderChange(double[] u, double[] gradientByU, double[] movedX) {
        double[] x = toPhysical(u);
        double[] z = factor.times(u);
        double[] byZ = factor.transposeSolve(gradientByU);
        double change = 0;
        for (int i = 0; i < x.length; i++) {
            if (movedX[i] != x[i]) {
                change += byZ[i] * (movedX[i] - x[i]) / marginals.get(i).derivative(z[i]);
            }
        }
        return change;
    }

    @Override
    public double[] toStandardErrors(double[] x, double[] errors) {
        double[] standard = new double[x.length];
        Arrays.setAll(standard, i -> errors[i] > 0 ? scoreError(marginals.get(i), x[i], errors[i]) : errors[i]);
        return standard;
    }

    /** Tries both directions, since a shift past a bound of the variable has no normal score. */
    private static double scoreError(Distribution variable, double x, double error) {
        double score = variable.toStandard(x);
        return DoubleStream.of(error, -error)
                .map(shift -> Math.abs(variable.toStandard(x + shift) - score))
                .filter(Double::isFinite)
                .min()
                .orElse(1);
    }

    @Override
    public double[] alpha(double[] u, double[] gradientByU) {
        return Vectors.unit(factor.transposeSolve(gradientByU));
    }

    @Override
    public double[] normalScores(double[] u) {
        return factor.times(u);
    }

    @Override
    public boolean isIndependent() {
        return pairs.isEmpty();
    }

    @Override
    public MomentSensitivities sensitivities(Support support, Function<WeightedPoint, double[]> gradientByU) {
        return new NatafSensitivities(
                marginals, factor, support.region(), support.surface(), gradientByU, factor::transposeSolve);
    }

    /**
     * The sensitivities where other copulas join the entries of u that no correlation joins.
     *
     * @param copulaSlopes gives the gradient of the logarithm of those copulas' density at u
     */
    public MomentSensitivities sensitivities(
            Support support, Function<WeightedPoint, double[]> gradientByU, UnaryOperator<double[]> copulaSlopes) {
        return new NatafSensitivities(
                marginals,
                factor,
                support.region(),
                support.surface(),
                gradientByU,
                u -> Vectors.plus(factor.transposeSolve(u), -1, copulaSlopes.apply(u)));
    }

    @Override
    public List<String> extrapolatedVariables(List<double[]> designPoints, double pf) {
        List<double[]> points = designPoints.stream().map(this::toPhysical).toList();
        List<String> beyond = new ArrayList<>();
        for (int i = 0; i < marginals.names().size(); i++) {
            Distribution distribution = marginals.get(i);
            Interval range = distribution.observedRange().orElse(null);
            if (range == null) {
                continue;
            }
            int variable = i;
            // Without a design point, suspect extrapolation if the unmeasured tails hold more probability than pf.
            double outside = StandardNormal.cdf(distribution.toStandard(range.lower()))
                    + StandardNormal.cdf(-distribution.toStandard(range.upper()));
            if (points.isEmpty() ? pf < outside : points.stream().anyMatch(x -> !range.contains(x[variable]))) {
                beyond.add(marginals.names().get(i));
            }
        }
        return beyond;
    }

    @Override
    public List<String> notes() {
        return factor.note(names()).stream().toList();
    }

    @Override
    public List<Inspection.Marginal> describeVariables() {
        return MarginalSummaries.of(marginals);
    }

    @Override
    public List<Inspection.Pair> describeCorrelations() {
        return pairs;
    }
}

package io.betapoint.probability.marginal;

import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.PointMass;
import io.betapoint.probability.family.MeasuredValues;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A distribution with what its declaration said beyond the distribution itself. Only a variable that says such a thing
 * is wrapped in one, so the others cost nothing more.
 *
 * @param fits one for the variable's own data, or one for each component that has data
 * @param components what a mixture mixes, with the components of any mixture among them
 */
record StatedDistribution(
        Distribution whole, OptionalDouble characteristic, List<DataFit> fits, List<Distribution> components)
        implements Distribution {
    /**
     * How a distribution was made from data.
     *
     * @param part names the component that it is, and is empty for the variable itself
     * @param refit makes the whole distribution anew from other data
     */
    record DataFit(
            String part,
            String family,
            boolean predictive,
            MeasuredValues data,
            Function<double[], Distribution> refit) {
        String method() {
            return predictive ? MarginalDefinition.PREDICTIVE : MarginalDefinition.MAXIMUM_LIKELIHOOD;
        }

        String note(String variable) {
            String subject = part + variable + " is ";
            String values = data.count() + " values";
            return predictive
                    ? subject + "the predictive " + family + " distribution of " + values
                            + ", which includes the statistical uncertainty of the fit"
                    : subject + "the maximum-likelihood " + family + " fit to " + values
                            + ", which leaves out the statistical uncertainty of the fit";
        }
    }

    static OptionalDouble characteristicOf(Distribution distribution) {
        return distribution instanceof StatedDistribution stated ? stated.characteristic : OptionalDouble.empty();
    }

    static List<DataFit> fitsOf(Distribution distribution) {
        return distribution instanceof StatedDistribution stated ? stated.fits : List.of();
    }

    static List<Distribution> componentsOf(Distribution distribution) {
        return distribution instanceof StatedDistribution stated ? stated.components : List.of();
    }

    /** The fit to the variable's own data, and not to those of a component. */
    static Optional<DataFit> ownFitOf(Distribution distribution) {
        return fitsOf(distribution).stream().filter(fit -> fit.part().isEmpty()).findFirst();
    }

    @Override
    public double fromStandard(double u) {
        return whole.fromStandard(u);
    }

    @Override
    public boolean isNormal() {
        return whole.isNormal();
    }

    @Override
    public boolean isDiscrete() {
        return whole.isDiscrete();
    }

    @Override
    public List<PointMass> masses() {
        return whole.masses();
    }

    @Override
    public double toStandard(double x) {
        return whole.toStandard(x);
    }

    @Override
    public double derivative(double u) {
        return whole.derivative(u);
    }

    @Override
    public double mean() {
        return whole.mean();
    }

    @Override
    public double std() {
        return whole.std();
    }

    @Override
    public Map<String, Double> parameters() {
        return whole.parameters();
    }

    @Override
    public Optional<Interval> observedRange() {
        return whole.observedRange();
    }
}

package io.betapoint.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** A problem as Betapoint has understood it, which {@code check} shows. */
@ProviderType
public interface Inspection {
    /** The model's inputs: the random variables, and in a problem with time also {@code t}. */
    Names names();

    /** The number of random variables. */
    default int dimension() {
        return marginals().stream().mapToInt(Marginal::count).sum();
    }

    Map<String, Double> constants();

    /** The unit and the description of each constant, variable or element of an array that has either. */
    Map<String, Label> labels();

    /** The bounds of the design variables, in their order. Their starts are among the {@link #constants}. */
    Map<String, Interval> designBounds();

    /** The variables in order. Neighbours in an array that have one distribution share an entry. */
    List<Marginal> marginals();

    List<Pair> correlations();

    List<Dependence> copulas();

    /** What the model says of itself, such as the share of variance that a random field keeps. */
    List<String> notes();

    /** Doubts about the input, which is valid but may not say what was meant. */
    List<Warning> warnings();

    /** The model at the medians of the variables. Empty if it cannot be drawn. */
    List<Shape> drawing();

    /** The model's own tables of its input, at the medians of the variables. */
    List<ModelTable> tables();

    /** The distribution of {@link #count} variables, starting at the index {@link #first} of the names. */
    @ProviderType
    interface Marginal {
        int first();

        int count();

        String distribution();

        /** Empty where there is no label. */
        String unit();

        /** Every parameter set of the family, before truncation. */
        Map<String, Double> parameters();

        Optional<Interval> truncation();

        /** After truncation and any maximum or minimum. Not finite where the tails are too heavy. */
        double mean();

        /** After truncation and any maximum or minimum. Not finite where the tails are too heavy. */
        double std();

        /** The 1% and the 99% quantile. */
        Interval quantiles();

        /** The characteristic value, which belongs to the distribution before truncation and any maximum or minimum. */
        default OptionalDouble characteristic() {
            return OptionalDouble.empty();
        }

        /** The number of independent values of which the variable is the largest. */
        default OptionalDouble maximumOf() {
            return OptionalDouble.empty();
        }

        /** The number of independent values of which the variable is the smallest. */
        default OptionalDouble minimumOf() {
            return OptionalDouble.empty();
        }

        /** For a variable with {@code data}, either {@code predictive} or {@code maximum-likelihood}. */
        default Optional<String> fit() {
            return Optional.empty();
        }

        /** The variables that its parameters use. The entry describes it with each of those at its median. */
        default List<String> given() {
            return List.of();
        }
    }

    /** Variables that a copula joins. */
    @ProviderType
    interface Dependence {
        String family();

        /** In the order in which the copula takes them. */
        List<String> variables();

        Map<String, Double> parameters();

        /** In degrees: 180 if the lower and the upper tail are swapped, and otherwise 0. */
        int rotation();
    }

    /** Two correlated variables. */
    @ProviderType
    interface Pair {
        String first();

        String second();

        /** Pearson's correlation of the physical variables. NaN where one has no finite variance. */
        double pearson();

        /** The correlation of the two variables' normal scores. */
        double copula();
    }
}

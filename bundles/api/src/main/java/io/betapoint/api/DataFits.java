package io.betapoint.api;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** The installed distribution families, fitted to data by maximum likelihood, which {@code fit} shows. */
@ProviderType
public interface DataFits {
    /** The data in rising order under {@code x}, each with the standard normal value {@code u} of i / (n + 1). */
    DataTable data();

    /** The best first, by Akaike's criterion. There is at least one. */
    List<FamilyFit> ranking();

    /** The reason for each family that could not be fitted. */
    Map<String, String> refused();

    /** One family's fit. */
    @ProviderType
    interface FamilyFit {
        String family();

        /** One parameter set of the family, which states the fitted distribution. */
        Map<String, Double> parameters();

        /** The parameters that were given, and not fitted. */
        Set<String> known();

        double logLikelihood();

        /** Akaike's criterion, 2 k - 2 ln L for k fitted parameters. Lower is better. */
        double aic();

        /** The Anderson-Darling distance from the data, which stresses the tails. Lower is better. */
        double andersonDarling();

        /** The 0.1% and the 99.9% quantile. */
        Interval tails();

        /** Whether a variable of this family may have {@code data} without {@code fit: maximum-likelihood}. */
        boolean hasPredictive();

        /** The values {@code fitted} and {@code predictive} against {@code u}. The last is NaN where there is none. */
        DataTable curve();
    }
}

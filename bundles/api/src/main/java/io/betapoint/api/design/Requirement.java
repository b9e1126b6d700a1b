package io.betapoint.api.design;

import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.method.Tangent;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The target beta of one limit state during one cycle, with the searches that a {@link Strategy} needs. Each search
 * starts where the last one ended, and its result is cached.
 */
@ProviderType
public interface Requirement {
    String name();

    /** The first-order beta to reach. It differs from the user's target where a more accurate method corrects FORM. */
    double target();

    /** The design point, by the user's solver. Empty if the search found none. */
    Optional<Tangent> nearest(double[] design);

    /** The point at the target's distance where g is least, by inverse FORM. */
    Worst worst(double[] design);

    /** g as a function of the design, with u held. */
    Response at(double[] u);

    /** The value of an option that the strategy declares, or its default. */
    Optional<Spec> option(Option option);

    /** Where an inverse search ended. */
    @ProviderType
    interface Worst {
        double[] u();

        /** g at the point. */
        double level();

        /** How much g changes there over one standard deviation. Above zero. */
        double slope();
    }
}

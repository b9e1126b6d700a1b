package io.betapoint.reduction.firststep;

import io.betapoint.api.Service;
import io.betapoint.api.method.Reduction;
import org.osgi.service.component.annotations.Component;

/**
 * The reduction of Yin and Du (2022). The unimportant variables are fixed where the first HL-RF step from the origin
 * puts them, and their distance from the origin is added to the reduced problem's reliability index:
 *
 * <pre>
 * beta = sqrt(beta_reduced^2 + beta_dropped^2)
 * </pre>
 *
 * <p>This is exact for a linear g. It cannot see curvature in the dropped variables.
 */
@Component(service = Reduction.class, property = Service.NAME + "=first-step")
public final class FirstStepReduction extends GradientScreening {
    public FirstStepReduction() {
        super(true);
    }

    @Override
    public String summary() {
        return "Keeps the variables that lead the first HL-RF step, and credits the rest at first order";
    }
}

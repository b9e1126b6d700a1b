package io.betapoint.reduction.firststep;

import io.betapoint.api.Service;
import io.betapoint.api.method.Reduction;
import org.osgi.service.component.annotations.Component;

/**
 * The conventional reduction, which Yin and Du (2022) compare with their own. The unimportant variables are fixed at
 * the origin of standard space, and their scatter is ignored.
 */
@Component(service = Reduction.class, property = Service.NAME + "=at-means")
public final class AtMeansReduction extends GradientScreening {
    public AtMeansReduction() {
        super(false);
    }

    @Override
    public String summary() {
        return "Keeps the same variables as first-step, and ignores the scatter of the rest";
    }
}

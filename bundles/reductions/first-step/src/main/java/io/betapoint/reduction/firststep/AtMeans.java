package io.betapoint.reduction.firststep;

import io.betapoint.api.Service;
import io.betapoint.api.method.Reduction;
import org.osgi.service.component.annotations.Component;

/**
 * The conventional reduction: the unimportant variables stay at the origin of standard space, and count for nothing.
 */
@Component(service = Reduction.class, property = Service.NAME + "=at-means")
public final class AtMeans extends Screening {
    public AtMeans() {
        super(false);
    }

    @Override
    public String summary() {
        return "Keeps the same variables as first-step, and ignores the scatter of the rest";
    }
}

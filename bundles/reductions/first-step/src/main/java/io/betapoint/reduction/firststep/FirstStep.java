package io.betapoint.reduction.firststep;

import io.betapoint.api.Service;
import io.betapoint.api.method.Reduction;
import org.osgi.service.component.annotations.Component;

/** Yin and Du's reduction: the unimportant variables stay where the first step puts them, and count toward beta. */
@Component(service = Reduction.class, property = Service.NAME + "=first-step")
public final class FirstStep extends Screening {
    public FirstStep() {
        super(true);
    }

    @Override
    public String summary() {
        return "Keeps the variables that lead the first HL-RF step, and credits the rest at first order";
    }
}

package io.betapoint.model.dakota;

import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.programs.ProgramModel;
import org.osgi.service.component.annotations.Component;

/** Calls an analysis driver as Dakota's fork interface would. */
@Component(property = Service.NAME + "=dakota")
public final class DakotaProvider implements ModelProvider {
    @Override
    public String summary() {
        return "An analysis driver written for Dakota, with its gradients if it has them";
    }

    @Override
    public Model create(Spec settings, ModelScope scope) {
        return new ProgramModel(settings, scope, new DakotaProtocol(settings, scope));
    }
}

package io.betapoint.model.umbridge;

import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import org.osgi.service.component.annotations.Component;

/** Calls a model on a UM-Bridge server. */
@Component(property = Service.NAME + "=umbridge")
public final class UmBridgeProvider implements ModelProvider {
    private final SharedHttpClient client = new SharedHttpClient();

    @Override
    public String summary() {
        return "A model on a UM-Bridge server, with its gradients if it has them";
    }

    @Override
    public Model create(Spec settings, ModelScope scope) {
        UmBridgeSettings read = UmBridgeSettings.of(settings, scope);
        return new UmBridgeModel(read, new ServedModel(read, new ServerConnection(read, client)));
    }
}

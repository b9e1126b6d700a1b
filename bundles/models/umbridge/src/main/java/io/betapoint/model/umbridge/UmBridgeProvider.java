package io.betapoint.model.umbridge;

import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import java.net.http.HttpClient;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Calls a model on a UM-Bridge server. */
@Component(property = Service.NAME + "=umbridge")
public final class UmBridgeProvider implements ModelProvider {
    /** Linux sends a fourth request to connect after 7 s, so a host that is silent for longer is taken to be down. */
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

    private @Nullable HttpClient client;

    @Override
    public String summary() {
        return "A model on a UM-Bridge server, with its gradients if it has them";
    }

    @Override
    public Model create(Spec settings, ModelScope scope) {
        UmBridgeSettings read = UmBridgeSettings.of(settings, scope);
        return new UmBridgeModel(read, new ServedModel(read, new ServerConnection(read, this::client)));
    }

    /** All models share one client, because Java 17 cannot close one, and an optimization makes many models. */
    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(CONNECT_TIMEOUT)
                    .build();
        }
        return client;
    }
}

package io.betapoint.model.umbridge;

import java.net.http.HttpClient;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The one client of all models, because Java 17 cannot close one and an optimization makes many models. It is made on
 * first use, so that a runtime without the module java.net.http can still list the provider.
 */
final class SharedHttpClient {
    /** Linux sends a fourth request to connect after 7 s, so a host that is silent for longer is taken to be down. */
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

    private @Nullable HttpClient client;

    synchronized HttpClient get() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(CONNECT_TIMEOUT)
                    .build();
        }
        return client;
    }
}

package io.betapoint.testkit;

import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Service;
import io.betapoint.launcher.Betapoint;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;

/** The one instance of Betapoint that all contracts share. It starts on first use, and stops with the JVM. */
final class Host {
    static final Betapoint BETAPOINT = Betapoint.start();
    static final Reliability RELIABILITY = BETAPOINT.reliability();

    private static final AtomicInteger REGISTRATIONS = new AtomicInteger();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(BETAPOINT::close));
    }

    private Host() {}

    /** Registers a service under a name that no other has, and returns that name. */
    static <S extends Service> String register(Class<S> kind, S service) {
        String name = "tested-" + REGISTRATIONS.incrementAndGet();
        BETAPOINT.register(kind, name, service);
        return name;
    }

    /**
     * Returns a problem in an array u of standard normal variables. Since g is Java code, the service gets no exact
     * derivatives.
     */
    static Problem standardNormalProblem(int dimension, ToDoubleFunction<double[]> g) {
        return Problem.builder()
                .variable("u", "normal", Map.of("size", dimension, "mean", 0, "std", 1))
                .limitState(x -> g.applyAsDouble(x.values()))
                .build();
    }
}

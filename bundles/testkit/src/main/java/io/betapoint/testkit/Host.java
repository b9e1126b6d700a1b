package io.betapoint.testkit;

import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Service;
import io.betapoint.launcher.Betapoint;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;

/** The one running product that all contracts share. */
final class Host {
    static final Betapoint BETAPOINT = Betapoint.start();
    static final Reliability RELIABILITY = BETAPOINT.reliability();

    private static final AtomicInteger OFFERED = new AtomicInteger();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(BETAPOINT::close));
    }

    private Host() {}

    /** Registers a service under a name that no other has, and returns that name. */
    static <S extends Service> String offer(Class<S> kind, S service) {
        String name = "tested-" + OFFERED.incrementAndGet();
        BETAPOINT.register(kind, name, service);
        return name;
    }

    /** A problem in the array u of standard normal variables. Java code gives a service nothing but values. */
    static Problem standard(int dimension, ToDoubleFunction<double[]> g) {
        return Problem.builder()
                .variable("u", "normal", Map.of("size", dimension, "mean", 0, "std", 1))
                .limitState(x -> g.applyAsDouble(x.values()))
                .build();
    }
}

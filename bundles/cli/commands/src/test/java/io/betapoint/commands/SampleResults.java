package io.betapoint.commands;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Results with chosen figures, for the tests of the code that prints them. */
public final class SampleResults {
    private SampleResults() {}

    /** Returns a sampled pf of 1e-3 with its interval, in which the given accessors are replaced. */
    public static Result with(Map<String, ?> replaced) {
        Map<String, Object> values = new HashMap<>(Map.of(
                "method",
                "monte-carlo",
                "status",
                Status.VERIFIED,
                "dimension",
                2,
                "seed",
                1L,
                "pf",
                OptionalDouble.of(1e-3),
                "beta",
                OptionalDouble.of(3.09),
                "interval",
                Optional.of(new Interval(9e-4, 1.1e-3)),
                "cov",
                OptionalDouble.of(0.05),
                "calls",
                400_000L));
        values.putAll(replaced);
        values.putIfAbsent("rounds", values.get("calls"));
        values.putIfAbsent("bound", OptionalDouble.empty());
        Map<Class<?>, Object> empty =
                Map.of(long.class, 0L, List.class, List.of(), Map.class, Map.of(), Optional.class, Optional.empty());
        return (Result) Proxy.newProxyInstance(
                Result.class.getClassLoader(),
                new Class<?>[] {Result.class},
                (proxy, method, arguments) -> values.getOrDefault(method.getName(), empty.get(method.getReturnType())));
    }
}

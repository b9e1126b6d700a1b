package io.betapoint.report;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Results with chosen figures, for the tests of the code that presents them. */
final class SampleResults {
    private SampleResults() {}

    /** Returns a result whose 95% interval is pf (1 ± 2 cov), or [0, cov] for a pf of 0. */
    static Result of(Status status, double pf, double cov, Warning... warnings) {
        Interval interval = pf == 0 ? new Interval(0, cov) : new Interval(pf * (1 - 2 * cov), pf * (1 + 2 * cov));
        Map<String, Object> values = Map.of(
                "status",
                status,
                "pf",
                OptionalDouble.of(pf),
                "cov",
                OptionalDouble.of(cov),
                "interval",
                Optional.of(interval),
                "bound",
                OptionalDouble.empty(),
                "warnings",
                List.of(warnings));
        return (Result) Proxy.newProxyInstance(
                Result.class.getClassLoader(),
                new Class<?>[] {Result.class},
                (proxy, method, arguments) -> values.get(method.getName()));
    }
}

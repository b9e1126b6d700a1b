package io.betapoint.coordinator;

import static org.osgi.framework.Constants.SERVICE_ID;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Problem;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.api.method.Method;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.registry.ServiceKind;
import io.betapoint.probability.family.SimpleFamily;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * Services for the coordinator's unit tests, bound without a framework. It has the normal family and an idle method.
 */
public final class TestServices {
    private final Map<ServiceKind, List<ServiceReference<? extends Service>>> installed =
            new EnumMap<>(ServiceKind.class);
    private final List<Service> services = new ArrayList<>();

    public TestServices() {
        add(ServiceKind.DISTRIBUTION, "normal", new SimpleFamily("", ParameterSet.MOMENTS) {
            @Override
            public Distribution create(Parameters parameters) {
                return new Normal(parameters.number("mean"), parameters.number("std"));
            }
        });
        add(ServiceKind.METHOD, "none", stub(Method.class, Map.of()));
    }

    /** A problem in the standard normal variables u[1] to u[dimension], so that x equals u. */
    public static Problem.Builder problem(int dimension) {
        return Problem.builder().variable("u", "normal", Map.of("size", dimension, "mean", 0, "std", 1));
    }

    /**
     * Implements an interface by a map from method names to functions. Other methods keep their defaults or return
     * null.
     */
    public static <T> T stub(Class<T> type, Map<String, Function<Object[], @Nullable Object>> methods) {
        return type.cast(Proxy.newProxyInstance(
                TestServices.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    Function<Object[], @Nullable Object> body = methods.get(method.getName());
                    if (body != null) {
                        return body.apply(arguments);
                    }
                    if (method.isDefault()) {
                        return InvocationHandler.invokeDefault(proxy, method, arguments);
                    }
                    return method.getName().equals("summary") ? "" : null;
                }));
    }

    /** Adds a service. The first of its kind is the default. */
    @SuppressWarnings("unchecked") // A stub cannot have a type argument.
    public TestServices add(ServiceKind kind, String name, Service service) {
        Map<String, Object> properties =
                Map.of(Service.NAME, name, Service.DEFAULT, true, SERVICE_ID, (long) services.size());
        services.add(service);
        installed
                .computeIfAbsent(kind, first -> new ArrayList<>())
                .add(stub(ServiceReference.class, Map.of("getProperty", key -> properties.get((String) key[0]))));
        return this;
    }

    public BoundServices bind() {
        BundleContext context = stub(
                BundleContext.class,
                Map.of(
                        "getService",
                                reference -> services.get(
                                        ((Long) ((ServiceReference<?>) reference[0]).getProperty(SERVICE_ID))
                                                .intValue()),
                        "ungetService", reference -> true));
        return new BoundServices(context, installed, Map.of());
    }

    private record Normal(double mean, double std) implements Distribution {
        @Override
        public double fromStandard(double u) {
            return mean + std * u;
        }

        @Override
        public double toStandard(double x) {
            return (x - mean) / std;
        }

        @Override
        public double derivative(double u) {
            return std;
        }

        @Override
        public boolean isNormal() {
            return true;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of();
        }
    }
}

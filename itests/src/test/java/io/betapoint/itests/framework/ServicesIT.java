package io.betapoint.itests.framework;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.itests.plugin.VersionedServices;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.launcher.Platform;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;

/** Services come and go in a running framework, and a third party's work like ours. */
class ServicesIT {
    private final Platform platform = RunningProduct.start();
    private final Reliability reliability = platform.service(Reliability.class);
    private final Problem linear = standard(2, "3 - u1");

    @AfterEach
    void stop() {
        platform.close();
    }

    private <S> ServiceRegistration<S> register(Class<S> type, String name, S service) {
        return platform.context()
                .registerService(
                        type, service, new Hashtable<>(Map.of(Service.NAME, name, Constants.SERVICE_RANKING, 10)));
    }

    private static Solver solver(Function<LimitState, Search> search) {
        return new Solver() {
            @Override
            public String summary() {
                return "for a test";
            }

            @Override
            public Search search(LimitState g, Context context) {
                return search.apply(g);
            }
        };
    }

    @Test
    void everyBundleStartsAndNoLeafExportsAnything() {
        assertThat(platform.faults()).isEmpty();
        assertThat(Arrays.stream(platform.context().getBundles())
                        .filter(bundle -> bundle.getHeaders().get(Constants.EXPORT_PACKAGE) != null)
                        .map(Bundle::getSymbolicName)
                        .filter(name -> name.startsWith("io.betapoint")))
                .containsExactlyInAnyOrder(
                        "io.betapoint.numerics",
                        "io.betapoint.probability",
                        "io.betapoint.algorithms",
                        "io.betapoint.pluginkit",
                        "io.betapoint.programs",
                        "io.betapoint.report");
    }

    @Test
    void aStoppedBundlesMethodIsGoneUntilItStartsAgain() throws BundleException {
        Bundle form = Arrays.stream(platform.context().getBundles())
                .filter(bundle -> bundle.getSymbolicName().equals("io.betapoint.method.form"))
                .findAny()
                .orElseThrow();
        form.stop();
        assertThatThrownBy(() -> reliability.analyze(linear, Analysis.of("form")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no method 'form' is installed");
        form.start();
        assertThat(beta(reliability.analyze(linear, Analysis.of("form")))).isEqualTo(3);
    }

    @Test
    void theHighestRankingServiceComputesAndIsNamed() {
        ServiceRegistration<Solver> ours = register(
                Solver.class,
                "ihlrf",
                solver(g -> Search.found(List.of(new Tangent(new double[] {3.125, 0}, new double[] {-1, 0}, 3.125)))));
        Result result = reliability.analyze(linear, Analysis.of("form"));
        assertThat(beta(result)).isEqualTo(3.125);
        assertThat(result.services()).extracting(ServiceInfo::bundle).doesNotContain("io.betapoint.solver.hlrf");
        ours.unregister();
        assertThat(beta(reliability.analyze(linear, Analysis.of("form")))).isEqualTo(3);
    }

    @Test
    void aFaultyServiceIsNamed() {
        register(Solver.class, "silent", solver(g -> null));
        register(
                Solver.class,
                "askew",
                solver(g -> Search.found(List.of(new Tangent(new double[1], new double[] {1}, 0)))));
        for (String name : List.of("silent", "askew")) {
            assertThatThrownBy(() -> reliability.analyze(
                            linear,
                            Analysis.of("dr-sospa").withOption("keep", 2).withSolver(name)))
                    .hasMessageStartingWith("the solver '" + name + "' of the host failed");
        }
    }

    @Test
    void nonsenseIsNamed() {
        register(
                Solver.class,
                "astray",
                solver(g -> Search.found(List.of(new Tangent(new double[] {7, 0}, new double[] {-1, 0}, 7)))));
        register(
                Solver.class,
                "unsigned",
                solver(g -> Search.found(List.of(new Tangent(new double[] {3, 0}, new double[] {-1, 0}, -3)))));
        register(Solver.class, "bottomless", solver(ServicesIT::recurse));
        // This method always reports the pf of beta = 3, which contradicts any other beta.
        register(Method.class, "careless", new VersionedServices.FormMethod(Map.of("generation", 1)));
        Map.of("astray", "not on the limit state", "unsigned", "a beta of -3", "bottomless", "StackOverflowError")
                .forEach((name, reason) -> assertThatThrownBy(() ->
                                reliability.analyze(linear, Analysis.of("form").withSolver(name)))
                        .hasMessageContainingAll("the solver '" + name + "'", reason));
        assertThatThrownBy(() -> reliability.analyze(standard(1, "1 - u1"), Analysis.of("careless")))
                .hasMessageContainingAll("the method 'careless'", "does not go with its beta");
    }

    private static Search recurse(LimitState g) {
        return recurse(g).withHistory(List.of());
    }

    @Test
    void aDistributionsNaNIsNamedEvenWhereTheLimitStateWouldHideIt() {
        register(DistributionFamily.class, "holed", new DistributionFamily() {
            @Override
            public String summary() {
                return "has no upper tail";
            }

            @Override
            public List<ParameterSet> parameterSets() {
                return List.of(ParameterSet.of());
            }

            @Override
            public Distribution create(Parameters parameters) {
                return new VersionedServices.ShiftedNormal(0) {
                    @Override
                    public double fromStandard(double u) {
                        return u > 3.2 ? Double.NaN : u;
                    }
                };
            }
        });
        Problem problem = Problem.builder()
                .variable("x", "holed", Map.of())
                .limitState(x -> x.get("x") > 3 ? -1 : 1)
                .build();
        assertThatThrownBy(() -> reliability.analyze(problem, Analysis.of("monte-carlo")))
                .hasMessageContainingAll("the distribution 'holed' of the host", "not a number");
    }

    @Test
    void aProvidersOutputsAreUsedInFormulasWithTheirGradients() {
        register(ModelProvider.class, "relay", new ModelProvider() {
            @Override
            public String summary() {
                return "offers its settings as outputs";
            }

            @Override
            public Model create(Spec settings, ModelScope scope) {
                return scope.compile(settings.mapping("model"));
            }
        });
        Problem problem = standard(2)
                .model(Spec.of(Map.of("provider", "relay", "load", "exp(u1 + 2*u2)")))
                .limitState("10 - 2*log(load) - u1")
                .build();
        Result result = reliability.analyze(problem, Analysis.of("form"));
        assertThat(beta(result)).isCloseTo(2, within(1e-12));
        assertThat(result.gradientCalls()).isEqualTo(2);
    }
}

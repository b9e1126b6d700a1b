package io.betapoint.itests.framework;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.UmBridgeServer;
import io.betapoint.testkit.ExecutorContract;
import io.betapoint.testkit.MethodContract;
import io.betapoint.testkit.ModelProviderContract;
import io.betapoint.testkit.ReductionContract;
import io.betapoint.testkit.ServiceContract;
import io.betapoint.testkit.SolverContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Every installed service passes the contract tests that the test kit offers to third parties. */
class ContractsIT {
    @TempDir
    Path folder;

    private static Stream<DynamicTest> each(String kind, Function<String, ServiceContract> contract) {
        List<String> names = RunningProduct.RELIABILITY.services().stream()
                .filter(service -> service.kind().equals(kind))
                .map(ServiceInfo::name)
                .toList();
        assertThat(names).isNotEmpty();
        return names.stream().map(contract).flatMap(ServiceContract::contract);
    }

    @TestFactory
    Stream<DynamicTest> methods() {
        return each("method", name -> new MethodContract(name) {
            @Override
            protected boolean needsAnAbility() {
                return name.equals("sfem") || name.equals("phi2");
            }

            /** A bound needs its value, and comes with a close figure only if it is told to take many samples. */
            @Override
            protected Analysis analysis() {
                return name.equals("bound")
                        ? super.analysis().withOption("below", 0.1).withSamples(4_000)
                        : super.analysis();
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> solvers() {
        return each("solver", name -> new SolverContract(name) {});
    }

    @TestFactory
    Stream<DynamicTest> reductions() {
        return each("reduction", name -> new ReductionContract(name) {});
    }

    @TestFactory
    @DisabledOnOs(OS.WINDOWS)
    Stream<DynamicTest> providers() throws IOException {
        UmBridgeServer server = new UmBridgeServer(0);
        Map<String, Map<String, ?>> settings =
                Map.of("structure", bar(), "command", command(), "dakota", dakota(), "umbridge", served(server));
        Stream<DynamicTest> clauses = each("model", name -> new ModelProviderContract(name) {
            @Override
            protected Problem.Builder problem() {
                return rod();
            }

            @Override
            protected Map<String, ?> settings() {
                return Objects.requireNonNull(settings.get(name), "give this provider a model of the rod");
            }

            @Override
            protected double expected(double[] u) {
                return 3 - (10 + 2 * u[0]) / (4 + 0.25 * u[1]);
            }
        });
        return clauses.onClose(server::close);
    }

    /** Slurm needs a cluster, and has tests of its own. */
    @TestFactory
    @DisabledOnOs(OS.WINDOWS)
    Stream<DynamicTest> theLocalExecutor() {
        return new ExecutorContract("local") {
            @Override
            protected Problem problem() {
                return rod().model(Spec.of(Map.of(
                                "provider", "dakota", "run", dakota().get("run"), "responses", List.of("stretch"))))
                        .build();
            }
        }.contract();
    }

    /** Each provider has a model of this rod, whose stretch is P/A. */
    private Problem.Builder rod() {
        return Problem.builder()
                .origin(Place.NONE, folder)
                .variable("P", "normal", Map.of("mean", 10, "std", 2))
                .variable("A", "normal", Map.of("mean", 4, "std", 0.25))
                .limitState("3 - stretch");
    }

    private static Map<String, ?> bar() {
        return Map.of(
                "nodes", Map.of(1, List.of(0, 0), 2, List.of(1, 0), 3, List.of(1, 1)),
                "supports", Map.of(1, "pinned", 3, "pinned"),
                "members", Map.of("rod", Map.of("bars", List.of(List.of(1, 2), List.of(2, 3)), "E", 1, "A", "A")),
                "loads", List.of(Map.of("node", 2, "x", "P")),
                "outputs", Map.of("stretch", Map.of("value", "ux", "node", 2)));
    }

    private Map<String, ?> command() throws IOException {
        Files.writeString(folder.resolve("in.template"), "{{P}} {{A}}\n");
        return Map.of(
                "run", List.of("awk", "{ printf \"stretch = %.17e\\n\", $1 / $2 > \"out\" }", "in"),
                "inputs", Map.of("in", "in.template"),
                "outputs", Map.of("stretch", Map.of("file", "out", "pattern", "stretch = (\\S+)")));
    }

    private static Map<String, ?> served(UmBridgeServer server) {
        server.model = x -> new double[] {x[0] / x[1]};
        server.supported = Set.of("Evaluate", "Gradient");
        return Map.of("url", server.url(), "name", "beam", "inputs", List.of("P", "A"), "outputs", List.of("stretch"));
    }

    private static Map<String, ?> dakota() {
        String driver = "NR == 2 { p = $1 } NR == 3 { printf \"%.17e stretch\\n\", p / $1 > ARGV[2]; exit }";
        return Map.of("run", List.of("awk", driver), "responses", List.of("stretch"));
    }
}

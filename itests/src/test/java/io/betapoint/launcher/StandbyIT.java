package io.betapoint.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;

/**
 * A run starts only the bundles that it needs, but can list all. The test is in the launcher's package because only the
 * command line can ask for such a start.
 */
class StandbyIT {
    private static final Path BUNDLES = Path.of(System.getProperty("betapoint.root"), "features/target/bundles");
    private static final Problem LINE = Problem.builder()
            .variable("x", "Normal", Map.of("mean", 0, "std", 1))
            .limitState("3 - x")
            .build();

    private static Platform start(String command, Path... plugins) {
        return Platform.start(new Setup(Optional.of(BUNDLES), command, List.of(plugins), List.of()), fault -> {});
    }

    private static List<String> active(Platform platform) {
        return Arrays.stream(platform.context().getBundles())
                .filter(bundle -> bundle.getState() == Bundle.ACTIVE)
                .map(bundle -> bundle.getSymbolicName().replace("io.betapoint.", ""))
                .toList();
    }

    private static String refusal(Platform platform, String method) {
        return Assertions.catchThrowableOfType(
                        BadInputException.class,
                        () -> platform.service(Reliability.class).analyze(LINE, Analysis.of(method)))
                .getMessage();
    }

    @Test
    void whatIsNotNeededWaitsYetNothingIsMissed(@TempDir Path noPlugins) {
        try (Platform frugal = start("run", noPlugins);
                Platform whole = start("list")) {
            Reliability reliability = frugal.service(Reliability.class);
            Result result = reliability.analyze(LINE, Analysis.of("FORM"));
            assertThat(result.beta()).hasValue(3);
            assertThat(result.services()).extracting(ServiceInfo::bundle).contains("io.betapoint.method.form");
            assertThat(active(frugal))
                    .contains("method.form", "distribution.normal", "solver.hlrf")
                    .doesNotContain(
                            "method.subset",
                            "distribution.gamma",
                            "model.structure",
                            "executor.slurm",
                            "optimizer.sqp");

            for (String wrong : List.of("subest", "(*)\\", " ")) {
                assertThat(refusal(frugal, wrong)).isEqualTo(refusal(whole, wrong));
            }
            assertThat(reliability.services())
                    .extracting(ServiceInfo::kind, ServiceInfo::name, ServiceInfo::isDefault, ServiceInfo::bundle)
                    .isEqualTo(whole.service(Reliability.class).services().stream()
                            .map(service -> Assertions.tuple(
                                    service.kind(), service.name(), service.isDefault(), service.bundle()))
                            .toList());
            assertThat(frugal.faults()).isEmpty();
        }
    }

    @Test
    void analysesThatStartTogetherAllFindTheirServices() {
        try (Platform platform = start("run")) {
            Reliability reliability = platform.service(Reliability.class);
            List<CompletableFuture<Result>> runs = Stream.of("form", "sospa", "dr-sospa", "sorm", "form", "sospa")
                    .map(method -> reliability.submit(LINE, Analysis.of(method), Monitor.NONE))
                    .toList();
            assertThat(runs)
                    .allSatisfy(
                            run -> assertThat(run.join().beta().orElseThrow()).isCloseTo(3, Assertions.within(1e-6)));
        }
    }

    @Test
    void besideAPluginAllStarts(@TempDir Path plugins) throws IOException {
        Files.writeString(plugins.resolve("any.jar"), "");
        try (Platform platform = start("run", plugins)) {
            assertThat(active(platform)).contains("method.subset", "model.structure");
        }
    }
}

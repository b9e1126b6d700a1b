package io.betapoint.itests.manual;

import static io.betapoint.itests.support.RunningProduct.beta;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Plan;
import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.UnpackedDistribution;
import io.betapoint.launcher.Betapoint;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The manual's recipe builds examples/services with javac and jar alone, and each of its services works. */
@DisabledOnOs(OS.WINDOWS)
class PluginRecipeIT {
    /** The channel's beta and its least bank, by bisection on Manning's formula and the Laplace tail in Python. */
    private static final double CHANNEL_BETA = 4.26986;

    private static final double LEAST_BANK = 2.64866;

    /** R - S has beta = 3. */
    private static final Problem.Builder LINEAR = Problem.builder()
            .variable("R", "normal", Map.of("mean", 400, "std", 30))
            .variable("S", "normal", Map.of("mean", 250, "std", 40));

    private static UnpackedDistribution installed;
    private static RunningProduct.Outcome recipe;
    private static Betapoint betapoint;

    @BeforeAll
    static void followTheRecipe(@TempDir Path folder) throws Exception {
        installed = UnpackedDistribution.in(folder, "my programs");
        Matcher block = Pattern.compile("(?s)```sh\n(cd examples/services\n.*?)```")
                .matcher(Files.readString(installed.root().resolve("docs/plugins.md")));
        assertThat(block.find()).isTrue();
        Path jdk = Path.of(System.getProperty("java.home"));
        recipe = ChildProcess.run(
                installed.root(),
                block.group(1),
                List.of(
                        "env",
                        "JAVA_HOME=" + jdk,
                        "PATH=" + jdk.resolve("bin") + File.pathSeparator + System.getenv("PATH"),
                        "BETAPOINT_CACHE=off",
                        "sh",
                        "-e"));
        assertThat(recipe.err()).isEmpty();
        betapoint =
                Betapoint.builder().plugins(installed.root().resolve("plugins")).start();
    }

    @AfterAll
    static void stop() {
        if (betapoint != null) {
            betapoint.close();
        }
    }

    private static Result analyze(Problem problem, Analysis analysis) {
        return betapoint.reliability().analyze(problem, analysis);
    }

    private static Problem channel() {
        return RunningProduct.read(installed.root().resolve("examples/services/channel.yaml"));
    }

    @Test
    void theRecipeEndsWithAResultAndACommand() {
        assertThat(recipe.exit()).isZero();
        assertThat(recipe.out()).contains("Channel", "pf = ").containsPattern("7\\.2348\\d*E-5");
    }

    @Test
    void everyKindOfServiceHasAnExample() {
        List<ServiceInfo> services = betapoint.reliability().services();
        assertThat(betapoint.faults()).isEmpty();
        assertThat(services.stream().filter(service -> service.bundle().equals("org.example.services")))
                .noneMatch(service -> service.summary().startsWith("Unusable"))
                .extracting(ServiceInfo::kind)
                .containsAll(services.stream().map(ServiceInfo::kind).toList());
    }

    @Test
    void theMethodReductionAndAliasAreExactOnAPlane() {
        Problem plane = LINEAR.limitState("R - S").build();
        assertThat(beta(analyze(plane, Analysis.of("mean-value")))).isCloseTo(3, within(1e-9));
        assertThat(beta(analyze(plane, Analysis.of("line-form")))).isCloseTo(3, within(1e-6));
    }

    @Test
    void theSolverDistributionProviderAndLanguageGiveTheChannelsBeta() {
        assertThat(beta(analyze(channel(), Analysis.of("form").withSolver("newton"))))
                .isCloseTo(CHANNEL_BETA, within(1e-3));
    }

    @Test
    void theStrategyAndOptimizerFindTheLeastBank() {
        Plan plan = Plan.defaults().withStrategy("fixed-point").withOptimizer("sizing");
        assertThat(betapoint
                        .optimization()
                        .optimize(channel(), Analysis.of("form"), plan, Monitor.NONE)
                        .design()
                        .get("bank"))
                .isCloseTo(LEAST_BANK, within(1e-3));
    }

    /** The ends of a chain of three have the correlation 0.25, so that their sum has the variance 2.5. */
    @Test
    void theCopulaCorrelatesTheEndsOfItsChain(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("chain.yaml"), """
                variables:
                  a: {distribution: normal, mean: 0, std: 1}
                  b: {distribution: normal, mean: 0, std: 1}
                  c: {distribution: normal, mean: 0, std: 1}
                copulas: [{family: chain, variables: [a, b, c], rho: 0.5}]
                limit_state: 3*sqrt(2.5) - a - c
                """);
        assertThat(beta(analyze(RunningProduct.read(file), Analysis.of("form"))))
                .isCloseTo(3, within(1e-4));
    }

    @Test
    void theExecutorRunsAProgram() {
        Problem program = Problem.builder()
                .variable("R", "normal", Map.of("mean", 400, "std", 30))
                .model(Spec.of(Map.of(
                        "provider", "command", "run", List.of("echo", "{{R}}"), "outputs", Map.of("y", Map.of()))))
                .limitState("y - 310")
                .build();
        Result result =
                analyze(program, Analysis.of("form").with("executor", "serial").with("journal", "off"));
        assertThat(beta(result)).isCloseTo(3, within(1e-3));
        assertThat(result.services()).anyMatch(service -> service.name().equals("serial"));
    }
}

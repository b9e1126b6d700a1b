package io.betapoint.itests.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.RequiredPrograms;
import io.betapoint.itests.support.RunningProduct;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Installs the wheel with pip, outside the checkout, and runs the package's own tests on it. The environment variable
 * {@code BETAPOINT_TEST_PYTHON} names an interpreter other than {@code python3}.
 */
class PythonIT {
    private static final String PYTHON = Objects.requireNonNullElse(System.getenv("BETAPOINT_TEST_PYTHON"), "python3");
    private static final Path TESTS = RunningProduct.ROOT.resolve("launcher/python/tests");

    @TempDir
    static Path folder;

    @BeforeAll
    static void install() throws IOException, InterruptedException {
        RequiredPrograms.require("Python", "env");
        RequiredPrograms.skipUnless(
                python("-c", "import pip, sys; assert sys.version_info >= (3, 10)")
                                .exit()
                        == 0,
                "Python",
                PYTHON + " is not Python 3.10 or later with pip; .ci/run shows how to install that");
        String version = System.getProperty("betapoint.version").replace("-SNAPSHOT", ".dev0");
        Path wheel =
                RunningProduct.ROOT.resolve("launcher/distribution/target/betapoint-" + version + "-py3-none-any.whl");
        succeeds(python(
                "-m",
                "pip",
                "install",
                "--no-index",
                "--disable-pip-version-check",
                "--target",
                "site",
                wheel.toString()));
    }

    private static RunningProduct.Outcome python(String... arguments) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(
                "env",
                "BETAPOINT=",
                "BETAPOINT_CACHE=off",
                "BETAPOINT_JAVA_OPTS=-XX:TieredStopAtLevel=1",
                "OPENMDAO_REPORTS=0",
                "PYTHONPATH=" + folder.resolve("site") + File.pathSeparator + TESTS,
                PYTHON,
                "-B"));
        words.addAll(List.of(arguments));
        return ChildProcess.run(folder, "", words);
    }

    private static void succeeds(RunningProduct.Outcome outcome) {
        assertThat(outcome.exit()).as(outcome.out() + outcome.err()).isZero();
    }

    @Test
    void thePackagePassesItsTests() throws IOException, InterruptedException {
        succeeds(python("-m", "unittest", "test_package", "test_lifetime"));
    }

    @Test
    void theComponentPassesItsTestsUnderOpenMdao() throws IOException, InterruptedException {
        RequiredPrograms.skipUnless(
                python("-c", "import openmdao").exit() == 0,
                "OpenMDAO",
                PYTHON + " lacks it; .ci/run shows how to install it");
        succeeds(python("-m", "unittest", "test_openmdao"));
    }

    @Test
    void theWheelHasTheCommandAndTheLicences() throws IOException, InterruptedException {
        assertThat(python("site/bin/betapoint", "--version").out()).startsWith("betapoint ");
        Path product = folder.resolve("site/betapoint/product");
        assertThat(product.resolve("THIRD-PARTY.md")).isNotEmptyFile();
        assertThat(product.resolve("licenses/Apache-2.0.txt")).isNotEmptyFile();
        assertThat(product.resolve("licenses")).isDirectoryRecursivelyContaining("glob:**/*NOTICE");
        assertThat(product.resolveSibling("py.typed")).exists();
    }
}

package io.betapoint.itests.reports;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.command.Commands;
import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.ReportPage;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports and CSV files go to the right place, and the user's names are escaped in them. */
class ReportFilesIT {
    @TempDir
    Path folder;

    private RunningProduct.Outcome run(Monitor monitor, Runnable inModel, Object... options) {
        Problem problem = RunningProduct.standard(1)
                .limitState(x -> {
                    inModel.run();
                    return 3 - x.get("u1");
                })
                .build();
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        List<Object> words = Stream.concat(Stream.of("run", problem, "--method", "form"), Arrays.stream(options))
                .toList();
        int exit = RunningProduct.PLATFORM
                .service(Commands.class)
                .call(words, new PrintWriter(out), new PrintWriter(err), monitor, answer -> {});
        return new RunningProduct.Outcome(exit, out.toString(), err.toString());
    }

    @Test
    void aPathThatWillNotDoIsRefusedBeforeTheFirstCall() throws IOException {
        Path input = Files.writeString(folder.resolve("loads.csv"), "kept");
        Path link = Files.createSymbolicLink(folder.resolve("link.html"), folder.resolve("gone/r.html"));
        Map<Path, String> refusals = Map.of(
                folder,
                "is a folder",
                folder.resolve("gone/r.html"),
                "there is no folder",
                folder.resolve("r".repeat(300) + ".html"),
                "may not be written",
                link,
                "may not be written",
                input,
                "must end in .html",
                folder.resolve("r.pdf"),
                "print the page",
                folder.resolve("same.html"),
                "also the file of --csv");
        refusals.forEach((path, reason) -> {
            RunningProduct.Outcome outcome = run(
                    Monitor.NONE,
                    () -> {
                        throw new AssertionError("the model was called");
                    },
                    "--report",
                    path,
                    "--csv",
                    folder.resolve("same.html"));
            assertThat(outcome.err()).startsWith("--report: ").contains(reason);
            assertThat(outcome.exit()).isEqualTo(2);
        });
        assertThat(input).hasContent("kept");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("loads.csv", "link.html");
    }

    @ParameterizedTest
    @ValueSource(strings = {"compare", "optimize"})
    void theOtherCommandsRefuseAsEarly(String name) {
        RunningProduct.Outcome outcome =
                command(name, RunningProduct.examplePath("youn-choi"), "--report", folder.resolve("gone/r.html"));

        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
    }

    @Test
    void aFolderThatGoesAwayCostsNeitherResultNorReport() throws IOException {
        Path going = Files.createDirectory(folder.resolve("going"));
        RunningProduct.Outcome outcome = run(
                Monitor.NONE,
                () -> going.toFile().delete(),
                "--report",
                going.resolve("r.html"),
                "--csv",
                folder.resolve("r.csv"));

        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.out()).contains("beta = 3.000");
        assertThat(folder.resolve("r.csv")).content().contains("approximate");
        Path saved = Path.of(outcome.err().strip().replaceFirst(".*it is saved as ", ""));
        assertThat(Files.readString(saved)).contains("≈ 3.000", "g is Java code");
        Files.delete(saved);
    }

    @Test
    void aCancelledRunHasItsReport() throws IOException {
        Monitor cancelled = new Monitor() {
            @Override
            public boolean cancelled() {
                return true;
            }
        };

        assertThat(run(cancelled, () -> {}, "--report", folder.resolve("r.html"))
                        .exit())
                .isEqualTo(3);
        assertThat(Files.readString(folder.resolve("r.html")))
                .contains("verdict undecided inconclusive", "(cancelled)");
    }

    @Test
    void gogoWritesOneForAProblemInAVariable() throws Exception {
        Files.writeString(
                folder.resolve("study.gosh"),
                "p = load "
                        + ReportPage.standard(folder, 1, "limit_state: c - u[1]")
                                .getFileName()
                        + "\nr = run ($p define c 2) --method form --report r.html\necho beta ($r beta)\n");

        assertThat(ChildProcess.run(folder, "", "shell", "study.gosh").out()).contains("beta 2.0");
        assertThat(Files.readString(folder.resolve("r.html"))).contains("≈ 2.000", "A script passed the problem in");
    }

    @Test
    void namesStayTextInHtmlAndSvg() throws IOException {
        String name = "</title></text><script>alert(1)</script>&amp;%s";
        Path problem = Files.writeString(folder.resolve("<b>.yaml"), """
                name: "%1$s"
                variables:
                  P: {distribution: normal, mean: 1, std: 1, unit: "%1$s\\u202e\\0"}
                model:
                  provider: structure
                  nodes: {"<img>": [0, 0], b: [1, 0]}
                  supports: {"<img>": fixed}
                  members: {arm: {beams: [["<img>", b]], EA: 1, EI: 1}}
                  loads: [{node: b, y: P}]
                  outputs: {tip: {value: uy, node: b}}
                limit_state: if(tip < 9, 1 - tip, 0)
                """.formatted(name));
        ReportPage page = ReportPage.of(folder, "run", problem, "--method", "form");

        assertThat(page.html()).doesNotContain("<script", "<img", "<b>", "\u202e", "\0");
        assertThat(page.texts("h1")).containsExactly(name);
        assertThat(page.texts("text")).contains("<img>");
        assertThat(page.row("P")).contains(name + "\ufffd\ufffd");
    }

    /** A failed row's remark starts with the place of its fault, which is the user's name for a file. */
    @ParameterizedTest
    @ValueSource(strings = {"=1+1", " @SUM(1)", "\t-1", "a;=1+1", "a\n+1", "a;\"=1"})
    void namesStayTextInCsv(String source) {
        Problem problem = RunningProduct.standard(1)
                .limitState("3 - u1")
                .defaults(Analysis.defaults()
                        .with("executor", "local")
                        .with("journal", Spec.of(folder, new Place(source, 1))))
                .build();
        StringWriter out = new StringWriter();
        RunningProduct.PLATFORM
                .service(Commands.class)
                .call(
                        List.of("compare", problem, "--methods", "form", "--csv"),
                        new PrintWriter(out),
                        new PrintWriter(out),
                        Monitor.NONE,
                        answer -> {});

        assertThat(out.toString())
                .contains("form,failed", source.substring(source.length() - 1) + ":1")
                .doesNotContainPattern("[,;\t\n][ \"]*[-=+@]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "compare", "check", "optimize", "calibrate", "inverse", "dakota"})
    void theExamplesOfTheHelpAreUnderstood(String name) {
        List<String> examples = command(name, "--help")
                .out()
                .lines()
                .filter(line -> line.startsWith("  betapoint " + name))
                .toList();

        assertThat(examples)
                .isNotEmpty()
                .allSatisfy(line -> assertThat(command(Arrays.stream(line.replaceFirst("#.*", "")
                                                .strip()
                                                .split(" +"))
                                        .skip(1)
                                        .map(word -> word.matches("[a-z]+\\.[a-z]+") ? folder.resolve(word) : word)
                                        .toArray())
                                .err())
                        .contains(folder.toString())
                        .doesNotContain("--help"));
    }
}

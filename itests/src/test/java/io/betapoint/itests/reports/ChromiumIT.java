package io.betapoint.itests.reports;

import static io.betapoint.itests.support.RunningProduct.examplePath;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.ReportPage;
import io.betapoint.itests.support.RequiredPrograms;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of report in a real browser: on a screen, on a phone and on paper. */
class ChromiumIT {
    /** Runs in a page of the test's own, which holds the reports in frames. It writes a line for each. */
    private static final String INSPECTOR = """
            <pre id=found></pre><script>
            onload = () => found.textContent = [...document.querySelectorAll('iframe')].map(frame => {
              const page = frame.contentDocument, all = query => [...page.querySelectorAll(query)];
              const box = element => element.getBoundingClientRect(), faults = [];
              const verdict = page.querySelector('.verdict'), style = frame.contentWindow.getComputedStyle(verdict);
              if (box(verdict).top > 400) faults.push('verdict too low');
              if (page.documentElement.scrollWidth > frame.clientWidth) faults.push('too wide');
              if (frame.clientWidth > 600 && all('.table').some(t => t.scrollWidth > t.clientWidth))
                faults.push('table cut');
              if (all('script, img, link, iframe, [href], [src]').length) faults.push('not plain');
              if (!all('svg[role=img]').length) faults.push('no figure');
              for (const path of all('path')) if (!(path.getTotalLength() > 0)) faults.push('empty path');
              for (const text of all('svg text')) {
                const own = box(text), room = box(text.closest('svg[role=img]'));
                if (own.width && (own.left < room.left - 1 || own.right > room.right + 1 || own.top < room.top - 1
                    || own.bottom > room.bottom + 1)) faults.push('label cut: ' + text.textContent);
              }
              return [page.title.replace(/.*[:,] /, ''), style.borderTopStyle, ...faults].join(' ');
            }).join('\\n');
            </script>""";

    @TempDir
    Path folder;

    @BeforeAll
    static void needsABrowser() {
        RequiredPrograms.require("a browser", "chromium");
    }

    @Test
    void eachKindIsLaidOutWithItsVerdictFirst() throws Exception {
        String longName = "a_name_that_goes_on".repeat(8);
        Path awkward = Files.writeString(folder.resolve("awkward.yaml"), """
                name: <script>document.title = 'ran'</script>%1$s
                variables:
                  %1$s: {distribution: weibull, mean: 3.1234567e-12, cov: 0.1, unit: <img src=x>, truncate: [0, null]}
                  S: {distribution: gumbel, mean: 1.5e-12, cov: 0.2}
                limit_state: %1$s - S
                """.formatted(longName));
        Path plate = Files.writeString(
                folder.resolve("plate.yaml"),
                Files.readString(examplePath("plate")).replace("[40, 20]", "[8, 4]"));
        List<ReportPage> pages = List.of(
                ReportPage.of(folder, "run", awkward, "--method", "importance-sampling"),
                ReportPage.of(folder, "run", examplePath("dome"), "--method", "subset", "--max-calls", 200),
                ReportPage.of(
                        folder,
                        "compare",
                        examplePath("ten-bar-truss"),
                        "--methods",
                        "form,sorm,monte-carlo:samples=3000"),
                ReportPage.of(folder, "run", plate, "--samples", 5000, "--sweep", "c=1.1:1.2:3"),
                ReportPage.of(folder, "optimize", examplePath("youn-choi")));
        String frames = Stream.of(360, 672)
                .flatMap(width -> pages.stream()
                        .map(page -> "<iframe height=900 width=" + width + " src='"
                                + page.file().getFileName() + "'></iframe>"))
                .collect(Collectors.joining());

        String shown = browse(
                Files.writeString(folder.resolve("frames.html"), frames + INSPECTOR),
                "--allow-file-access-from-files",
                "--dump-dom");

        List<String> expected = List.of(
                "verified solid", "inconclusive double", "verified solid", "approximate dashed", "verified solid");
        assertThat(shown.replaceFirst("(?s).*<pre id=\"found\">(.*?)</pre>.*", "$1")
                        .lines())
                .containsExactlyElementsOf(
                        Stream.of(expected, expected).flatMap(List::stream).toList());
    }

    @Test
    void aReportPrintsOnAFewPages() throws Exception {
        Path pdf = folder.resolve("report.pdf");

        browse(
                ReportPage.of(folder, "run", examplePath("ten-bar-truss"), "--method", "sorm")
                        .file(),
                "--no-pdf-header-footer",
                "--print-to-pdf=" + pdf);

        assertThat(Pattern.compile("/Type /Page\\b")
                        .matcher(Files.readString(pdf, StandardCharsets.ISO_8859_1))
                        .results()
                        .count())
                .isBetween(2L, 5L);
    }

    private String browse(Path page, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile")));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium will not start as root otherwise.
            command.add("--no-sandbox");
        }
        command.addAll(List.of(options));
        command.add(page.toUri().toString());
        Path out = folder.resolve("browser.out");
        Path err = folder.resolve("browser.err");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(browser.waitFor(2, TimeUnit.MINUTES) && browser.exitValue() == 0)
                    .as(Files.readString(err))
                    .isTrue();
        } finally {
            browser.descendants().forEach(ProcessHandle::destroyForcibly);
            browser.destroyForcibly();
        }
        return Files.readString(out);
    }
}

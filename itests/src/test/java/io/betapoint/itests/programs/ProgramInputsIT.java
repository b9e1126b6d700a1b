package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.itests.support.ReleasedJournal;
import io.betapoint.itests.support.RequiredPrograms;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The journal follows whatever a program reads, and nothing that it writes. The program prints a factor f, and g is 10
 * - f S with S ~ N(4, 1), so beta is 6 for f = 1 and 1 for f = 2. In the texts, @ stands for the folder above the
 * problem's.
 */
@Timeout(120)
class ProgramInputsIT {
    private static final String DATA = "my data/factor.dat";

    @TempDir
    Path root;

    @BeforeEach
    void writeFiles() throws IOException {
        write(DATA, "1");
        write("tools/print.sh", "echo 1");
        write("tools/outer.sh", ". \"$(dirname \"$0\")/print.sh\"");
        write("tools/main.py", "import factors\nprint(factors.f)");
        write("tools/factors.py", "f = 1");
        write("tools/print.awk", "BEGIN { print 1 }");
        write("tools/nested.sh", "cat '@/my data/factor.dat'");
        write("job/name.txt", "@/my data/factor.dat");
        write("job/own.dat", "1");
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(root.resolve(name), text.replace("@", root.toString()) + "\n");
    }

    /** Gives the program S as a file that it need not read, so that each point is a call of its own. */
    private void problem(String settings) throws IOException {
        write("job/s.template", "{{S}}");
        write("job/p.yaml", """
                variables:
                  S: {distribution: normal, mean: 4, std: 1}
                limit_state: 10 - f*S
                analysis: {precision: 0}
                model: {provider: command, outputs: {f: {}}, %s}
                """.formatted(
                        settings.contains("inputs:") ? settings : settings + ", inputs: {s: s.template}"));
    }

    private Result run(Analysis analysis) {
        return RunningProduct.run(RunningProduct.read(root.resolve("job/p.yaml")), analysis);
    }

    private Result assertGives(double beta) {
        Result result = run(Analysis.of("form"));
        assertThat(beta(result)).isCloseTo(beta, within(1e-6));
        return result;
    }

    private void assertReused(double beta) {
        Result result = assertGives(beta);
        assertThat(result.reusedCalls()).as("%s", result.notes()).isEqualTo(result.calls());
    }

    /** Keeps the file's size and modification time. */
    private void doubleTheFactorIn(String name) throws IOException {
        Path file = root.resolve(name);
        FileTime time = Files.getLastModifiedTime(file);
        Files.writeString(file, Files.readString(file).replace('1', '2'));
        Files.setLastModifiedTime(file, time);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            run: [cat, '@/my data/factor.dat']                                          | my data/factor.dat
            run: [cat, '../../../my data/factor.dat']                                   | my data/factor.dat
            run: [dd, 'if=@/my data/factor.dat']                                        | my data/factor.dat
            run: [awk, '-f@/tools/print.awk']                                           | tools/print.awk
            run: [sh, ../../../tools/print.sh]                                          | tools/print.sh
            run: [sh, -c, 'sh @/tools/print.sh; true']                                  | tools/print.sh
            run: [sh, -c, 'cd @/tools && sh print.sh']                                  | tools/print.sh
            run: [sh, -c, 'cat "@/my data/factor.dat" 2>/dev/null']                     | my data/factor.dat
            run: [sh, -c, 'cat @/my\\ data/*.dat']                                      | my data/factor.dat
            run: [sh, -c, 'cat "$F"'], env: {F: '@/my data/factor.dat'}                 | my data/factor.dat
            run: [sh, -c, 'cat "$0"/*', '@/my data']                                    | my data/factor.dat
            run: [sh, -c, 'cat "$0/own.dat"', '@/job']                                  | job/own.dat
            run: [sh, -c, 'read f; cat "$f"'], files: [name.txt], stdin: name.txt       | my data/factor.dat
            run: [sh, -c, 'cat "$(cat n)"'], inputs: {s: s.template, n: name.txt}       | my data/factor.dat
            run: [sh, '@/tools/nested.sh']                                              | my data/factor.dat
            run: [sh, '@/tools/outer.sh']                                               | tools/print.sh
            run: [python3, -B, '@/tools/main.py']                                       | tools/factors.py
            run: [cat, factor.dat], link_files: ['../my data/*']                        | my data/factor.dat
            run: [cat, factor.dat], copy_files: ['../my data/factor.dat']               | my data/factor.dat
            run: [sh, -c, 'd=.; cat $d$d/$d$d/own.d?t'], depends_on: [own.dat]          | job/own.dat
            """)
    void anEditIsNoticedAndItsUndoingToo(String settings, String edited) throws IOException {
        if (settings.contains("python3")) {
            RequiredPrograms.require("Python", "python3");
        }
        problem(settings);
        assertThat(assertGives(6).reusedCalls()).isZero();
        assertReused(6);
        String before = Files.readString(root.resolve(edited));
        doubleTheFactorIn(edited);
        assertThat(assertGives(1).notes())
                .anyMatch(note -> note.contains("not used")
                        && note.contains(Path.of(edited).getFileName().toString()));
        Files.writeString(root.resolve(edited), before);
        assertReused(6);
    }

    @Test
    void aLinkThatIsPointedElsewhereIsNoticed() throws IOException {
        Path link = Files.createSymbolicLink(root.resolve("current"), root.resolve(DATA));
        problem("run: [cat, '@/current']");
        assertGives(6);
        Files.delete(link);
        Files.createSymbolicLink(link, write("other.dat", "2"));
        assertGives(1);
    }

    @ParameterizedTest
    @CsvSource({"'@/tools/new.dat', tools/new.dat", "$0/new.dat, job/new.dat", "'@/tools/*.dat', tools/new.dat"})
    void aFileThatDidNotExistIsNoticed(String named, String created) throws IOException {
        problem("run: [sh, -c, 'cat " + named + " || echo 1', '@/job']");
        assertGives(6);
        write(created, "2");
        assertGives(1);
    }

    /** The program puts the name together, so that no text holds it, and has it open in one call only. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileThatIsSeenOpenCountsForEveryCall() throws IOException {
        problem("run: [sh, -c, 'd=.; exec <$d$d/$d$d/own$d\"dat\"; grep -q ^4.0$ s || test -e $d$d/$d$d/slept"
                + " || { touch $d$d/$d$d/slept; sleep 1; }; cat']");
        assertGives(6);
        doubleTheFactorIn("job/own.dat");
        assertGives(1);
        assertReused(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo run >>"$0"            | job/tally
            echo run >>"$0"            | tools/print.awk
            cp s "$0"                  | job/own.dat
            cp s "$0/$(cat s).txt"     | tools
            """)
    void whatTheProgramWritesNeitherStopsItNorVoidsTheJournal(String writes, String target) throws IOException {
        problem("run: [sh, -c, '" + writes + "; echo 1', '@/" + target + "']");
        Analysis sampling = Analysis.of("monte-carlo").withSamples(12).withThreads(2);
        Result first = run(sampling);
        assertThat(RunningProduct.codes(first)).doesNotContain("input-changed");
        assertThat(first.notes()).anyMatch(note -> note.contains("writes to") && note.endsWith(target));
        assertThat(run(sampling).reusedCalls()).isEqualTo(12);
    }

    @Test
    void aLogThatAScriptCreatesBesideItselfCostsNoCall() throws IOException {
        write("tools/logging.sh", "echo run | tee -a \"$(dirname \"$0\")/history.txt\" >/dev/null; echo 1");
        problem("run: [sh, '@/tools/logging.sh']");
        assertGives(6);
        assertReused(6);
    }

    /** The program stands in for a user who edits the file during the second call. */
    @Test
    void anEditDuringTheAnalysisStopsItAndLeavesNoStaleCall() throws IOException {
        problem("run: [sh, -c, 'grep -q -e ^4.0$ s || grep -q 2 \"$0\" || sed -i s/1/2/ \"$0\"; cat \"$0\"',"
                + " '@/my data/factor.dat']");
        assertThatThrownBy(() -> assertGives(6)).hasMessageContaining("factor.dat changed during the analysis");
        assertGives(1);
    }

    @Test
    void theReleasesCallsAreNotUsedForAProgramThatNamesAnInput() throws IOException {
        problem("run: [cat, '@/my data/factor.dat']");
        assertGives(6);
        ReleasedJournal.from(root.resolve("job/p.journal"));
        Files.copy(root.resolve("job/p.journal"), root.resolve("released"));
        doubleTheFactorIn(DATA);
        Result edited = assertGives(1);
        assertThat(edited.reusedCalls()).isZero();
        assertThat(edited.notes()).anyMatch(note -> note.contains("release 0.1.0 were kept but not used"));
        write(DATA, "1");
        problem("run: [cat, '@/my data/factor.dat'], ignore: ['../my data']");
        assertThat(run(Analysis.of("form").withJournal(root.resolve("released")))
                        .reusedCalls())
                .isPositive();
    }

    @Test
    void theReleasesCallsAreUsedOnceANamedFileProvesToBeALog() throws IOException {
        problem("run: [sh, -c, 'echo >>\"$0\"; echo 1', '@/job/tally']");
        Analysis sampling = Analysis.of("monte-carlo").withSamples(12);
        run(sampling);
        ReleasedJournal.from(root.resolve("job/p.journal"));
        Result resumed = run(sampling);
        assertThat(resumed.reusedCalls()).isEqualTo(10);
        assertThat(root.resolve("job/tally")).hasSize(14);
        assertThat(resumed.notes()).anyMatch(note -> note.contains("release 0.1.0 do not record"));
    }
}

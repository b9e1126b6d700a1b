package io.betapoint.itests.design;

import static io.betapoint.itests.design.DesignProblems.codes;
import static io.betapoint.itests.design.DesignProblems.optimize;
import static io.betapoint.itests.design.DesignProblems.tail;
import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.examplePath;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Status;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.ReportPage;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ScriptModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default strategy from the command line and Gogo, in a report, and on an external program. */
class DesignInterfacesIT {
    @TempDir
    Path folder;

    @Test
    void theTextTheJsonAndTheReportKeepTheUnitsAndTheSystem() {
        RunningProduct.Outcome text = command("optimize", examplePath("hanger"), "--black-box");
        assertThat(text.exit()).isZero();
        assertThat(text.out()).containsPattern("\n +w +[\\d.]+ +mm").containsPattern("system +3.800 +3.8\\d\\d");
        JsonOutput json = JsonOutput.json(command("optimize", examplePath("hanger"), "--black-box", "--json")
                .out());
        assertThat(json.at("units", "t")).isEqualTo("mm");
        // Five bolts alone have a beta below 3.8, however strong the plate is.
        assertThat(json.number("design", "n")).isEqualTo(6);
        assertThat(json.number("system", "pf")).isBetween(0.9 * tail(3.8), tail(3.8));
        ReportPage page = ReportPage.of(folder, "optimize", examplePath("hanger"), "--black-box");
        assertThat(page.row("t")).contains("mm", "a catalogue of 6");
        assertThat(page.row("system")).contains("3.800", "active");
    }

    @Test
    void gogoGetsTheOptimum() throws Exception {
        Files.writeString(
                folder.resolve("size.gosh"),
                "o = optimize '" + examplePath("hanger") + "' --black-box\necho ended ($o status) by ($o strategy)\n");
        assertThat(ChildProcess.run(folder, "", "shell", "size.gosh").out()).contains("ended verified by verified");
    }

    /** The program rounds to six digits. Beta is (150 + d)/50. */
    @Test
    void aProgramIsSizedAndItsJournalResumesASpentBudget() throws IOException {
        ScriptModel solver = ScriptModel.in(folder)
                .script("awk '{printf \"margin = %.5E\\n\", 1000 + $1 + $3 - $2}' in.txt")
                .problem("design: {d: {start: 60, lower: 1, upper: 100}}\nminimize: d\ntarget_beta: 4");
        solver.write("in.template", "{{R}} {{S}} {{d}}\n");
        Problem problem = RunningProduct.read(solver.file());
        Optimum stopped = optimize(problem, Analysis.defaults().withMaxCalls(80), Plan.defaults());
        assertThat(codes(stopped)).contains("budget-exhausted");
        Optimum optimum = optimize(problem, Analysis.defaults(), Plan.defaults());
        assertThat(optimum.status()).isEqualTo(Status.VERIFIED);
        assertThat(optimum.objective()).isBetween(50.0, 51.0);
        assertThat(optimum.reusedCalls()).isGreaterThanOrEqualTo(stopped.calls());
        assertThat(solver.runs()).isLessThanOrEqualTo(optimum.calls());
    }
}

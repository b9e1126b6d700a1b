package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.ScriptModel.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.PrivateSlurm;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ScriptModel;
import io.betapoint.itests.support.UmBridgeServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The executor against a real Slurm, whose arrays may have three tasks. */
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SlurmIT {
    /** From the fourth run on, the program waits for as long as there is a file named hold. */
    private static final String HELD = "echo $SLURM_ARRAY_JOB_ID >>\"$1/jobs\"\n"
            + "while [ $(wc -l <\"$1/runs.log\") -gt 3 ] && [ -e \"$1/hold\" ]; do sleep 0.1; done\n"
            + ScriptModel.MARGIN;

    private static PrivateSlurm slurm;

    private final List<Process> clients = new ArrayList<>();
    private ScriptModel solver;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        slurm = PrivateSlurm.start(folder);
    }

    @AfterAll
    static void stop() throws Exception {
        if (slurm != null) {
            slurm.stop();
        }
    }

    @BeforeEach
    void write(@TempDir Path folder) throws IOException {
        solver = ScriptModel.in(folder).problem("margin - 1150", "").script(HELD);
    }

    @AfterEach
    void end() throws Exception {
        clients.forEach(Process::destroyForcibly);
        slurm.ask("scancel", "--me");
        await(() -> slurm.ask("squeue", "--noheader").isEmpty());
    }

    private Process client(String options) throws IOException {
        return start("run", "--executor slurm " + options);
    }

    private Process start(String command, String options) throws IOException {
        List<String> words = new ArrayList<>(ScriptModel.launch(command, solver.file(), "--json"));
        words.addAll(List.of(options.split(" ")));
        clients.add(slurm.start(words));
        return clients.get(clients.size() - 1);
    }

    private static void assertSame(Process client, Result local) throws IOException {
        String output = PrivateSlurm.output(client);
        assertThat(output).startsWith("{");
        JsonOutput json = JsonOutput.json(output);
        assertThat(json.number("pf")).isEqualTo(pf(local));
        assertThat(json.number("calls")).isEqualTo((double) local.calls());
    }

    private Result local(int samples) throws IOException {
        return ScriptModel.in(solver.folder())
                .problem("margin - 1150", "")
                .run(Analysis.of("monte-carlo").withSamples(samples));
    }

    private List<String> jobs() throws IOException {
        return Files.readAllLines(solver.folder().resolve("jobs")).stream()
                .distinct()
                .toList();
    }

    @Test
    void aWorkerGetsTheTimeOfEachCall() throws IOException {
        solver.script("awk '{printf \"margin = %.8E\\n\", 1150 + ($1 - $2 - 5*$3)}' in.txt")
                .edit("variables:", "time: {to: 10}\nvariables:")
                .write("in.template", "{{R}} {{S}} {{t}}\n");
        // The margin is least at the end, where it has a mean of 100 and a std of 50.
        assertThat(JsonOutput.json(PrivateSlurm.output(client("--method form"))).number("pf"))
                .isCloseTo(0.02275, withinPercentage(5));
    }

    /** The server runs in the cluster's private network, where the port is free. */
    @Test
    void tasksCallAUmBridgeServer() throws IOException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        clients.add(slurm.start(List.of(
                java.toString(),
                "-cp",
                System.getProperty("java.class.path"),
                UmBridgeServer.class.getName(),
                "4242")));
        Files.writeString(
                solver.file(),
                ServedProblems.text(
                        "http://127.0.0.1:4242", ServedProblems.MARGIN + ", retries: 5", "limit_state: margin"));
        assertThat(JsonOutput.json(PrivateSlurm.output(client("--method form"))).number("beta"))
                .isCloseTo(3, within(1e-6));
    }

    @Test
    void aTaskKilledMidwayIsSentAgain() throws Exception {
        Path hold = solver.write("hold", "");
        Process client =
                client("--method monte-carlo --samples 12 --set throttle=1 --set partition=short --set time=5");
        await(() -> solver.runs() == 4);
        String running = slurm.ask("squeue", "--noheader", "--states=RUNNING", "--format=%i %P %l");
        assertThat(running).matches("\\d+_0 short 5:00");
        slurm.ask("scancel", running.split(" ")[0]);
        await(() -> solver.runs() == 5);
        Files.delete(hold);
        assertSame(client, local(12));
        assertThat(solver.runs()).isEqualTo(13);
        assertThat(jobs()).hasSize(2);
        assertThat(solver.folder().resolve("p.slurm")).doesNotExist();
    }

    @Test
    void aPreemptedTaskDoesNotCountAsLost() throws Exception {
        Path hold = solver.write("hold", "");
        Process client = client("--method monte-carlo --samples 6 --set tasks=1 --set resend=0");
        await(() -> solver.runs() == 4);
        slurm.ask("sbatch", "--partition=urgent", "--cpus-per-task=3", "--output=/dev/null", "--wrap=true");
        await(() -> solver.runs() == 5);
        Files.delete(hold);
        assertSame(client, local(6));
    }

    /** The program reads the design variable and the constant, so each value of either is another job. */
    @ParameterizedTest
    @CsvSource({"run, --sensitivities", "run, --sweep=extra=0:20:3", "optimize, --max-cycles=3"})
    void oneTaskServesAWholeCommand(String command, String option) throws Exception {
        solver.write("in.template", "{{R}} {{S}} {{d}} {{extra}}\n");
        solver.script("echo $SLURM_JOB_ID >>\"$1/jobs\"\n"
                        + "awk '{printf \"margin = %.15g\\n\", $1 + $3 + $4 - $2}' in.txt")
                .problem("margin", "design: {d: {start: 10, lower: 0, upper: 100}}\nminimize: d\ntarget_beta: 3.5")
                .edit("threshold: 1000", "extra: 5");
        String options = " --method form --journal off " + option;
        String remote = PrivateSlurm.output(start(command, "--executor slurm --set tasks=1" + options));
        assertThat(jobs()).hasSize(1);
        assertThat(slurm.ask("squeue", "--noheader", "--states=RUNNING,PENDING"))
                .isEmpty();
        assertThat(solver.folder().resolve("p.slurm")).doesNotExist();
        String local = PrivateSlurm.output(start(command, options.strip()));
        assertThat(figures(remote)).isNotEmpty().isEqualTo(figures(local));
    }

    @Test
    void aDesignIsConfirmedAsItIsHere() throws Exception {
        solver.write("in.template", "{{R}} {{S}} {{d}}\n");
        solver.script("awk '{printf \"margin = %.15g\\n\", $1 + $3 - $2}' in.txt")
                .problem("margin", "design: {d: {start: 40, lower: 1, upper: 100}}\nminimize: d\ntarget_beta: 3.5");
        String options = "--journal off --batch 64";
        String remote = PrivateSlurm.output(start("optimize", "--executor slurm --set tasks=1 " + options));
        assertThat(remote).containsPattern("\"status\" *: *\"verified\"");
        assertThat(figures(remote)).isEqualTo(figures(PrivateSlurm.output(start("optimize", options))));
    }

    private static List<String> figures(String json) {
        return Pattern.compile("\"(pf|beta|calls|d|extra)\" *: *[-\\d][^,\\s]*")
                .matcher(json)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @Test
    void aRestartedClientPicksUpItsJobs() throws Exception {
        Path hold = solver.write("hold", "");
        String options = "--method monte-carlo --samples 12 --set tasks=1";
        Process first = client(options);
        await(() -> solver.runs() == 4);
        first.destroyForcibly().waitFor();
        Files.delete(solver.journal());
        Process second = client(options);
        await(() -> Files.exists(solver.journal())
                && Files.readString(solver.journal()).contains("value"));
        Files.delete(hold);
        assertSame(second, local(12));
        assertThat(solver.runs()).isEqualTo(12);
        assertThat(jobs()).hasSize(1);
    }

    @Test
    void repliesThatWereLeftAreNotTakenAfterAnEditToADataFile() throws Exception {
        Path data = solver.write("offset.txt", "-1000\n");
        solver.script("[ -n \"$SLURM_JOB_ID\" ] && while [ $(wc -l <\"$1/runs.log\") = 4 ]; do sleep 0.1; done\n"
                        + "awk -v c=$(cat \"$2\") '{print \"margin =\", c + $1 - $2}' in.txt")
                .edit("']\n  files", "', '" + data + "']\n  files");
        String options = "--method monte-carlo --samples 6 --set tasks=1";
        Process first = client(options);
        await(() -> solver.runs() == 4);
        first.toHandle().destroy();
        first.waitFor();
        solver.write("offset.txt", "1000\n");
        assertSame(client(options), local(6));
        assertThat(solver.runs()).isEqualTo(10);
    }

    @Test
    void aSignalCancelsTheJobsAndKeepsWhatHasFinished() throws Exception {
        solver.write("hold", "");
        Process client = client("--method monte-carlo --samples 12 --set throttle=1");
        await(() -> solver.runs() == 4);
        client.toHandle().destroy();
        assertThat(PrivateSlurm.output(client)).contains("cancelled");
        assertThat(client.waitFor()).isEqualTo(3);
        assertThat(slurm.ask("squeue", "--noheader", "--states=RUNNING,PENDING"))
                .isEmpty();
        assertThat(Files.readAllLines(solver.journal()))
                .filteredOn(line -> line.contains(" value\t"))
                .hasSize(3);
    }

    @Test
    void theJournalFollowsWhatTheWorkersReadAndNotWhatTheyWrite() throws Exception {
        solver.write("offset.dat", "1000");
        solver.script("echo run | tee -a \"$1/tally.txt\" >/dev/null\n"
                + ScriptModel.MARGIN.replace("1000", "'\"$(cat \"$1/offset.dat\")\"'"));
        String options = "--method monte-carlo --samples 6 --set tasks=2";
        assertSame(client(options), local(6));
        assertSame(client(options), local(6));
        assertThat(solver.runs()).isEqualTo(6);
        solver.write("offset.dat", "0");
        assertThat(PrivateSlurm.output(client(options))).contains("changed since the latest: file", "offset.dat");
        assertThat(solver.runs()).isEqualTo(12);
    }

    @Test
    void aFailedCallStopsTheAnalysisAsItDoesLocally() throws Exception {
        solver.script(ScriptModel.CRASH + ScriptModel.MARGIN);
        Process client = client("--method monte-carlo --samples 2000 --set tasks=1");
        assertThat(PrivateSlurm.output(client)).contains("the program failed at R = ", "mesh distorted", "p.calls");
        assertThat(client.waitFor()).isEqualTo(4);
        assertThat(solver.runs()).isLessThan(200);
    }

    /** For one limit state, the tasks draw and count their own samples. For a system, they are sent the samples. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "limit_state: R - load - k | 1000001",
                "limit_states: {a: R - load, b: 'R - k*F[1]', c: '120 - F[2]'}; system: [[a], [b, c]] | 5001"
            })
    void blocksOfSamplesGiveTheLocalResult(String ending, int samples) throws Exception {
        solver.write("gusts.csv", "14\n19\n12\n25\n16\n");
        solver.write("p.yaml", """
                variables:
                  k: 3
                  R: {distribution: lognormal, mean: 300, cov: 10%, unit: MPa}
                  F: {distribution: gumbel, size: 2, mean: 50*i, std: 20, truncate: [0, null]}
                  xs: [0, 10]
                  W:
                    distribution: mixture
                    maximum_of: k
                    components:
                      - {distribution: weibull, quantiles: {5%: 1, 95%: 9}, weight: 90%}
                      - {distribution: gumbel, data: {file: gusts.csv}, weight: 10%}
                  wave: {distribution: normal, mean: 'F[1]/10', std: k}
                  gusts: {distribution: poisson, mean: 2}
                correlation: [[R, 'F[2]', 0.3]]
                copulas: [{family: gumbel, variables: ['F[1]', gusts], theta: k}]
                formulas:
                  load: F[1] + F[2] + interpolate(W, xs, [0, 20]) + wave + gusts
                """ + ending.replace("; ", "\n"));
        Result local = RunningProduct.run(
                RunningProduct.read(solver.file()).define("k", 4),
                Analysis.of("monte-carlo").withSamples(samples));
        assertSame(client("--method monte-carlo --set tasks=2 --define k=4 --samples " + samples), local);
    }

    @Test
    void aCallThatKeepsEndingItsTaskEndsTheAnalysis() throws Exception {
        solver.script("kill -9 $PPID");
        Process client = client("--method form --set resend=1 --set idle=0");
        assertThat(PrivateSlurm.output(client)).contains("lost 2 times");
        assertThat(client.waitFor()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"--set partition=none, invalid partition", "--set partition=short --set time=60, PartitionTimeLimit"})
    void aJobThatCannotRunIsRefusedInSlurmsWords(String options, String reason) throws Exception {
        Process client = client("--method form " + options);
        assertThat(PrivateSlurm.output(client)).contains(reason);
        assertThat(client.waitFor()).isEqualTo(2);
    }
}

package io.betapoint.itests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs a real slurmctld and slurmd in private namespaces, and starts client commands inside those. */
public record PrivateSlurm(Process process, Path folder) {
    private static final List<String> UNSHARE =
            List.of("unshare", "--net", "--uts", "--pid", "--fork", "--kill-child", "--mount-proc");

    public static PrivateSlurm start(Path folder) throws IOException, InterruptedException {
        RequiredPrograms.require("Slurm", "slurmctld", "slurmd", "sbatch", "munged", "unshare", "nsenter", "ip");
        RequiredPrograms.skipUnless(
                unshared("true").start().waitFor() == 0,
                "Slurm",
                "its namespaces need root, on a machine that allows them");
        Process process = unshared(
                        RunningProduct.ROOT.resolve("itests/private-slurm").toString(), folder.toString())
                .start();
        assertThat(process.inputReader().readLine()).isEqualTo("ready");
        return new PrivateSlurm(process, folder);
    }

    private static ProcessBuilder unshared(String... command) {
        return new ProcessBuilder(
                        Stream.concat(UNSHARE.stream(), Stream.of(command)).toList())
                .redirectErrorStream(true);
    }

    /** Starts a command that sees this cluster and no other. */
    public Process start(List<String> command) throws IOException {
        Stream<String> enter = Stream.of("nsenter", "--net", "--uts", "--target", Long.toString(process.pid()));
        ProcessBuilder builder =
                new ProcessBuilder(Stream.concat(enter, command.stream()).toList());
        builder.environment().put("SLURM_CONF", folder.resolve("slurm.conf").toString());
        return builder.redirectErrorStream(true).start();
    }

    public String ask(String... command) throws IOException {
        return output(start(List.of(command)));
    }

    public static String output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }

    public void stop() throws IOException, InterruptedException {
        process.getOutputStream().close();
        process.waitFor();
    }
}
